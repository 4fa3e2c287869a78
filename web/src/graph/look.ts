/** Each node's group, or -1 for none, and each group's colour as #rrggbb. */
export interface Grouping {
  groups: ArrayLike<number>;
  colors: string[];
  /** The groups are grades of a measure, so an edge within one means nothing and takes no tint. */
  graded?: boolean;
}

/** How the nodes appear. Lists of nodes hold positions. */
export interface Look {
  grouping?: Grouping | null;
  /** From 0 to 1 for each node: the lower, the paler. */
  values?: ArrayLike<number> | null;
  /** Nodes to ring. */
  marked?: Iterable<number> | null;
  /** Nodes to keep in front while the rest fade. */
  focus?: Iterable<number> | null;
  /** The node that is ringed and named whatever the zoom. */
  selected?: number | null;
}

export const flags = { faded: 1, marked: 2, moved: 4, selected: 8, square: 16 };

/** The colour of a node without a group. */
export const neutral = "#9aa0a6";

/** Maps the layout's plane to pixels: x * scale + left, and top - y * scale. */
export interface Projection {
  width: number;
  height: number;
  scale: number;
  left: number;
  top: number;
  /** The radius in pixels of a node of size 1. */
  radius: number;
  /** How much bolder things are drawn than when the whole graph is in view. */
  growth: number;
}

/** How wide and how opaque edges are drawn: the more there are, the fainter. */
export function edgeStyle(edges: number, { width, height, growth }: Projection) {
  const room = Math.sqrt((width * height) / Math.max(edges, 1)) * growth;
  const inside = Math.min(0.55, Math.max(0.025, room / 45));
  return { width: Math.min(1.4, Math.max(0.8, room / 28)), inside, between: inside * 0.45 };
}
