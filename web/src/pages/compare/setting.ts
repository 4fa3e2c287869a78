import { loadLayout } from "../../graph/layout";
import { canDraw, GraphView, noWebGL } from "../../graph/view";
import { graphApi } from "../../lib/api";
import { fill } from "../../lib/dom";
import { figure } from "../../lib/format";
import { whileWaiting } from "../../lib/toast";
import type { Algorithm, Drawing, Graph, Palette, Plan, Positions } from "../../lib/types";
import { empty } from "../../lib/widgets";

/** Up to four views are drawn at once, so the limit is lower than Explore's. */
const mostDrawn = 30_000;

/** What each way of comparing works with. */
export interface Setting {
  graph: Graph;
  api: ReturnType<typeof graphApi>;
  algorithms: Algorithm[];
  plans: Plan[];
  palette: Palette;
  scenery: ReturnType<typeof sceneryOf>;
  query: URLSearchParams;
  /** Changes the address, and with it the page. */
  go: (changes: Record<string, string>) => void;
  /** Fires when the page moves on. */
  left: AbortSignal;
}

export type Show = (host: HTMLElement, setting: Setting) => Promise<void>;

/** Fetches the graph's nodes, edges and layout once, for all views of it. */
export function sceneryOf(graph: Graph) {
  const tooLarge = `Graphs of over ${figure(mostDrawn)} nodes are compared by their figures alone.`;
  const obstacle = graph.nodes > mostDrawn ? tooLarge : canDraw() ? "" : noWebGL;
  let loading: Promise<[Drawing, Positions]> | undefined;
  const load = () =>
    whileWaiting("Laying out the graph", (signal) =>
      Promise.all([graphApi(graph.id).drawing(), loadLayout(graph.id, { signal })]),
    ).catch((error) => {
      loading = undefined;
      throw error;
    });
  return {
    drawn: !obstacle,
    /** Puts a view in host until left fires, or says there why it cannot. */
    async mount(host: HTMLElement, label: string, left: AbortSignal): Promise<GraphView | undefined> {
      if (obstacle) {
        fill(host, empty(obstacle)).classList.add("undrawn");
        return;
      }
      loading ??= load();
      const [drawing, positions] = await loading;
      left.throwIfAborted();
      const view = new GraphView(host, drawing, { label });
      view.setPositions(positions);
      left.addEventListener("abort", () => view.destroy());
      return view;
    },
  };
}
