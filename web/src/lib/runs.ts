import { figure } from "./format";
import type { Algorithm, Run } from "./types";

/** What sets a run apart from others of its detector: the main parameters that were changed, and the seed. */
export function runSettings(run: Run, algorithms: Algorithm[]): string[] {
  const algorithm = algorithms.find(({ name }) => name === run.algorithm);
  if (!algorithm) return [];
  const changed = (algorithm.params ?? []).flatMap(({ name, label, advanced, default: usual }) => {
    const value = run.params[name];
    if (advanced || value === undefined || value === usual) return [];
    return `${label.toLowerCase()} ${typeof value === "number" ? figure(value) : value}`;
  });
  return algorithm.deterministic ? changed : [...changed, `seed ${run.seed}`];
}

/** Names a run in one line, such as "Leiden · resolution 2 · seed 1". */
export const runTitle = (run: Run, algorithms: Algorithm[]) => [run.name, ...runSettings(run, algorithms)].join(" · ");
