import { byId, h } from "./dom";
import { explain } from "./format";
import { icon } from "./icons";

/** Shows a message at the foot of the page. An error stays until it is dismissed. */
export function toast(text: string, kind: "info" | "error" = "info"): void {
  const list = byId("toasts");
  for (const old of list.querySelectorAll(".toast")) if (old.textContent === text) old.remove();
  const dismiss = () => item.remove();
  const item = h(
    "div",
    { class: `toast ${kind}`, role: kind === "error" ? "alert" : undefined },
    text,
    h("button", { class: "button quiet small square", "aria-label": "Dismiss", onclick: dismiss }, icon("close")),
  );
  list.append(item);
  if (kind === "info") setTimeout(dismiss, 5000);
}

/** Shows every failure that nothing else handles. Call it once on each page. */
export function toastFailures(): void {
  addEventListener("unhandledrejection", (event) => {
    const { reason } = event;
    // Anything but a refusal or a cancellation is a bug, and belongs in the console too.
    if (reason?.name === "AbortError" || typeof reason?.status === "number") event.preventDefault();
    if (reason?.name !== "AbortError") toast(explain(reason), "error");
  });
}
