import type { Grouping } from "../../graph/look";
import type { GraphView } from "../../graph/view";
import { isActive, runApi } from "../../lib/api";
import { fill, h } from "../../lib/dom";
import { Emitter } from "../../lib/events";
import { count, duration, explain, score } from "../../lib/format";
import { runTitle } from "../../lib/runs";
import type { Run } from "../../lib/types";
import { StepColors } from "../../playback/colors";
import { describeStep } from "../../playback/controls";
import { Player } from "../../playback/player";
import { Recording } from "../../playback/recording";
import { matchGrouping } from "./match";
import type { Setting } from "./setting";

/** One run in a race: its picture and its figures at the step shown. */
export class Lane {
  readonly element: HTMLElement;
  readonly stage = h("div", { class: "picture" });
  readonly player: Player;
  /** Its grouping or its result changed. */
  readonly changed = new Emitter();
  view?: GraphView;
  /** The lane whose colours this one takes. */
  leader?: Lane;
  private readonly colors: StepColors;
  private readonly figures = h("p", { class: "figures" });
  private readonly state = h("p", { class: "help clip" });
  private ended = false;
  private result?: Grouping;
  private matched = false;

  constructor(
    public run: Run,
    private readonly setting: Setting,
    start: "play" | "latest",
  ) {
    const { graph, algorithms, palette, scenery, left } = setting;
    this.player = new Player(new Recording(run.id, scenery.drawn ? graph.nodes : 0), start);
    this.colors = new StepColors(palette);
    const title = runTitle(run, algorithms);
    const link = h("a", { href: `/graphs/${graph.id}?run=${run.id}`, title: "Open in Explore" }, title);
    const heading = h("div", { class: "row spread wrap" }, h("h2", { class: "clip" }, link), this.figures);
    this.element = h("section", { class: "card lane", "aria-label": title }, heading, this.stage, this.state);
    this.player.stepped.on(() => this.paint(this.player.moved));
    this.player.changed.on(() => this.describe());
    this.player.recording.changed.on(() => this.player.recording.end && this.end());
    left.addEventListener("abort", () => this.player.close());
    this.describe();
  }

  get active(): boolean {
    return !this.player.recording.end && isActive(this.run);
  }

  follow(leader: Lane): void {
    this.leader = leader;
    leader.changed.on(() => this.matched || this.paint());
  }

  /**
   * Once both runs have ended, their results are matched once, so that a colour holds through playback.
   * Until then, the steps shown are matched to each other.
   */
  paint(moved: number[] = []): void {
    const { view, leader, result, player } = this;
    const { palette } = this.setting;
    if (result && !this.matched && (!leader || leader.result)) {
      const { colors } = leader?.result ? matchGrouping(result, leader.result, palette) : result;
      this.colors.settle(player.recording.end?.numbers ?? [], colors);
      this.matched = true;
    }
    if (!view) return;
    const own = this.grouping;
    view.setLook({ grouping: leader && !this.matched ? matchGrouping(own, leader.grouping, palette) : own }, moved);
    this.changed.emit();
  }

  private get grouping(): Grouping {
    return this.colors.grouping(this.player.labels);
  }

  private async end(): Promise<void> {
    if (this.ended) return;
    this.ended = true;
    const api = runApi(this.run.id);
    this.run = await api.read();
    if (this.run.scores && this.setting.scenery.drawn) {
      const { communities, colors } = await api.partition();
      this.result = { groups: communities, colors };
    }
    this.paint();
    this.describe();
  }

  private describe(): void {
    const { step, finished, recording } = this.player;
    const { run } = this;
    const scores = step?.scores;
    fill(
      this.figures,
      scores && [
        h("span", {}, count(scores.communities, "community", "communities")),
        h("span", {}, "Modularity ", h("b", {}, score(scores.modularity))),
        scores.nmi !== undefined && h("span", {}, "NMI ", h("b", {}, score(scores.nmi))),
      ],
    );
    const algorithm = this.setting.algorithms.find(({ name }) => name === run.algorithm);
    const outcome =
      run.status === "done" ? `Done in ${duration(run.seconds)}` : explain(run.error || `the run was ${run.status}`);
    const position = recording.dropped ? "Reconnecting…" : step ? describeStep(step, algorithm) : "Waiting…";
    this.state.textContent = finished && !isActive(run) ? outcome : position;
  }
}
