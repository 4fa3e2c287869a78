import { byId } from "../../lib/dom";
import type { Workbench } from "./state/workbench";

/** Space plays, the arrows step, / searches and Escape clears the selection, unless the key is another's. */
export function bindKeys(bench: Workbench): void {
  addEventListener("keydown", (event) => {
    const target = event.target as Element;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target.closest("input:not([type=range], [type=checkbox]), select, textarea")) return;
    if (document.querySelector("dialog[open], .menu:popover-open")) return;
    const player = bench.open?.player;
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === "/") byId("search").focus();
    else if (event.key === "Escape") return bench.clearSelection();
    else if (event.key === " " && player && !target.closest("button, summary, [type=checkbox]")) player.toggle();
    else if (by && player && !target.matches(".table-scroll")) player.seek(player.index + by);
    else return;
    event.preventDefault();
  });
}
