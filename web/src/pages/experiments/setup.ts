import { catalogApi, graphsApi } from "../../lib/api";
import { type Child, fill, h } from "../../lib/dom";
import { newestOnly } from "../../lib/events";
import { count, duration, explain } from "../../lib/format";
import type { Algorithm, Generator, Param } from "../../lib/types";
import { button, checkbox, field, help, notice } from "../../lib/widgets";
import { type DetectorSpec, type Estimate, experimentsApi, type GraphSpec, type Spec } from "./api";
import { createChoice } from "./choice";

const firstSpec: Spec = {
  graphs: [{ network: "karate" }, { network: "football" }],
  detectors: [{ algorithm: "leiden" }, { algorithm: "som" }],
};

const graphSeed: Param = {
  name: "seed",
  label: "Graph seed",
  help: "With 0, each run makes a graph of its own. Any other seed makes one graph for all runs.",
  kind: "int",
  default: 0,
  min: 0,
  max: Number.MAX_SAFE_INTEGER,
  advanced: true,
};

/** The address of the form, filled in. */
export const setupAddress = (spec: Spec) => `/experiments?${new URLSearchParams({ spec: JSON.stringify(spec) })}`;

function specInAddress(): Spec {
  try {
    const spec: Spec = JSON.parse(new URLSearchParams(location.search).get("spec") ?? "");
    const lists = [spec.graphs, spec.detectors];
    return lists.every((list) => Array.isArray(list) && list.every(Boolean)) ? spec : firstSpec;
  } catch {
    return firstSpec;
  }
}

/** Part of the form, and what it adds to the spec. */
interface Part<T> {
  element: HTMLElement;
  read: () => T[];
}

function fixedGraph(spec: Spec, graph: GraphSpec, { name, nodes }: { name: string; nodes: number }): Part<GraphSpec> {
  const chosen = spec.graphs?.some((other) => other.network === graph.network && other.graph === graph.graph);
  const { element, values } = createChoice({
    title: name,
    detail: count(nodes, "node"),
    given: chosen ? {} : undefined,
  });
  return { element, read: () => (values() ? [graph] : []) };
}

function generatedGraph(spec: Spec, { name, title, params }: Generator): Part<GraphSpec> {
  const chosen = spec.graphs?.find(({ generator }) => generator === name);
  const given = chosen && { ...chosen.params, seed: chosen.seed ?? "" };
  const { element, values } = createChoice({ title, params: [...params, graphSeed], given });
  const read = () => {
    const all = values();
    if (!all) return [];
    const { seed, ...params } = all;
    // The server judges a seed that is no number.
    return [
      { generator: name, params, seed: (Number.isNaN(Number(seed)) ? seed : Number(seed)) as number | undefined },
    ];
  };
  return { element, read };
}

function detector(spec: Spec, { name, title, params }: Algorithm): Part<DetectorSpec> {
  const chosen = spec.detectors?.find(({ algorithm }) => algorithm === name);
  const { element, values } = createChoice({ title, params: params ?? [], given: chosen && { ...chosen.params } });
  return { element, read: () => (values() ? [{ algorithm: name, params: values() }] : []) };
}

const group = (title: string, parts: Part<unknown>[], ...after: Child[]) =>
  h(
    "fieldset",
    {},
    h("legend", {}, title),
    parts.map(({ element }) => element),
    after,
  );

const summary = ({ cells, total, seconds }: Estimate) => [
  h("strong", {}, count(total, "run")),
  `: ${count(cells, "cell")} by ${count(total / cells, "seed")}. Roughly ${duration(Math.max(seconds, 1))} on one core.`,
];

/** Builds the form for a new experiment. It lives in the address, so that a reload loses nothing. */
export async function createSetup(): Promise<HTMLElement> {
  const [networks, stored, generators, algorithms] = await Promise.all([
    catalogApi.networks(),
    graphsApi.list(),
    catalogApi.generators(),
    catalogApi.algorithms(),
  ]);
  const initial = specInAddress();
  const builtIn = networks.map((network) => fixedGraph(initial, { network: network.name }, network));
  const yours = stored.map((graph) => fixedGraph(initial, { graph: graph.id }, graph));
  const generated = generators.map((generator) => generatedGraph(initial, generator));
  const detectors = algorithms.map((algorithm) => detector(initial, algorithm));

  let force = initial.force === true;
  const seeds = h("input", { type: "number", min: 1, step: 1, value: initial.runs ?? 30 });
  const name = h("input", { type: "text", value: initial.name, autocomplete: "off" });
  const forcing = checkbox("Do even the runs that would take hours", force, (checked) => {
    force = checked;
    changed();
  });
  const size = h("p", { role: "status" });
  const problems = h("div", { class: "stack tight" });
  const start = button("Start experiment", () => experimentsApi.start(read()), "primary");
  const read = (): Spec => ({
    name: name.value || undefined,
    graphs: [...builtIn, ...yours, ...generated].flatMap((part) => part.read()),
    detectors: detectors.flatMap((part) => part.read()),
    runs: Number(seeds.value),
    force: force || undefined,
  });

  const newest = newestOnly();
  function show(estimate: Estimate | undefined, notices: HTMLElement[]) {
    fill(size, estimate && summary(estimate));
    fill(problems, notices).hidden = notices.length === 0;
    start.disabled = !estimate;
    name.placeholder = estimate?.name ?? "";
    forcing.hidden = !force && !estimate?.refusals.some((refusal) => refusal.includes("limit"));
  }
  const check = () =>
    newest(experimentsApi.estimate(read()), (estimate) =>
      show(
        estimate,
        estimate.refusals.slice(0, 3).map((refusal) => notice(`Will fail on ${explain(refusal)}`, "warning")),
      ),
    ).catch((error) => show(undefined, [notice(explain(error), "error")]));

  let typing = 0;
  function changed() {
    clearTimeout(typing);
    history.replaceState(null, "", setupAddress(read()));
    typing = window.setTimeout(check, 250);
  }

  await check();
  return h(
    "div",
    { class: "card stack setup", oninput: changed },
    h(
      "div",
      { class: "setup-columns" },
      h(
        "div",
        { class: "stack" },
        group("Built-in networks", builtIn),
        group(
          "Your graphs",
          yours,
          !yours.length && help("Those that you ", h("a", { href: "/" }, "open"), " appear here."),
        ),
      ),
      group(
        "Generated graphs",
        generated,
        help(
          "A parameter takes a value, a list such as 2,4,8, or a sweep such as 0.1:0.6:0.1 (from, to, step). A sweep is drawn as a chart.",
        ),
      ),
      group(
        "Detectors",
        detectors,
        help("Set Communities to “known” to ask for as many as each graph has known groups."),
      ),
    ),
    h("div", { class: "setup-end" }, field("Seeds", seeds), field("Name", name)),
    problems,
    forcing,
    h("div", { class: "row wrap" }, start, size),
  );
}
