import { type Child, h, type Props } from "./dom";
import { type IconName, icon } from "./icons";
import { toast } from "./toast";

/** A button. kind adds classes: primary, danger, quiet, small. While an async action runs, further clicks do nothing. */
export function button(content: Child, action: () => unknown, kind = "", props: Props = {}): HTMLButtonElement {
  let busy = false;
  const onclick = async () => {
    if (busy) return;
    busy = true;
    try {
      await action();
    } finally {
      busy = false;
    }
  };
  return h("button", { type: "button", class: `button ${kind}`, onclick, ...props }, content);
}

export const iconButton = (name: IconName, label: string, action: () => unknown, kind = "quiet") =>
  button(icon(name), action, `square ${kind}`, { "aria-label": label, title: label });

/** A button that reads as text, and is cut short where there is no room. */
export const textButton = (text: string, action: () => unknown) =>
  h("button", { type: "button", class: "link clip", title: text, onclick: action }, text);

export function swatch(color: string): HTMLElement {
  const dot = h("span", { class: "swatch" });
  dot.style.background = color;
  return dot;
}

export const notice = (text: Child, kind: "" | "good" | "warning" | "error" = "") =>
  h("div", { class: `notice ${kind}`, role: kind === "error" ? "alert" : undefined }, text);

export const empty = (...text: Child[]) => h("p", { class: "empty" }, text);

export const help = (...text: Child[]) => h("p", { class: "help" }, text);

export const field = (label: string, control: HTMLElement) =>
  h("label", { class: "field" }, h("span", {}, label), control);

export function select(options: [value: string, text: string][], value: string, props: Props = {}): HTMLSelectElement {
  return h(
    "select",
    props,
    options.map(([key, text]) => h("option", { value: key, selected: key === value }, text)),
  );
}

export function checkbox(label: string, checked: boolean, change: (checked: boolean) => unknown): HTMLElement {
  const box: HTMLInputElement = h("input", { type: "checkbox", checked, onchange: () => change(box.checked) });
  return h("label", { class: "check" }, box, label);
}

/** A command line with a button that copies it. */
export function commandLine(command: string): HTMLElement {
  // Each word is a box of its own, or a line could break between the dashes of a flag and its name.
  const code = h(
    "code",
    {},
    command.split(/(\s+)/).map((part, i) => (i % 2 ? part : h("span", {}, part))),
  );
  const copy = async () => {
    getSelection()?.selectAllChildren(code);
    // Browsers offer the clipboard only over HTTPS or on loopback.
    if (!navigator.clipboard) return toast("The command is selected: press Ctrl+C to copy it.");
    await navigator.clipboard.writeText(command);
    toast("Copied.");
  };
  return h("div", { class: "command" }, code, iconButton("copy", "Copy the command", copy, "quiet small"));
}

/** Names and their values, one pair a line. Anything that is no pair is left out. */
export function facts(pairs: ([name: Child, value: Child] | false | null | undefined)[]): HTMLElement {
  const lines = pairs.map((pair) => pair && h("div", {}, h("dt", {}, pair[0]), h("dd", {}, pair[1])));
  return h("dl", { class: "facts" }, lines);
}
