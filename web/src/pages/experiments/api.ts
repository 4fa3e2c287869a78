import { call } from "../../lib/http";
import type { ParamValue, Run } from "../../lib/types";

/** Each parameter has a value, a list, or text such as "2,4" or "0.1:0.6:0.1". */
export type Values = Record<string, ParamValue | ParamValue[]>;

export interface GraphSpec {
  network?: string;
  graph?: string;
  generator?: string;
  params?: Values;
  seed?: number;
}

export interface DetectorSpec {
  algorithm: string;
  params?: Values;
}

export interface Spec {
  name?: string;
  preset?: string;
  graphs?: GraphSpec[];
  detectors?: DetectorSpec[];
  runs?: number;
  force?: boolean;
}

export interface Estimate {
  name: string;
  cells: number;
  total: number;
  seconds: number;
  refusals: string[];
}

export interface Paper {
  name: string;
  title: string;
  summary: string;
}

export interface Statistics {
  mean: number;
  std: number;
  worst: number;
  best: number;
  best_seed?: number;
}

export interface Row {
  graph: string;
  label: string;
  point?: { chart: string; series: string; axis: string; x: number };
  runs: number;
  failed: number;
  error?: string;
  scores: Partial<Record<string, Statistics>>;
  seconds?: Statistics;
}

export interface Finding {
  graph: string;
  detector: string;
  score: string;
  published: string;
  spread?: Statistics;
  note?: string;
  ours: {
    variant: string;
    row: number;
    statistics?: Statistics;
    verdict: "" | "held" | "nearly" | "not held" | "too few runs";
  }[];
}

export interface Report {
  runs: number;
  failed: number;
  rows: Row[];
  rule?: string;
  findings?: Finding[];
}

export interface Experiment {
  id: string;
  name: string;
  created: string;
  spec: Spec;
  total: number;
  done: number;
  status: "running" | "done" | "cancelled";
}

export interface Results extends Experiment {
  report: Report;
  notice: string;
}

export const experimentsApi = {
  list: () => call<Experiment[]>("GET", "/experiments"),
  papers: () => call<Paper[]>("GET", "/papers"),
  estimate: (spec: Spec) => call<Estimate>("POST", "/experiment-plans", { body: spec }),
  /** Starts an experiment and goes to its page. */
  async start(spec: Spec) {
    const { id } = await call<Results>("POST", "/experiments", { body: spec });
    location.assign(`/experiments/${id}`);
  },
};

export function experimentApi(id: string) {
  const path = `/experiments/${id}`;
  return {
    path,
    read: () => call<Results>("GET", path),
    cancel: () => call<Results>("POST", `${path}/cancel`),
    remove: () => call("DELETE", path),
    run: (row: number, seed: number) => call<Run>("POST", `${path}/runs`, { body: { row, seed } }),
  };
}
