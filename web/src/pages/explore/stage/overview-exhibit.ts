import { GraphView } from "../../../graph/view";
import { count, figure } from "../../../lib/format";
import type { Overview } from "../../../lib/types";
import type { OpenRun } from "../state/open-run";
import { mostDrawnNodes, type Workbench } from "../state/workbench";
import type { Exhibit, Legend, Mount } from "./exhibit";

/** One node a community, with its area in proportion to its members. */
export class OverviewExhibit implements Exhibit {
  view?: GraphView;
  note = "";
  private communities: Overview["communities"] = [];

  constructor(
    private readonly bench: Workbench,
    private readonly mount: Mount,
  ) {}

  async load(open: OpenRun): Promise<void> {
    const { bench, mount } = this;
    mount.wait("Laying out the communities");
    const { communities, links, total } = await open.api.overview();
    mount.life.throwIfAborted();
    const sizes = communities.map(({ size }) => size);
    const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
    const drawing = {
      ids: communities.map(({ community }) => String(community)),
      labels: communities.map(({ name }) => name),
      strengths: sizes,
      modes: null,
      edges: { from: links.map(({ a }) => a), to: links.map(({ b }) => b), weights: links.map(({ weight }) => weight) },
      total_edges: links.length,
    };
    const scale = sizes.length <= 30 ? 2.2 : 1.2;
    const view = new GraphView(mount.host, drawing, {
      label: `Overview of ${count(total, "community", "communities")}`,
      sizes: sizes.map((size) => Math.min(Math.max(scale * Math.sqrt(size / mean), 0.35), 5)),
    });
    mount.life.addEventListener("abort", () => view.destroy());
    view.setPositions({ x: communities.map(({ x }) => x), y: communities.map(({ y }) => y) });
    view.clicked.on((community) => (community === null ? bench.clearSelection() : bench.selectCommunity(community)));
    this.view = view;
    this.communities = communities;
    this.note = [
      bench.graph.nodes > mostDrawnNodes && `Above ${figure(mostDrawnNodes)} nodes, only communities are drawn.`,
      total > communities.length && `These are the ${figure(communities.length)} largest of ${figure(total)}.`,
      "Each circle is a community, with its strongest links. Select one to look inside.",
    ]
      .filter(Boolean)
      .join(" ");
  }

  paint(): Legend {
    const { community } = this.bench.address;
    const selected = community !== undefined && community < this.communities.length ? community : null;
    this.view?.setLook({
      grouping: { groups: [...this.communities.keys()], colors: this.communities.map(({ color }) => color) },
      focus: selected === null ? null : this.view.scene.neighbourhood(selected),
      selected,
    });
    return { colors: [], signs: [] };
  }
}
