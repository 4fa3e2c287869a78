import { Chart } from "../../lib/chart";
import { h } from "../../lib/dom";
import { help } from "../../lib/widgets";
import type { Report, Row, Statistics } from "./api";
import { measures, statisticsOf } from "./scores";

/** More would be unreadable, and the table has them all. */
const maxCharts = 12;
export const maxSeries = 24;

type Point = NonNullable<Row["point"]> & { row: number };

function createSweep(points: Point[], colors: string[]) {
  const [{ chart: graph, axis }] = points;
  const names = [...new Set(points.map(({ series }) => series))];
  const series = names.slice(0, maxSeries);
  const xs = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
  const rowAt = new Map(points.map(({ series, x, row }) => [`${x} ${series}`, row]));
  const chart = new Chart({
    label: `The mean of each detector against ${axis} on ${graph}. The table below has the figures.`,
    series: series.map((label, i) => ({ label, color: colors[i], kind: "dotted line" })),
    height: 280,
    xLabel: axis,
    wholeX: xs.every(Number.isInteger),
    errorBands: true,
  });
  const title = h("h3", { class: "name" });
  const cut = names.length > maxSeries && help(`The first ${maxSeries} of ${names.length} lines are drawn.`);
  return {
    element: h("div", { class: "card stack tight" }, title, chart.element, cut),
    show(rows: Row[], measure: string) {
      title.textContent = `${measures[measure].title} on ${graph}`;
      const figures = series.map((name) =>
        xs.map((x) => rows[rowAt.get(`${x} ${name}`) ?? -1]).map((row) => row && statisticsOf(row, measure)),
      );
      const lines = (value: (s: Statistics) => number) => figures.map((line) => line.map((s) => (s ? value(s) : null)));
      // A band stays within what was seen, so that it never shows an NMI above 1.
      const lows = lines((s) => Math.max(s.mean - s.std, Math.min(s.worst, s.best)));
      const highs = lines((s) => Math.min(s.mean + s.std, Math.max(s.worst, s.best)));
      chart.setData(xs, ...lines((s) => s.mean), ...lows, ...highs);
    },
  };
}

/** A chart for each swept parameter and graph. */
export function createSweeps({ rows }: Report, colors: string[]) {
  const groups = new Map<string, Point[]>();
  rows.forEach(({ point }, row) => {
    if (!point) return;
    const key = `${point.axis} ${point.chart}`;
    groups.set(key, [...(groups.get(key) ?? []), { ...point, row }]);
  });
  const sweeps = [...groups.values()].slice(0, maxCharts).map((points) => createSweep(points, colors));
  const cut = groups.size > maxCharts && ` The first ${maxCharts} of ${groups.size} charts are drawn.`;
  return {
    element: h(
      "div",
      { class: "stack tight", hidden: sweeps.length === 0 },
      h(
        "div",
        { class: "sweeps" },
        sweeps.map(({ element }) => element),
      ),
      help("A line is the mean. Its band is one standard deviation each way, within the worst and the best.", cut),
    ),
    show(report: Report, measure: string) {
      for (const sweep of sweeps) sweep.show(report.rows, measure);
    },
  };
}
