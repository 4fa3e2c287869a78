import { svg } from "../lib/dom";
import { token } from "../lib/theme";
import { labelSize } from "./labels";
import { edgeStyle, flags } from "./look";
import type { GraphView } from "./view";

interface Outline {
  path: string;
  fill?: string;
  stroke?: string;
  width?: number;
  opacity?: number;
}

interface Text {
  text: string;
  /** The middle left of the text or, with end, its middle right. */
  x: number;
  y: number;
  fill: string;
  end?: boolean;
  strong?: boolean;
  halo?: boolean;
}

/** One part of a picture, in a form that both SVG and a canvas can draw. */
export type Shape = Outline | Text;

export interface Sheet {
  title: string;
  width: number;
  height: number;
  shapes: Shape[];
}

/** Lines of one path do not darken where they cross, so a path holds only a few. */
const edgesInPath = 16;
const pngScale = 2;

const short = (value: number) => Math.round(value * 100) / 100;
const hex = (color: number) => `#${color.toString(16).padStart(6, "0")}`;

export function circle(x: number, y: number, radius: number): string {
  const arc = (by: number) => `a${short(radius)} ${short(radius)} 0 1 0 ${2 * short(radius) * by} 0`;
  return `M${short(x - radius)} ${short(y)}${arc(1)}${arc(-1)}z`;
}

export function square(x: number, y: number, radius: number): string {
  const side = short(1.8 * radius);
  return `M${short(x - side / 2)} ${short(y - side / 2)}h${side}v${side}h${-side}z`;
}

/** What a view shows now, by the same rules as shaders.ts. */
export function shapesOf(view: GraphView): Shape[] {
  const { scene, projection } = view;
  const { styles, drawing } = scene;
  const { width, height } = projection;
  const x = scene.x.map((value) => projection.left + value * projection.scale);
  const y = scene.y.map((value) => projection.top - value * projection.scale);
  const faded = (v: number) => scene.has(v, flags.faded);
  const shapes: Shape[] = [{ path: `M0 0H${width}V${height}H0z`, fill: token("canvas") }];

  const style = edgeStyle(scene.widths.length, projection);
  const unfilled = new Map<string, { shape: Outline; edges: number }>();
  drawing.edges.from.forEach((a, e) => {
    const b = drawing.edges.to[e];
    const [groupA, groupB] = [styles[4 * a + 1], styles[4 * b + 1]];
    const inside = groupA === groupB && groupA >= 0;
    const plain = inside ? style.inside : groupA < 0 && groupB < 0 ? style.inside * 0.7 : style.between;
    const lit = scene.centre === null ? !faded(a) && !faded(b) : a === scene.centre || b === scene.centre;
    const look = {
      stroke: inside ? hex(styles[4 * a]) : token("edge"),
      width: Math.round(4 * scene.widths[e] * style.width) / 4,
      opacity: !lit ? plain * 0.18 : scene.centre !== null ? 0.85 : Math.max(plain, scene.look.focus ? 0.2 : 0),
    };
    const key = Object.values(look).join();
    const batch = unfilled.get(key) ?? { shape: { path: "", ...look }, edges: 0 };
    batch.shape.path += `M${short(x[a])} ${short(y[a])}L${short(x[b])} ${short(y[b])}`;
    if (batch.edges++ === 0) shapes.push(batch.shape);
    if (batch.edges < edgesInPath) unfilled.set(key, batch);
    else unfilled.delete(key);
  });

  for (const v of [...x.keys()].sort((a, b) => Number(faded(b)) - Number(faded(a)))) {
    const radius = scene.sizes[v] * projection.radius;
    if (x[v] < -radius || y[v] < -radius || x[v] > width + radius || y[v] > height + radius) continue;
    const outline = (grown: number) => (scene.has(v, flags.square) ? square : circle)(x[v], y[v], radius + grown);
    const fine = Math.min(Math.max(radius / 6, 0.35), 1);
    const opacity = faded(v) ? 0.16 : 0.2 + 0.8 * styles[4 * v + 2];
    if (scene.has(v, flags.marked | flags.selected)) {
      shapes.push({ path: outline(3 * fine), fill: token("ink"), opacity: faded(v) ? 0.16 : 1 });
    }
    if (radius > 2 || opacity < 1) shapes.push({ path: outline(1.25 * fine), fill: token("canvas") });
    shapes.push({ path: outline(0), fill: hex(styles[4 * v]), opacity });
  }
  return shapes.concat(view.labels.map((label) => ({ ...label, fill: token("ink"), halo: true })));
}

/** XML cannot hold most control characters, even escaped. */
const printable = (text: string) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

export function toSvg({ title, width, height, shapes }: Sheet): Blob {
  const elements = shapes.map((shape) => {
    if ("path" in shape) {
      const { path, fill = "none", stroke, opacity = 1 } = shape;
      const faint = opacity < 1 && opacity.toPrecision(2);
      return svg("path", { d: path, fill, stroke, "stroke-width": shape.width, opacity: faint });
    }
    const halo = shape.halo && { stroke: token("canvas"), "stroke-width": 3, "paint-order": "stroke" };
    const place = { x: short(shape.x), y: short(shape.y + 0.35 * labelSize), "text-anchor": shape.end && "end" };
    return svg(
      "text",
      { ...place, ...halo, fill: shape.fill, "font-weight": shape.strong && 600 },
      printable(shape.text),
    );
  });
  const type = { "font-family": token("font"), "font-size": labelSize, "stroke-linejoin": "round" };
  const root = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, ...type },
    svg("title", {}, printable(title)),
    elements,
  );
  return new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
}

export function toPng({ width, height, shapes }: Sheet): Promise<Blob> {
  const canvas = new OffscreenCanvas(width * pngScale, height * pngScale);
  const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.scale(pngScale, pngScale);
  context.textBaseline = "middle";
  context.lineJoin = "round";
  for (const shape of shapes) {
    context.fillStyle = shape.fill ?? "transparent";
    if ("path" in shape) {
      context.globalAlpha = shape.opacity ?? 1;
      context.lineWidth = shape.width ?? 1;
      context.strokeStyle = shape.stroke ?? "transparent";
      context[shape.stroke ? "stroke" : "fill"](new Path2D(shape.path));
      continue;
    }
    context.globalAlpha = 1;
    context.lineWidth = 3;
    context.strokeStyle = token("canvas");
    context.font = `${shape.strong ? 650 : 500} ${labelSize}px ${token("font")}`;
    context.textAlign = shape.end ? "right" : "left";
    if (shape.halo) context.strokeText(shape.text, shape.x, shape.y);
    context.fillText(shape.text, shape.x, shape.y);
  }
  return canvas.convertToBlob();
}
