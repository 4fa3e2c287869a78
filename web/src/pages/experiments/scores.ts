import { score } from "../../lib/format";
import { scoreWords } from "../../lib/scores";
import type { Column } from "../../lib/table";
import { button } from "../../lib/widgets";
import type { Report, Row, Statistics } from "./api";

export const measures: Record<string, { title: string; help: string }> = {
  ...scoreWords,
  correct: {
    title: "Share correct",
    help: "The share of nodes in the community that is paired with their known group.",
  },
  communities: {
    title: "Communities",
    help: "How many communities were found. Worst is the fewest, and best the most.",
  },
  seconds: { title: "Seconds", help: "The time of one run on one thread, without making or scoring the graph." },
};

export const statisticsOf = (row: Row, measure: string) => (measure === "seconds" ? row.seconds : row.scores[measure]);

/** A sweep is about finding the planted groups; a preset's is scored as its paper does. */
export function usualMeasure({ rows, findings }: Report): string {
  const swept = findings?.find(({ ours }) => rows[ours[0].row].point);
  if (findings) return (swept ?? findings[0]).score;
  return rows.every(({ point, graph }) => point && point.chart !== graph) ? "nmi" : "modularity";
}

export interface Figures {
  statistics?: Statistics;
  /** The position in the report's rows, unless the figures are a paper's. */
  row?: number;
}

export type OpenRun = (row: number, seed: number) => unknown;

/** The columns mean, standard deviation, worst and best. The best opens its run. */
export function figureColumns<R extends Figures>(
  open: OpenRun,
  mean: (line: R, text: string) => Node | string = (_, text) => text,
): Column<R>[] {
  const text = (value?: number) => (value === undefined ? "–" : score(value, 4));
  const best = ({ statistics, row }: R) => {
    const [shown, seed] = [text(statistics?.best), statistics?.best_seed];
    if (row === undefined || !seed) return shown;
    const title = `Open this run (seed ${seed}) in the workbench`;
    return Object.assign(
      button(shown, () => open(row, seed), "", { title, "aria-label": `${shown}: ${title}` }),
      { className: "link best" },
    );
  };
  return [
    { title: "Mean", kind: "numeric", cell: (line) => mean(line, text(line.statistics?.mean)) },
    {
      title: "Std",
      kind: "numeric",
      help: "The sample standard deviation",
      cell: (line) => text(line.statistics?.std),
    },
    { title: "Worst", kind: "numeric", cell: (line) => text(line.statistics?.worst) },
    { title: "Best", kind: "numeric", cell: best },
  ];
}
