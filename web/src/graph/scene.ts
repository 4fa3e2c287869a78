import type { Drawing, Positions } from "../lib/types";
import { flags, type Look, neutral } from "./look";

const rgb = (color: string) => Number.parseInt(color.slice(1), 16);

/**
 * What is drawn, in flat arrays that go to the graphics card as they are. An edge takes its look from its
 * ends, so a step costs time in the number of nodes only.
 */
export class Scene {
  readonly count: number;
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** Each node's radius, which the projection turns into pixels. */
  readonly sizes: Float32Array;
  /** Each edge's width, where 1 is that of a typical edge. */
  readonly widths: Float32Array;
  /** For each node: colour as a 24-bit number, group, value, flags. */
  readonly styles: Float32Array;
  /** The nodes by falling size, which is the order in which they get labels. */
  readonly ranked: Uint32Array;
  look: Look = {};
  hovered: number | null = null;
  moved: number[] = [];

  constructor(
    readonly drawing: Drawing,
    sizes?: number[],
  ) {
    const { strengths, edges } = drawing;
    this.count = strengths.length;
    this.x = new Float32Array(this.count);
    this.y = new Float32Array(this.count);
    this.sizes = new Float32Array(sizes ?? relative(strengths).map((r) => Math.min(0.6 + 0.4 * Math.sqrt(r), 2.4)));
    this.widths = edges.weights
      ? new Float32Array(relative(edges.weights).map((r) => Math.min(Math.max(Math.sqrt(r), 0.6), 4)))
      : new Float32Array(edges.from.length).fill(1);
    this.styles = new Float32Array(4 * this.count);
    this.ranked = Uint32Array.from(strengths.keys()).sort((a, b) => strengths[b] - strengths[a] || a - b);
  }

  place({ x, y }: Positions): void {
    this.x.set(x);
    this.y.set(y);
  }

  /** The node whose edges stand out: the one under the pointer, or else the one that the focus is on. */
  get centre(): number | null {
    return this.hovered ?? (this.look.focus ? (this.look.selected ?? null) : null);
  }

  has(node: number, flag: number): boolean {
    return (this.styles[4 * node + 3] & flag) !== 0;
  }

  /** Works out the styles from the look, the hovered node and the nodes that just moved. */
  restyle(): void {
    const { styles, count } = this;
    const { grouping, values, marked, selected } = this.look;
    const { modes } = this.drawing;
    const focus = this.hovered === null ? this.look.focus : this.neighbourhood(this.hovered);
    const grey = rgb(neutral);
    const colors = grouping?.colors.map((color) => (color === neutral ? grey : rgb(color))) ?? [];
    for (let v = 0; v < count; v++) {
      const group = grouping?.groups[v] ?? -1;
      styles[4 * v] = group < 0 ? grey : (colors[group] ?? grey);
      styles[4 * v + 1] = grouping?.graded ? -1 : group;
      styles[4 * v + 2] = Math.min(Math.max(values?.[v] ?? 1, 0), 1);
      styles[4 * v + 3] = (focus ? flags.faded : 0) | (modes?.[v] ? flags.square : 0);
    }
    for (const v of focus ?? []) styles[4 * v + 3] &= ~flags.faded;
    for (const v of marked ?? []) styles[4 * v + 3] |= flags.marked;
    for (const v of this.moved) styles[4 * v + 3] |= flags.moved;
    for (const v of [selected, this.hovered]) if (typeof v === "number") styles[4 * v + 3] |= flags.selected;
  }

  /** Returns a node and those that a drawn edge joins to it. */
  neighbourhood(node: number): number[] {
    const { from, to } = this.drawing.edges;
    const nodes = [node];
    for (let e = 0; e < from.length; e++) {
      if (from[e] === node) nodes.push(to[e]);
      else if (to[e] === node) nodes.push(from[e]);
    }
    return nodes;
  }

  /** Returns the box round some nodes, by default all. */
  extent(nodes: Iterable<number> = this.x.keys()): { x: [number, number]; y: [number, number] } {
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const v of nodes) {
      left = Math.min(left, this.x[v]);
      right = Math.max(right, this.x[v]);
      bottom = Math.min(bottom, this.y[v]);
      top = Math.max(top, this.y[v]);
    }
    return left <= right ? { x: [left, right], y: [bottom, top] } : { x: [0, 1], y: [0, 1] };
  }
}

function relative(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length || 1;
  return values.map((value) => value / mean);
}
