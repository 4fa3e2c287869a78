import { Emitter } from "./events";

const tokens = new Map<string, string>();

/** Returns a design token of styles/tokens.css, such as "ink", for drawing on a canvas. */
export function token(name: string): string {
  const value = tokens.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  // The minifier shortens #ffffff.
  const full = value.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
  tokens.set(name, full);
  return full;
}

/** Tells canvases to draw again: the theme changed, or the font arrived. */
export const themeChanged = new Emitter();

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  tokens.clear();
  themeChanged.emit();
});
document.fonts.addEventListener("loadingdone", () => themeChanged.emit());

const stillness = matchMedia("(prefers-reduced-motion: reduce)");
export const prefersStillness = () => stillness.matches;
