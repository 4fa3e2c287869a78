import { graphsApi } from "../../lib/api";
import { fill, h } from "../../lib/dom";
import { figure } from "../../lib/format";
import { askToDelete, askToRename } from "../../lib/graph-menu";
import { pagedTable } from "../../lib/table";
import type { Graph } from "../../lib/types";
import { iconButton } from "../../lib/widgets";

const added = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export async function showOwnGraphs(host: HTMLElement): Promise<void> {
  const graphs = await graphsApi.list();
  const refresh = () => showOwnGraphs(host);
  const actions = (graph: Graph) =>
    h(
      "div",
      { class: "row actions" },
      iconButton("pencil", `Rename ${graph.name}`, () => askToRename(graph, refresh), "quiet small"),
      iconButton("trash", `Delete ${graph.name}`, () => askToDelete(graph, refresh), "quiet small"),
    );
  const list = pagedTable<Graph>({
    label: "Your graphs",
    pageSize: 8,
    empty: "",
    load: async ({ offset, limit }) => ({
      total: graphs.length,
      items: graphs.slice(Number(offset), Number(offset) + Number(limit)),
    }),
    columns: [
      { title: "Name", kind: "fill", cell: ({ id, name }) => h("a", { class: "clip", href: `/graphs/${id}` }, name) },
      { title: "Nodes", kind: "numeric", cell: ({ nodes }) => figure(nodes) },
      { title: "Edges", kind: "numeric", cell: ({ edges }) => figure(edges) },
      { title: "Added", kind: "numeric", cell: ({ created }) => added.format(new Date(created)) },
      { title: "Actions", kind: "numeric", cell: actions },
    ],
  });
  fill(host, h("h2", {}, "Your graphs"), h("div", { class: "card own-graphs" }, list)).hidden = graphs.length === 0;
}
