import { fill, h, uniqueId } from "../../../lib/dom";
import { newestOnly } from "../../../lib/events";
import { figure } from "../../../lib/format";
import { icon } from "../../../lib/icons";
import type { NodeName, Page } from "../../../lib/types";
import type { Workbench } from "../state/workbench";

const mostShown = 8;
const nothing: Page<NodeName> = { total: 0, items: [] };

/** A box that finds nodes by id or label as the user types. */
export function nodeSearch(bench: Workbench): HTMLElement {
  const list = h("ul", { id: uniqueId(), role: "listbox", "aria-label": "Nodes found" });
  const status = h("p", { class: "help", role: "status" });
  // A press must not take the focus from the box, which would close the list before the click.
  const popup = h("div", { class: "search-results", onmousedown: (event) => event.preventDefault() }, list, status);
  const input: HTMLInputElement = h("input", {
    id: "search",
    type: "search",
    role: "combobox",
    placeholder: "Search",
    autocomplete: "off",
    "aria-label": "Search nodes",
    "aria-controls": list.id,
    "aria-autocomplete": "list",
    "aria-keyshortcuts": "/",
    oninput: () => find(input.value.trim()),
    onfocus: () => find(input.value.trim()),
    onblur: () => find(""),
    onkeydown,
  });
  const newest = newestOnly();
  let found: NodeName[] = [];
  let active = 0;
  let searching: Promise<void>;

  function find(text: string) {
    searching = newest(text ? bench.api.search(text, mostShown) : Promise.resolve(nothing), ({ total, items }) => {
      found = items;
      fill(list, items.map(option)).hidden = total === 0;
      fill(
        status,
        total === 0 ? "No id or label contains that." : total > mostShown && `and ${figure(total - mostShown)} more`,
      );
      popup.hidden = !text;
      input.ariaExpanded = String(total > 0);
      highlight(0);
    });
  }

  function option({ node, id, label }: NodeName) {
    const props = { id: uniqueId(), role: "option", class: "menu-item", onclick: () => choose(node) };
    return h("li", props, h("span", { class: "clip" }, label), id !== label && h("small", { class: "clip" }, id));
  }

  function highlight(index: number) {
    active = (index + found.length) % found.length;
    for (const [i, item] of [...list.children].entries()) item.ariaSelected = String(i === active);
    input.setAttribute("aria-activedescendant", list.children[active]?.id ?? "");
  }

  function choose(node: number) {
    input.value = "";
    input.blur();
    if (bench.address.view === "overview") bench.go({ view: undefined });
    bench.selectNode(node);
  }

  async function onkeydown(event: KeyboardEvent) {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by) {
      event.preventDefault();
      highlight(active + by);
    } else if (event.key === "Escape") input.blur();
    else if (event.key === "Enter") {
      await searching;
      if (found[active]) choose(found[active].node);
    }
  }

  find("");
  return h("div", { class: "search" }, icon("search"), input, popup);
}
