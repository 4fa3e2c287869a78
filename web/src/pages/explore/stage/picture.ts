import { shorten } from "../../../graph/labels";
import { neutral } from "../../../graph/look";
import { circle, type Shape, shapesOf, square, toPng, toSvg } from "../../../graph/shapes";
import { saveFile } from "../../../lib/files";
import { count, figure, score } from "../../../lib/format";
import { runTitle } from "../../../lib/runs";
import { token } from "../../../lib/theme";
import { describeStep } from "../../../playback/controls";
import type { Workbench } from "../state/workbench";
import type { Legend } from "./exhibit";
import type { Sign } from "./overlay";
import type { Stage } from "./stage";

const legendWidth = 270;
const lineHeight = 20;
const margin = 20;

/** Downloads the view as it stands, with a legend at its right. */
export async function savePicture(bench: Workbench, stage: Stage, format: "png" | "svg"): Promise<void> {
  const { view, legend } = stage;
  if (!view) return;
  const { width, height } = view.projection;
  const shapes = shapesOf(view);
  const panel = `M${width} 0h${legendWidth}v${height}H${width}z`;
  shapes.push({ path: panel, fill: token("surface") }, { path: `M${width} 0v${height}`, stroke: token("line") });
  const lines = await legendLines(bench, legend, Math.floor((height - 2 * margin) / lineHeight));
  shapes.push(...lines.flatMap((line, i) => drawLine(line, width + margin, margin + (i + 0.5) * lineHeight)));
  const sheet = { title: bench.graph.name, width: width + legendWidth, height, shapes };
  saveFile(format === "png" ? await toPng(sheet) : toSvg(sheet), `${bench.graph.name}-view.${format}`);
}

type Line = Sign | { text: string; strong?: boolean };

async function legendLines(bench: Workbench, legend: Legend, room: number): Promise<Line[]> {
  const { graph, open, algorithms } = bench;
  const { scores, player } = open ?? {};
  const lines: Line[] = [{ text: graph.name, strong: true }];
  if (open) lines.push({ text: runTitle(open.run, algorithms) });
  if (open && !open.atResult && player?.step) lines.push({ text: describeStep(player.step, open.algorithm) });
  if (scores) {
    lines.push({
      text: `${count(scores.communities, "community", "communities")}, modularity ${score(scores.modularity)}`,
    });
  }
  lines.push(...legend.signs, { text: "" });

  const limit = Math.max(room - lines.length - 2, 1);
  const [colors, total] = legend.title ? [legend.colors, legend.colors.length] : await communitySigns(bench, limit);
  if (total) lines.push({ text: legend.title ?? "Communities", strong: true }, ...colors.slice(0, limit));
  if (total > limit) lines.push({ text: `and ${figure(total - limit)} more` });
  return lines;
}

async function communitySigns({ open, address, drawsNodes }: Workbench, limit: number): Promise<[Sign[], number]> {
  if (open?.run.scores && (open.atResult || address.view === "overview" || !drawsNodes)) {
    const { items, total } = await open.api.communities({ limit });
    return [items.map(({ name, color, size }) => ({ shape: "dot", name, color, size })), total];
  }
  // Communities on the way have no names yet.
  const { groups = [], colors = [] } = open?.grouping ?? {};
  const sizes = new Map<number, number>();
  for (const group of Array.from(groups)) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  const bySize = [...sizes].sort((a, b) => b[1] - a[1]);
  return [
    bySize.map(([group, size]) => ({ shape: "dot", name: count(size, "node"), color: colors[group] })),
    sizes.size,
  ];
}

function drawLine(line: Line, x: number, y: number): Shape[] {
  if ("text" in line) {
    const { text, strong } = line;
    return [{ text: shorten(text, strong ? 32 : 38), x, y, strong, fill: token(strong ? "ink" : "muted") }];
  }
  const { shape, name, color = neutral, size } = line;
  const path = (shape === "square" ? square : circle)(x + 5, y, 5);
  return [
    shape === "ring"
      ? { path, stroke: token("ink"), width: 1.5 }
      : { path, fill: color, opacity: shape === "pale" ? 0.35 : 1 },
    { text: shorten(name, 26), x: x + 18, y, fill: token("ink") },
    {
      text: size === undefined ? "" : figure(size),
      x: x + legendWidth - 2 * margin,
      y,
      end: true,
      fill: token("muted"),
    },
  ];
}
