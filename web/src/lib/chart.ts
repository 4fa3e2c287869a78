import uPlot from "uplot";
import "./chart.css";
import { fill, h } from "./dom";
import { figure } from "./format";
import { themeChanged, token } from "./theme";
import { swatch } from "./widgets";

export interface ChartSeries {
  label: string;
  /** #rrggbb, or the name of a design token. */
  color?: string;
  kind?: "line" | "dotted line" | "dots" | "bars";
  /** Draws against a second axis on the right, from 0 to 1. */
  share?: boolean;
}

export interface ChartOptions {
  /** Says what the chart shows, for those who cannot see it. */
  label: string;
  series: ChartSeries[];
  height: number;
  /** Without it the x axis is left out. */
  xLabel?: string;
  logX?: boolean;
  logY?: boolean;
  /** Whether x takes only whole values. */
  wholeX?: boolean;
  xRange?: [number, number];
  /** Shades each series between two more lists: setData takes all lines, then all lows, then all highs. */
  errorBands?: boolean;
  /** Called with the index of the point nearest to a click. */
  pick?: (index: number) => void;
}

const defaultColors = ["accent", "muted", "warning", "good"];

function colorOf(series: ChartSeries, i: number): string {
  const color = series.color ?? defaultColors[i % defaultColors.length];
  return color.startsWith("#") ? color : token(color);
}

function plotSeries(series: ChartSeries, i: number): uPlot.Series {
  const stroke = () => colorOf(series, i);
  const shared = { stroke, scale: series.share ? "share" : "y", spanGaps: true, width: 1.75 };
  if (series.kind === "bars") {
    return {
      ...shared,
      width: 0,
      fill: stroke,
      paths: uPlot.paths.bars?.({ size: [0.9, 40] }),
      points: { show: false },
    };
  }
  const dots = series.kind === "dots" || series.kind === "dotted line";
  const points = { show: (plot: uPlot) => dots || plot.data[0].length === 1, size: 5, fill: stroke };
  return { ...shared, points, ...(series.kind === "dots" && { paths: () => null }) };
}

/** Three digits, unless the ticks lie so close that those would not tell them apart. */
function tickLabels(splits: number[]): string[] {
  const exact = splits.map((value) => Number(value.toPrecision(6)));
  const short = exact.every((value) => Math.abs(value) >= 1000 || Number(value.toPrecision(3)) === value);
  return exact.map(short ? figure : String);
}

function axis(extra: uPlot.Axis): uPlot.Axis {
  return {
    stroke: () => token("muted"),
    font: `11px ${token("font")}`,
    labelFont: `11px ${token("font")}`,
    grid: { stroke: () => token("line"), width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_, splits) => tickLabels(splits),
    ...extra,
  };
}

/** Round values for a logarithmic axis, fewer to a decade the more decades there are. */
const logAxis: uPlot.Axis = {
  splits: (_, __, min, max) => {
    const [low, high] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
    const within = max / min > 300 ? [1] : max / min > 30 ? [1, 3] : [1, 2, 5];
    const decades = Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i));
    return decades.flatMap((decade) => within.map((k) => k * decade)).filter((v) => v >= min && v <= max);
  },
  filter: (_, splits) => splits,
};

/** A chart that follows the width of its place and the theme. Its legend gives the values under the pointer. */
export class Chart {
  readonly element: HTMLElement;
  private readonly plot: uPlot;
  private readonly legend = h("div", { class: "chart-legend" });
  private readonly life = new AbortController();
  private marker: { x: number; label?: string } | null = null;
  private bands: [number, number][] = [];

  constructor(private readonly options: ChartOptions) {
    const host = h("div", { class: "chart-plot", role: "img", "aria-label": options.label });
    this.element = h("div", { class: "chart" }, this.legend, host);
    const settings = this.settings();
    this.plot = new uPlot(settings, [[], ...settings.series.slice(1).map(() => [])], host);
    const sizes = new ResizeObserver(() => {
      if (host.clientWidth) this.plot.setSize({ width: host.clientWidth, height: options.height });
    });
    sizes.observe(host);
    this.life.signal.addEventListener("abort", () => sizes.disconnect());
    themeChanged.on(() => this.redraw(), this.life.signal);
    if (options.pick) this.plot.over.style.cursor = "pointer";
    this.plot.over.addEventListener("click", (event) => {
      if (this.plot.data[0].length) options.pick?.(this.plot.posToIdx(event.offsetX));
    });
    this.showLegend(null);
  }

  /** x must rise. There is one list of y for each series, with null for a gap. */
  setData(x: number[], ...ys: (number | null)[][]): void {
    this.plot.setData([x, ...ys]);
  }

  /** Draws an upright line at x. */
  setMarker(x: number | null, label?: string): void {
    this.marker = x === null ? null : { x, label };
    this.redraw();
  }

  /** Shades ranges of x. */
  setBands(bands: [number, number][]): void {
    this.bands = bands;
    this.redraw();
  }

  destroy(): void {
    this.life.abort();
    this.plot.destroy();
  }

  private redraw(): void {
    if (this.plot.status === 1) this.plot.redraw(false, true);
    this.showLegend(this.plot.cursor.idx ?? null);
  }

  private settings(): uPlot.Options {
    const { series, height, xLabel, logX, logY, wholeX, xRange } = this.options;
    const bars = series.some(({ kind }) => kind === "bars");
    const shares = series.some(({ share }) => share);
    const banded = this.options.errorBands ? series : [];
    const edges = banded.map(() => ({ width: 0, spanGaps: true, points: { show: false } }));
    const tight: uPlot.Range.Function = (_, min, max) =>
      min < max ? [min, max] : [min / 2 - (logX ? 0 : 1), max * 2 + 1];
    const yRange: uPlot.Range.Function = (_, min, max) => {
      if (!min && !max) return [0, 1];
      return bars ? [0, max * 1.25] : uPlot.rangeNum(min, max, 0.1, true);
    };
    const wholeSteps = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((step) => [step, 2 * step, 5 * step]);
    const xAxis = { show: !!xLabel, label: xLabel, labelSize: 16, size: 22, grid: { show: false } };
    return {
      width: 300,
      height,
      padding: [8, shares ? 0 : 12, xLabel ? 0 : 8, 0],
      legend: { show: false },
      // By default, uPlot swallows a click during which the pointer moved at all.
      cursor: { y: false, drag: { x: false, y: false, click: () => {} }, points: { show: false } },
      scales: {
        x: { time: false, distr: logX ? 3 : 1, range: xRange ?? tight },
        y: { distr: logY ? 3 : 1, ...(!logY && { range: yRange }) },
        share: { range: [0, 1.05] },
      },
      axes: [
        axis({ ...xAxis, ...(wholeX && { incrs: wholeSteps }), ...(logX && logAxis) }),
        axis({ size: 48, space: 22, ...(bars && { incrs: wholeSteps }), ...(logY && logAxis) }),
        axis({ show: shares, scale: "share", side: 1, size: 32, space: 22, grid: { show: false } }),
      ],
      series: [{}, ...series.map(plotSeries), ...edges, ...edges],
      bands: banded.map((one, i) => ({
        series: [1 + i + 2 * series.length, 1 + i + series.length],
        fill: () => `${colorOf(one, i)}2e`,
      })),
      hooks: {
        drawClear: [(plot) => this.drawBands(plot)],
        draw: [(plot) => this.drawMarker(plot)],
        setCursor: [(plot) => this.showLegend(plot.cursor.idx ?? null)],
      },
    };
  }

  private showLegend(index: number | null): void {
    const valueAt = (column: number) => {
      const value = index === null ? null : this.plot.data[column][index];
      return typeof value === "number" && ` ${figure(value)}`;
    };
    const { series, xLabel } = this.options;
    fill(
      this.legend,
      series.map((one, i) => h("span", { class: "row" }, swatch(colorOf(one, i)), one.label, valueAt(i + 1))),
      xLabel && valueAt(0) && h("span", {}, "at", valueAt(0)),
    );
  }

  private drawBands(plot: uPlot): void {
    plot.ctx.save();
    plot.ctx.fillStyle = token("good-soft");
    for (const band of this.bands) {
      const [left, right] = band.map((x) => plot.valToPos(x, "x", true));
      plot.ctx.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
    }
    plot.ctx.restore();
  }

  private drawMarker(plot: uPlot): void {
    if (!this.marker) return;
    const { ctx, bbox } = plot;
    const x = plot.valToPos(this.marker.x, "x", true);
    const unit = devicePixelRatio;
    const side = x > bbox.left + bbox.width / 2 ? -1 : 1;
    ctx.save();
    ctx.fillStyle = token("ink");
    ctx.fillRect(x - 0.75 * unit, bbox.top, 1.5 * unit, bbox.height);
    ctx.font = `500 ${11 * unit}px ${token("font")}`;
    ctx.textAlign = side < 0 ? "right" : "left";
    ctx.textBaseline = "top";
    ctx.fillText(this.marker.label ?? "", x + side * 5 * unit, bbox.top);
    ctx.restore();
  }
}
