import { h, uniqueId } from "./dom";

export interface Tab {
  name: string;
  title: string;
  panel: HTMLElement;
}

/** A row of tabs. It reports a choice, and shows it only when told to, so that the address can decide. */
export function createTabs(label: string, tabs: Tab[], choose: (name: string) => void) {
  const buttons = tabs.map(({ name, title, panel }) => {
    const tab = h("button", { type: "button", role: "tab", id: uniqueId(), onclick: () => choose(name) }, title);
    panel.role = "tabpanel";
    panel.setAttribute("aria-labelledby", tab.id);
    return tab;
  });
  const onkeydown = (event: KeyboardEvent) => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const shown = buttons.filter((tab) => !tab.hidden);
    const next = shown.at((shown.indexOf(event.target as HTMLButtonElement) + by) % shown.length);
    next?.focus();
    next?.click();
  };
  return {
    element: h("div", { class: "tabs", role: "tablist", "aria-label": label, onkeydown }, buttons),
    show(current: string, hidden: string[] = []) {
      tabs.forEach(({ name, panel }, i) => {
        buttons[i].ariaSelected = String(name === current);
        buttons[i].tabIndex = name === current ? 0 : -1;
        buttons[i].hidden = hidden.includes(name);
        panel.hidden = name !== current;
      });
    },
  };
}
