import { catalogApi } from "../../lib/api";
import { byId, fill, h } from "../../lib/dom";
import { download } from "../../lib/files";
import { count, figure } from "../../lib/format";
import { icon } from "../../lib/icons";
import { menu, menuItem } from "../../lib/popover";
import { button, help, notice, select } from "../../lib/widgets";
import { experimentApi, type Results } from "./api";
import { createClaims } from "./claims";
import { follow } from "./follow";
import { createResults } from "./results";
import { measures, statisticsOf, usualMeasure } from "./scores";
import { setupAddress } from "./setup";
import { askToDelete, runsDone, statusBadge } from "./status";
import { createSweeps, maxSeries } from "./sweeps";

function exportMenu(path: string, { spec }: Results, measure: () => string): HTMLElement {
  const save = (format: string, scores?: string) => download(`${path}/export`, { format, scores });
  return menu(
    button(["Export", icon("down")], () => {}),
    () => [
      menuItem("CSV", () => save("csv")),
      menuItem("JSON", () => save("json")),
      menuItem("LaTeX table", () => save("latex", spec.preset || measure() === "seconds" ? undefined : measure())),
    ],
  );
}

export async function showExperiment(main: HTMLElement, id: string): Promise<void> {
  const api = experimentApi(id);
  let [latest, { colors }] = await Promise.all([api.read(), catalogApi.palette(maxSeries)]);
  const open = async (row: number, seed: number) => {
    const run = await api.run(row, seed);
    location.assign(`/graphs/${run.graph}?run=${run.id}`);
  };
  const [claims, sweeps, results] = [createClaims(open), createSweeps(latest.report, colors), createResults(open)];

  const asked = new URLSearchParams(location.search).get("score") ?? "";
  const onchange = () => {
    history.replaceState(null, "", `?score=${measure.value}`);
    show(latest);
  };
  const measure = select(
    Object.entries(measures).map(([name, { title }]) => [name, title]),
    Object.hasOwn(measures, asked) ? asked : usualMeasure(latest.report),
    { onchange, "aria-label": "Score" },
  );
  const explanation = help();
  const status = h("div", { class: "row wrap" });
  const announcement = h("span", { class: "offscreen", role: "status" });
  const progress = h("progress", { max: latest.total, "aria-label": "Runs done" });
  const cancel = button("Cancel", async () => show(await api.cancel()));

  function show(next: Results): void {
    // A poll that set out before a cancellation can answer after it.
    if (latest.status === "running" || next.status !== "running") latest = next;
    const { report, done, status: state } = latest;
    progress.value = done;
    progress.hidden = cancel.hidden = state !== "running";
    if (announcement.textContent !== `The experiment is ${state}.`)
      announcement.textContent = `The experiment is ${state}.`;
    fill(
      status,
      statusBadge(latest),
      report.failed > 0 && h("span", { class: "badge error" }, `${figure(report.failed)} failed`),
      h(
        "span",
        { class: "muted" },
        `${runsDone(latest)}: ${count(report.rows.length, "cell")} by ${count(report.runs, "seed")}`,
      ),
    );
    const lacking = report.rows.some((row) => row.runs > 0 && !statisticsOf(row, measure.value));
    fill(explanation, measures[measure.value].help, lacking && " A graph without known groups has no such score.");
    claims.show(report);
    sweeps.show(report, measure.value);
    results.show(report, measure.value);
  }

  const actions = h(
    "div",
    { class: "row wrap" },
    cancel,
    exportMenu(api.path, latest, () => measure.value),
    !latest.spec.preset && h("a", { class: "button", href: `${setupAddress(latest.spec)}#new` }, "Edit a copy"),
    button("Delete", () => askToDelete(latest, () => location.assign("/experiments")), "quiet"),
  );
  const trouble = follow(async () => {
    if (latest.status === "running") show(await api.read());
    return latest.status === "running";
  });
  byId("experiment-heading").append(
    h("div", { class: "row wrap spread" }, status, actions),
    announcement,
    progress,
    trouble,
  );
  if (latest.notice) main.append(notice(latest.notice, "warning"));
  if (latest.spec.preset) main.append(claims.element);
  main.append(
    h(
      "section",
      { class: "stack" },
      h("div", { class: "row" }, h("h2", {}, "Results"), measure),
      explanation,
      sweeps.element,
      results.element,
      help("Choose a best figure to open that run in the workbench. The best mean on each graph is bold."),
    ),
  );
  show(latest);
}
