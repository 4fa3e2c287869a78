import { fill, h } from "../../../lib/dom";
import { capital, figure } from "../../../lib/format";
import { help } from "../../../lib/widgets";
import { newest, type Widget } from "./widget";

/** A table of cells, each with its count, and shaded by its value. */
export const grid: Widget = ({ open, view }) => {
  const body = h("tbody");
  const range = help();
  const [countName, valueName] = [view.x_label ?? "count", view.y_label ?? "value"];
  const show = () => {
    const found = newest(open, (detail) => detail.grids?.[view.keys[0]]);
    if (!found) return false;
    const { columns, counts, values } = found;
    const used = values.filter((_, i) => counts[i] > 0);
    const [low, high] = [Math.min(...used), Math.max(...used)];
    const cells = counts.map((count, i) => {
      if (count === 0) return h("td");
      const cell = h("td", { class: "used", title: `${count} ${countName}, ${valueName} ${figure(values[i])}` }, count);
      cell.style.setProperty("--share", String(high > low ? (values[i] - low) / (high - low) : 1));
      return cell;
    });
    const rows = Array.from({ length: Math.ceil(cells.length / columns) }, (_, row) => row * columns);
    fill(
      body,
      rows.map((start) => h("tr", {}, cells.slice(start, start + columns))),
    );
    range.textContent = used.length ? `${capital(valueName)}: ${figure(low)} to ${figure(high)}.` : "";
    return true;
  };
  return { content: [h("table", { class: "cell-grid", "aria-label": view.title }, body), range], show };
};
