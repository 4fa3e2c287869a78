import Graphology from "graphology";
import Sigma from "sigma";
import type { Coordinates } from "sigma/types";
import "./view.css";
import { h } from "../lib/dom";
import { Emitter } from "../lib/events";
import { prefersStillness, themeChanged } from "../lib/theme";
import type { Drawing, Positions } from "../lib/types";
import { bindGestures } from "./gestures";
import { drawLabels, type Label, placeLabels } from "./labels";
import type { Look, Projection } from "./look";
import { Painter } from "./painter";
import { Scene } from "./scene";

export const noWebGL =
  "This browser cannot draw the graph, because WebGL 2 is off or missing. Detection, tables and exports still work.";

let supported: boolean | undefined;

export function canDraw(): boolean {
  if (supported === undefined) {
    const gl = document.createElement("canvas").getContext("webgl2");
    gl?.getExtension("WEBGL_lose_context")?.loseContext();
    supported = !!gl;
  }
  return supported;
}

export interface ViewOptions {
  /** Says what the picture shows, for those who cannot see it. */
  label: string;
  draggable?: boolean;
  /** Each node's radius in the layout's units. By default it follows the node's strength, and grows less on zoom. */
  radii?: number[];
}

const pulseMilliseconds = 600;
/** Above this many nodes and edges, a frame is drawn only when something has changed. */
const mostAnimated = 12_000;
const mostHoveredAtOnce = 500;

/**
 * A graph that can be panned, zoomed and pointed at. Sigma gives the camera, the gestures and the canvases.
 * The nodes and edges are not handed to it, since recolouring them one by one is too slow for playback.
 */
export class GraphView {
  readonly element: HTMLElement;
  readonly scene: Scene;
  readonly hovered = new Emitter<number | null>();
  /** A node was clicked, or with null the background. */
  readonly clicked = new Emitter<number | null>();
  readonly dropped = new Emitter<{ node: number; x: number; y: number }>();
  /** The labels of the last frame. */
  labels: Label[] = [];
  /** Whether the nodes have positions yet. */
  placed = false;
  private readonly sigma: Sigma;
  private readonly life = new AbortController();
  private painter: Painter;
  private named = true;
  private stale = { places: true, styles: true };
  private movedAt = 0;
  private pulseEnd = 0;

  /** host must be positioned and in the page. Nothing shows until setPositions. Check canDraw first. */
  constructor(
    host: HTMLElement,
    drawing: Drawing,
    private readonly options: ViewOptions,
  ) {
    this.scene = new Scene(drawing, options.radii);
    this.element = h("div", { class: "graph-view", role: "img", "aria-label": options.label });
    host.prepend(this.element);
    // Sigma does not update its camera for an empty graph.
    const anchor = new Graphology();
    anchor.addNode("anchor", { x: 0, y: 0, hidden: true });
    this.sigma = new Sigma(anchor, this.element, {
      allowInvalidContainer: true,
      enableCameraRotation: false,
      minCameraRatio: Math.min(0.1, 2 / Math.sqrt(this.scene.count)),
      maxCameraRatio: 4,
      ...(prefersStillness() && { zoomDuration: 1, doubleClickZoomingDuration: 1, inertiaRatio: 0 }),
    });
    const canvas = this.sigma.getCanvases().edges;
    const gl = canvas.getContext("webgl2") as WebGL2RenderingContext;
    this.painter = new Painter(gl, this.scene);
    canvas.addEventListener("webglcontextlost", (event) => this.life.signal.aborted || event.preventDefault());
    canvas.addEventListener("webglcontextrestored", () => {
      this.painter = new Painter(gl, this.scene);
      this.redraw("places", "styles");
    });
    this.sigma.on("afterRender", () => this.draw());
    this.listen(options);
  }

  get projection(): Projection {
    const origin = this.sigma.graphToViewport({ x: 0, y: 0 });
    const scale = this.sigma.graphToViewport({ x: 1, y: 0 }).x - origin.x;
    const { width, height } = this.sigma.getDimensions();
    const growth = 1 / Math.sqrt(this.sigma.getCamera().ratio);
    const resting = Math.min(0.7 + 0.105 * Math.sqrt((width * height) / this.scene.count), 11);
    const radius = this.options.radii ? scale : resting * growth;
    return { width, height, scale, left: origin.x, top: origin.y, radius, growth };
  }

  /** Whether the graph is small enough to redraw on every frame, and the user does not mind motion. */
  get animates(): boolean {
    return this.scene.count + this.scene.widths.length <= mostAnimated && !prefersStillness();
  }

  setPositions(positions: Positions): void {
    this.scene.place(positions);
    this.placed = true;
    this.frame();
  }

  /** Replaces the look. moved lists nodes that should stand out for a moment. */
  setLook(look: Look, moved: number[] = []): void {
    const parts = Object.keys({ ...look, ...this.scene.look }) as (keyof Look)[];
    if (!moved.length && parts.every((part) => look[part] === this.scene.look[part])) return;
    this.scene.look = look;
    if (moved.length && !prefersStillness()) {
      // When most nodes move, marking them says nothing.
      this.scene.moved = moved.length > this.scene.count / 2 ? [] : moved;
      this.movedAt = performance.now();
      clearTimeout(this.pulseEnd);
      this.pulseEnd = window.setTimeout(() => {
        this.scene.moved = [];
        this.redraw("styles");
      }, pulseMilliseconds);
    }
    this.redraw("styles");
  }

  /** Shows a node's neighbours as if the pointer were on it. */
  setHovered(node: number | null): void {
    if (node === this.scene.hovered) return;
    this.scene.hovered = node;
    this.redraw("styles");
  }

  showLabels(named: boolean): void {
    this.named = named;
    this.redraw();
  }

  zoom(factor: number): void {
    const camera = this.sigma.getCamera();
    this.moveCamera({ ratio: camera.getBoundedRatio(camera.ratio / factor) });
  }

  /** Brings some nodes into view, by default the whole graph. */
  fit(nodes?: Iterable<number>): void {
    if (!nodes) {
      this.moveCamera({ x: 0.5, y: 0.5, ratio: 1 });
      return;
    }
    // New positions reach the projection only with the next frame, which may be still to come.
    if (this.stale.places) this.sigma.refresh();
    const { x, y } = this.scene.extent(nodes);
    const { width, height, scale } = this.projection;
    const camera = this.sigma.getCamera();
    const share = Math.max(((x[1] - x[0]) * scale) / width, ((y[1] - y[0]) * scale) / height) * camera.ratio;
    const middle = this.sigma.graphToViewport({ x: (x[0] + x[1]) / 2, y: (y[0] + y[1]) / 2 });
    const closest = Math.min(1, 6 / Math.sqrt(this.scene.count));
    this.moveCamera({
      ...this.sigma.viewportToFramedGraph(middle),
      ratio: Math.min(Math.max(share * 1.5, closest), 1),
    });
  }

  /** Makes this view pan and zoom with another, and show the same hovered node. */
  link(other: GraphView): void {
    this.sigma.setCamera(other.sigma.getCamera());
    this.hovered.on((node) => other.setHovered(node), other.life.signal);
    other.hovered.on((node) => this.setHovered(node), this.life.signal);
    this.redraw();
  }

  destroy(): void {
    this.life.abort();
    clearTimeout(this.pulseEnd);
    this.sigma.kill();
    this.element.remove();
  }

  private listen({ draggable }: ViewOptions): void {
    const sizes = new ResizeObserver(() => this.placed && this.frame());
    sizes.observe(this.element);
    this.life.signal.addEventListener("abort", () => sizes.disconnect());
    themeChanged.on(() => this.redraw(), this.life.signal);
    const { scene } = this;
    const drag = {
      move: (node: number, to: Coordinates) => {
        ({ x: scene.x[node], y: scene.y[node] } = this.sigma.viewportToGraph(to));
        this.redraw("places");
      },
      drop: (node: number) => this.dropped.emit({ node, x: scene.x[node], y: scene.y[node] }),
    };
    let resting = 0;
    const hover = (node: number | null) => {
      if (node === scene.hovered) return;
      this.setHovered(node);
      this.hovered.emit(node);
    };
    bindGestures(this.sigma, {
      nodeAt: (point, slack) => this.nodeAt(point, slack),
      hover: (node) => {
        this.element.classList.toggle("over-node", node !== null);
        clearTimeout(resting);
        // A pointer that merely crosses a dense graph should not make it flicker.
        if (node !== null && scene.count > mostHoveredAtOnce) resting = window.setTimeout(hover, 150, node);
        else hover(node);
      },
      click: (node) => this.clicked.emit(node),
      drag: draggable ? drag : undefined,
    });
  }

  /** Makes the camera's resting view hold every node. */
  private frame(): void {
    const { x, y } = this.scene.extent();
    const widest = Math.max(0, ...(this.options.radii ?? []));
    const margin =
      Math.max((x[1] - x[0]) * 0.01, (y[1] - y[0]) * 0.01, this.scene.count < 4 ? 4 * widest : widest) || 1;
    const side = Math.min(this.element.clientWidth, this.element.clientHeight);
    this.stale.places = true;
    this.sigma.setCustomBBox({ x: [x[0] - margin, x[1] + margin], y: [y[0] - margin, y[1] + margin] });
    this.sigma.setSetting("stagePadding", Math.min(side * 0.085, 60));
  }

  private moveCamera(state: { x?: number; y?: number; ratio: number }): void {
    if (this.animates) this.sigma.getCamera().animate(state, { duration: 300 });
    else this.sigma.getCamera().setState(state);
  }

  private nodeAt(point: Coordinates, slack: number): number | null {
    if (!this.placed) return null;
    const { scale, left, top, radius } = this.projection;
    const { x, y, sizes, count } = this.scene;
    let [nearest, least]: [number | null, number] = [null, Infinity];
    for (let v = 0; v < count; v++) {
      const squared = (left + x[v] * scale - point.x) ** 2 + (top - y[v] * scale - point.y) ** 2;
      if (squared < least && squared <= (sizes[v] * radius + slack) ** 2) [nearest, least] = [v, squared];
    }
    return nearest;
  }

  private redraw(...changed: ("places" | "styles")[]): void {
    for (const part of changed) this.stale[part] = true;
    if (!this.life.signal.aborted) this.sigma.scheduleRender();
  }

  private draw(): void {
    if (!this.placed) return;
    if (this.stale.places) this.painter.uploadPlaces();
    if (this.stale.styles) {
      this.scene.restyle();
      this.painter.uploadStyles();
    }
    this.stale = { places: false, styles: false };
    const { projection } = this;
    const fading = this.animates && this.scene.moved.length > 0;
    const pulse = fading ? Math.max(0, 1 - (performance.now() - this.movedAt) / pulseMilliseconds) : 1;
    this.painter.draw(projection, pulse);
    const context = this.sigma.getCanvases().labels.getContext("2d") as CanvasRenderingContext2D;
    this.labels = placeLabels(this.scene, projection, context, this.named);
    drawLabels(this.labels, context);
    if (fading) this.redraw();
  }
}
