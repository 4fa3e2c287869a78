import { catalogApi, graphApi } from "../../lib/api";
import { openDialog } from "../../lib/dialog";
import { type Child, fill, h } from "../../lib/dom";
import { explain, percent } from "../../lib/format";
import { type Query, sendFile } from "../../lib/http";
import { table } from "../../lib/table";
import type { Graph, Preview, Reading } from "../../lib/types";
import { field, help, notice } from "../../lib/widgets";
import { sizeOf } from "./cards";
import { ImportOptions } from "./import-options";

/** Shows how a file would be read, lets each guess be changed, and stores it. */
export async function openImport(file: File, nodeTable?: File): Promise<void> {
  const options = new ImportOptions((await catalogApi.formats()).read, () => refresh());
  const bar = h("progress", { "aria-label": "Upload" });
  const status = h("p", { class: "import-status", role: "status" });
  const [findings, rows] = [h("div", { class: "stack tight" }), h("div")];
  const nodes = h("input", { type: "file" });
  if (nodeTable) {
    const chosen = new DataTransfer();
    chosen.items.add(nodeTable);
    nodes.files = chosen.files;
  }
  let newest = new AbortController();

  async function send<T>(path: string, content: File, query: Query): Promise<T> {
    newest.abort();
    const own = new AbortController();
    newest = own;
    const show = (share: number) => {
      status.textContent = share < 1 ? `Sending ${content.name}: ${percent(share)}` : `Reading ${content.name}…`;
      if (share < 1) bar.value = share;
      else bar.removeAttribute("value");
    };
    show(0);
    bar.classList.add("busy");
    try {
      return await sendFile<T>(path, content, query, own.signal, show);
    } finally {
      if (newest === own) {
        bar.classList.remove("busy");
        status.textContent = "";
      }
    }
  }

  async function refresh(): Promise<void> {
    const preview = await send<Preview>("/previews", file, options.query).catch((error): Preview => {
      if (error.name === "AbortError") throw error;
      return { reading: { format: "" }, nodes: 0, edges: 0, notices: [], attributes: [], error: error.message };
    });
    status.textContent = preview.error ? "The file cannot be read this way" : sizeOf(preview);
    fill(
      findings,
      preview.error ? notice(explain(preview.error), "error") : preview.notices.map((text) => notice(text)),
    );
    fill(rows, firstRows(preview.reading));
    options.show(preview);
    submit.disabled = preview.error !== "";
  }

  async function store(): Promise<void> {
    const graph = await send<Graph>("/graphs", file, options.query);
    const extra = nodes.files?.[0];
    if (extra) {
      const { encoding, min_degree, largest_component } = options.query;
      const api = graphApi(graph.id);
      await send(`${api.path}/nodes`, extra, { encoding, min_degree, largest_component }).catch(async (error) => {
        await api.remove(); // A failed import stores nothing.
        throw error;
      });
    }
    location.assign(`/graphs/${graph.id}`);
  }

  const dialog = openDialog({
    title: file.name,
    wide: true,
    body: h(
      "div",
      { class: "import" },
      h("div", { class: "stack" }, h("div", {}, status, bar), findings, rows),
      h("div", { class: "stack" }, options.element, field("Node table (optional)", nodes)),
    ),
    action: { label: "Open graph", run: store },
  });
  const submit = dialog.querySelector("footer .primary") as HTMLButtonElement;
  submit.focus();
  dialog.addEventListener("close", () => newest.abort());
  await refresh();
}

function firstRows({ rows, columns = [], source, target, weight }: Reading): Child {
  if (!rows?.length) return null;
  const roles = Object.entries({ source, target, weight });
  const role = (column: string) => roles.find(([, name]) => name === column)?.[0];
  const grid = table<string[]>(
    "First rows",
    columns.map((title, i) => ({ title, cell: (row) => row[i] })),
    rows,
  );
  grid.querySelectorAll("th").forEach((header, i) => {
    const taken = role(columns[i]);
    if (taken) header.append(h("span", { class: "badge" }, taken));
  });
  return h("div", { class: "stack tight first-rows" }, help("First rows"), grid);
}
