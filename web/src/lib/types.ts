// The JSON of the HTTP API. A "node" is a position in the graph's node list.

export type ParamValue = number | string | boolean;
export type Params = Record<string, ParamValue>;

export interface Param {
  name: string;
  label: string;
  help: string;
  kind: "int" | "float" | "bool" | "choice";
  default: ParamValue;
  min: number;
  max: number;
  choices?: string[];
  advanced: boolean;
}

export interface Phase {
  name: string;
  unit: string;
  sentence: string;
}

export interface DetailView {
  kind: "figure" | "trace" | "marks" | "values" | "series" | "points" | "grid";
  title: string;
  help: string;
  keys: string[];
  x?: string;
  x_label?: string;
  y_label?: string;
}

export interface Algorithm {
  name: string;
  title: string;
  summary: string;
  citation: string;
  deterministic: boolean;
  params: Param[] | null;
  phases: Phase[] | null;
  views: DetailView[] | null;
}

export interface Plan {
  algorithm: string;
  params: Params;
  cost: { seconds: number; bytes: number };
  refusal: string;
}

export interface Formats {
  read: { name: string; title: string }[];
  export: { name: string; title: string; extension: string }[];
}

export interface Network {
  name: string;
  title: string;
  summary: string;
  credit: string;
  nodes: number;
  edges: number;
}

export interface Generator {
  name: string;
  title: string;
  summary: string;
  params: Param[];
}

/** How a file was understood. The keys that are import options take the same values back. */
export interface Reading {
  format: string;
  shape?: string;
  encoding?: string;
  separator?: string;
  decimal?: string;
  header?: string;
  skip?: number;
  columns?: string[];
  source?: string;
  target?: string;
  weight?: string;
  sheets?: string[];
  sheet?: string;
  rows?: string[][];
}

export interface Preview extends Pick<Graph, "nodes" | "edges" | "notices" | "attributes"> {
  reading: Reading;
  error: string;
}

export interface Palette {
  colors: string[];
  grey: string;
}

export interface Graph {
  id: string;
  name: string;
  created: string;
  file: string;
  builtin?: string;
  nodes: number;
  edges: number;
  total_weight: number;
  components: number;
  notices: string[];
  credit: string;
  attributes: { name: string; distinct: number; filled: number }[];
  modes: [string, string] | null;
  truth: string;
}

export interface Drawing {
  ids: string[];
  labels: string[];
  strengths: number[];
  modes: number[] | null;
  edges: { from: number[]; to: number[]; weights: number[] | null };
  total_edges: number;
}

export interface Positions {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export interface Attribute {
  names: string[];
  groups: number[];
}

export interface Page<T> {
  total: number;
  items: T[];
}

export interface NodeName {
  node: number;
  id: string;
  label: string;
}

export interface NodeFacts extends NodeName {
  degree: number;
  strength: number;
  attributes: { name: string; value: string }[];
}

export interface Agreement {
  nmi: number;
  ami: number;
  ari: number;
  rand: number;
  f_measure: number;
}

export interface Scores extends Partial<Agreement> {
  communities: number;
  modularity: number;
  modularity_density: number;
}

export type RunStatus = "queued" | "running" | "done" | "stopped" | "failed" | "interrupted";

export interface RunRequest {
  graph: string;
  algorithm: string;
  params?: Params;
  seed?: number;
  force?: boolean;
}

export interface Run {
  id: string;
  graph: string;
  name: string;
  created: string;
  algorithm: string;
  params: Params;
  seed: number;
  forced?: boolean;
  status: RunStatus;
  error: string;
  progress: number;
  scores: Scores | null;
  seconds: number;
  notices: string[];
  command: string;
}

export interface Detail {
  figures?: Record<string, number>;
  marks?: Record<string, number[] | null>;
  values?: Record<string, number[]>;
  series?: Record<string, { x: number[] | null; y: number[] | null }>;
  points?: Record<string, [number, number][]>;
  grids?: Record<string, { columns: number; counts: number[]; values: number[] }>;
}

export interface Step {
  step: number;
  phase: string;
  iteration: number;
  iterations: number;
  progress: number;
  scores: Scores;
  detail?: Detail;
}

export interface RunEnd {
  status: RunStatus;
  error?: string;
  numbers?: number[] | null;
}

export interface Partition {
  communities: number[];
  colors: string[];
}

export interface Badge {
  community: number;
  name: string;
  color: string;
}

export interface Tie extends Badge {
  weight: number;
}

export interface Community extends Badge {
  size: number;
  internal: number;
  external: number;
  density: number;
  conductance: number;
  stability?: number;
  central: NodeName[];
  traits: { attribute: string; value: string; count: number; share: number; overall: number }[];
}

export interface Member extends NodeName {
  internal: number;
  external: number;
  stability?: number;
}

export interface Bridge extends NodeName {
  community: number;
  color: string;
  participation: number;
  strength: number;
}

export interface NodeInRun extends Badge {
  participation: number;
  stability?: number;
  ties: Tie[];
  moves: { step: number; phase: string; iteration: number }[];
}

export interface Overview {
  communities: (Badge & { size: number; x: number; y: number })[];
  links: { a: number; b: number; weight: number }[];
  total: number;
}

export interface Side {
  title: string;
  names: string[];
  colors: string[];
  sizes: number[];
}

export interface Comparison {
  a: Side;
  b: Side;
  nodes: number;
  scores: Agreement;
  flows: { a: number; b: number; nodes: number }[];
  partners: number[];
  differing_nodes: number[];
}

interface Finding {
  runs: number;
  verdict: string;
  sentence: string;
  notes: string[];
}

export interface Analyses {
  significance: Finding & {
    modularity: number;
    null: number[];
    null_mean: number;
    z: number;
    p: number;
    significant: boolean;
  };
  stability: Finding & { nodes: number[]; communities: number[]; mean: number };
  sweep: {
    points: { resolution: number; communities: number; modularity: number; agreement: number }[];
    plateaus: { from: number; to: number; resolution: number; communities: number }[];
    sentence: string;
  };
}

export interface Analysis<Kind extends keyof Analyses> {
  status: "none" | "queued" | "running" | "done" | "failed";
  progress: number;
  error: string;
  result: Analyses[Kind] | null;
  available: boolean;
  automatic: boolean;
}
