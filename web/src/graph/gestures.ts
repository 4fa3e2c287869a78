import type Sigma from "sigma";
import type { Coordinates } from "sigma/types";

export interface GestureTarget {
  nodeAt(point: Coordinates, slack: number): number | null;
  hover(node: number | null): void;
  click(node: number | null): void;
  /** Absent where nodes cannot be dragged. */
  drag?: { move(node: number, to: Coordinates): void; drop(node: number): void };
}

/** A press that strays less than this many pixels is a click. */
const stray = 4;

/** Hovering, clicking and dragging nodes, by mouse or touch. Sigma itself pans and zooms. */
export function bindGestures(sigma: Sigma, target: GestureTarget): void {
  // Sigma's own listeners look for nodes by reading pixels back, which waits for the graphics card.
  const mouse = sigma.getMouseCaptor().removeAllListeners();
  const touch = sigma.getTouchCaptor().removeAllListeners();
  let press: { at: Coordinates; node: number | null; strayed: boolean } | null = null;

  const down = (at: Coordinates, slack: number) => {
    press = { at, node: target.nodeAt(at, slack), strayed: false };
  };
  const move = (at: Coordinates, event: { preventSigmaDefault(): void }) => {
    if (!press) return;
    press.strayed ||= Math.hypot(at.x - press.at.x, at.y - press.at.y) > stray;
    if (press.node === null || !target.drag) return;
    event.preventSigmaDefault();
    if (press.strayed) target.drag.move(press.node, at);
  };
  const up = () => {
    if (press && !press.strayed) target.click(press.node);
    else if (press && press.node !== null) target.drag?.drop(press.node);
    press = null;
  };

  mouse.on("mousedown", (event) => (event.original as MouseEvent).button === 0 && down(event, 3));
  mouse.on("mousemovebody", (event) => move(event, event));
  mouse.on("mousemove", (event) => press || target.hover(target.nodeAt(event, 3)));
  mouse.on("mouseleave", () => target.hover(null));
  mouse.on("mouseup", up);
  touch.on("touchdown", ({ touches }) => {
    if (touches.length === 1) down(touches[0], 12);
    else press = null;
  });
  touch.on("touchmove", (event) => event.touches.length === 1 && move(event.touches[0], event));
  touch.on("touchup", up);
}
