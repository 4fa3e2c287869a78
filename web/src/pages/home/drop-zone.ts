import { openDialog } from "../../lib/dialog";
import { fill, h } from "../../lib/dom";
import { icon } from "../../lib/icons";
import { toast } from "../../lib/toast";
import { button, field, help } from "../../lib/widgets";
import { openImport } from "./import";

const pasted = (text: string) => new File([text], "pasted.txt");

const dialogIsOpen = () => document.querySelector("dialog[open]") !== null;

/** Takes one graph, or a graph and its node table, told apart by name. */
function take(files: File[]): void {
  const tables = files.filter(({ name }) => /node|vertices|attribute/i.test(name));
  if (files.length === 1) openImport(files[0]);
  else if (files.length === 2 && tables.length === 1) openImport(files[1 - files.indexOf(tables[0])], tables[0]);
  else if (files.length) {
    toast("Open one graph at a time. A node table can come along if its file has “nodes” in its name.", "error");
  }
}

function askForText(): void {
  const text = h("textarea", { rows: 10, required: true, spellcheck: "false", placeholder: "source,target\na,b\nb,c" });
  openDialog({
    title: "Paste a graph",
    body: [help("Cells copied from a spreadsheet, an edge list, or any other text format."), field("Text", text)],
    action: { label: "Continue", run: () => openImport(pasted(text.value)) },
  });
}

/** The whole page takes drops and pastes; the zone says so, and has the buttons. */
export function mountDropZone(zone: HTMLElement): void {
  const chooser = h("input", { type: "file", multiple: true, hidden: true });
  chooser.onchange = () => {
    take([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  fill(
    zone,
    icon("upload"),
    h("strong", {}, "Drop a graph here"),
    help("CSV, Excel, GraphML, GML, GEXF, Pajek, Matrix Market, DOT or JSON"),
    h(
      "div",
      { class: "row" },
      button("Choose a file", () => chooser.click(), "primary"),
      button("Paste text", askForText),
    ),
    chooser,
  );

  const receive = (event: Event, data: DataTransfer | null) => {
    zone.classList.remove("ready");
    if (dialogIsOpen() || !data) return;
    event.preventDefault();
    const text = data.getData("text/plain");
    // A spreadsheet puts a picture of the copied cells beside their text.
    const files = [...data.files].filter(({ type }) => !(text && type.startsWith("image/")));
    take(files.length || !text.trim() ? files : [pasted(text)]);
  };
  addEventListener("dragover", (event) => {
    if (dialogIsOpen()) return;
    event.preventDefault();
    zone.classList.add("ready");
  });
  addEventListener("dragleave", (event) => event.relatedTarget || zone.classList.remove("ready"));
  addEventListener("drop", (event) => receive(event, event.dataTransfer));
  document.addEventListener("paste", (event) => receive(event, event.clipboardData));
}
