import { GraphView } from "../../../graph/view";
import { count, figure } from "../../../lib/format";
import type { Overview } from "../../../lib/types";
import type { OpenRun } from "../state/open-run";
import { mostDrawnNodes, type Workbench } from "../state/workbench";
import { spreadBubbles } from "./bubbles";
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
    const drawing = {
      ids: communities.map(({ community }) => String(community)),
      labels: communities.map(({ name }) => name),
      strengths: sizes,
      modes: null,
      edges: { from: links.map(({ a }) => a), to: links.map(({ b }) => b), weights: links.map(({ weight }) => weight) },
      total_edges: links.length,
    };
    const bubbles = spreadBubbles(communities);
    const view = new GraphView(mount.host, drawing, {
      label: `Overview of ${count(total, "community", "communities")}`,
      radii: bubbles.radii,
    });
    mount.life.addEventListener("abort", () => view.destroy());
    view.setPositions(bubbles);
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
