import { token } from "../lib/theme";
import { flags, type Projection } from "./look";
import type { Scene } from "./scene";

/** A name and the pixel at which its middle left stands. */
export interface Label {
  text: string;
  x: number;
  y: number;
  strong: boolean;
}

export const labelSize = 11.5;
const lineHeight = 14;
const longest = 28;
const cell = 4;
/** Up to this many nodes in view, labels keep clear of nodes as well as of each other. */
const mostAvoided = 600;

/** Which parts of the view are taken, to a few pixels. */
class Room {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(private readonly view: Projection) {
    this.columns = Math.ceil(view.width / cell) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(view.height / cell) + 1));
  }

  take(x: number, y: number, width: number, height: number): void {
    for (const [from, to] of this.spans(x, y, width, height)) this.taken.fill(1, from, to);
  }

  isFree(x: number, y: number, width: number, height: number): boolean {
    if (x < cell || y < 0 || x + width > this.view.width - cell || y + height > this.view.height) return false;
    return this.spans(x, y, width, height).every(([from, to]) => !this.taken.subarray(from, to).includes(1));
  }

  private spans(x: number, y: number, width: number, height: number): [number, number][] {
    const [left, right] = [Math.max(0, Math.round(x / cell)), Math.min(this.columns, Math.round((x + width) / cell))];
    const spans: [number, number][] = [];
    for (let row = Math.max(0, Math.round(y / cell)); row < Math.round((y + height) / cell); row++) {
      spans.push([row * this.columns + left, row * this.columns + right]);
    }
    return spans;
  }
}

export function shorten(name: string, most = longest): string {
  const letters = [...name.slice(0, 4 * most).replace(/\s+/g, " ")];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

const font = (strong: boolean) => `${strong ? 650 : 500} ${labelSize}px ${token("font")}`;

/** Chooses labels that do not overlap: the largest nodes in view first, so that zooming in shows more. */
export function placeLabels(scene: Scene, view: Projection, context: CanvasRenderingContext2D, all: boolean): Label[] {
  const px = (v: number) => view.left + scene.x[v] * view.scale;
  const py = (v: number) => view.top - scene.y[v] * view.scale;
  const radius = (v: number) => scene.sizes[v] * view.radius;
  const inView = (v: number) => px(v) >= 0 && px(v) <= view.width && py(v) >= 0 && py(v) <= view.height;
  const shown: number[] = [];
  for (const v of all ? scene.ranked : []) {
    if (inView(v) && !scene.has(v, flags.faded) && shown.push(v) > mostAvoided) break;
  }
  const crowded = shown.length > mostAvoided;
  const [texts, nodes] = [new Room(view), new Room(view)];
  if (!crowded) for (const v of shown) nodes.take(px(v) - radius(v), py(v) - radius(v), 2 * radius(v), 2 * radius(v));

  const labels: Label[] = [];
  const place = (v: number, strong: boolean, insist: boolean) => {
    const text = shorten(scene.drawing.labels[v], strong ? 2 * longest : longest);
    const { width } = context.measureText(text);
    const [x, y, gap] = [px(v), py(v) - lineHeight / 2, radius(v) + (strong ? 7 : 4)];
    const rise = gap + lineHeight / 2 - 1;
    const air = crowded ? 14 : 2;
    const spots = [
      [x + gap, y],
      [x - gap - width, y],
      [x - width / 2, y - rise],
      [x - width / 2, y + rise],
    ].filter(([left, top]) => texts.isFree(left, top, width, lineHeight));
    const spot =
      spots.find(([left, top]) => nodes.isFree(left, top + 2, width, lineHeight - 4)) ?? (insist && spots[0]);
    if (!spot) return;
    texts.take(spot[0] - air, spot[1] - air / 2, width + 2 * air, lineHeight + air);
    labels.push({ text, x: spot[0], y: spot[1] + lineHeight / 2, strong });
  };

  const chosen = new Set([scene.hovered, scene.look.selected].filter((v) => typeof v === "number"));
  context.font = font(true);
  for (const v of chosen) if (inView(v)) place(v, true, true);
  context.font = font(false);
  const budget = (view.width * view.height) / (crowded ? 50_000 : shown.length > 60 ? 16_000 : 6000);
  for (const [rank, v] of shown.slice(0, shown.length > 200 ? 60 : mostAvoided).entries()) {
    const speck = radius(v) < 5 && radius(v) < radius(shown[0]) / 5;
    if (labels.length >= budget || speck) break;
    if (!chosen.has(v)) place(v, false, rank < 5);
  }
  return labels;
}

export function drawLabels(labels: Label[], context: CanvasRenderingContext2D): void {
  context.textBaseline = "middle";
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = `${token("canvas")}d9`;
  context.fillStyle = token("ink");
  for (const { text, x, y, strong } of labels) {
    context.font = font(strong);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}
