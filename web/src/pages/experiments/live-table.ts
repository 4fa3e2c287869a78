import { fill, h } from "../../lib/dom";
import { type Column, table } from "../../lib/table";

/**
 * A table whose rows keep their place. It rebuilds only those whose data changed, and keeps the
 * keyboard's focus, so that it can be used while it fills in. A row that opens a group gets a rule above it.
 */
export function liveTable<Row extends { opens?: boolean }>(label: string, columns: Column<Row>[]) {
  const element = table(label, columns, []);
  const body = element.querySelector("tbody") as HTMLTableSectionElement;
  const shown: string[] = [];

  function show(rows: Row[]): void {
    while (body.rows.length > rows.length) body.deleteRow(-1);
    shown.length = body.rows.length;
    const lines = [...body.rows];
    rows.forEach((row, i) => {
      const data = JSON.stringify(row);
      if (data === shown[i]) return;
      shown[i] = data;
      const line = lines[i] ?? body.appendChild(h("tr"));
      const controls = () => [...line.querySelectorAll<HTMLElement>("a, button")];
      const focused = controls().indexOf(document.activeElement as HTMLElement);
      line.classList.toggle("opens", row.opens !== false);
      fill(
        line,
        columns.map((column) => h("td", { class: column.kind }, column.cell(row))),
      );
      controls()[focused]?.focus({ preventScroll: true });
    });
  }
  element.classList.add("live-table");
  return { element, show };
}
