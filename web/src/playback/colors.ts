import type { Grouping } from "../graph/look";
import type { Palette } from "../lib/types";

/** How many colours to ask the server for. Passing communities beyond that share colours. */
export const paletteSize = 256;

/** Gives the labels of a recording their colours, which they keep from step to step. */
export class StepColors {
  private slots = new Map<number, number>();
  private numbers: number[] = [];
  private final: string[] = [];
  private result: ArrayLike<number> = [];

  constructor(private readonly palette: Palette) {}

  /**
   * Once the run has ended, each label that lasts takes the colour of the community that it becomes. Given each
   * node's final community too, a group that is split and joined again comes back in the colour that it had.
   */
  settle(numbers: number[], colors: string[], result: ArrayLike<number> = []): void {
    this.numbers = numbers;
    this.final = colors;
    this.result = result;
    this.slots = new Map();
  }

  grouping(labels: Int32Array): Grouping {
    let bound = 0;
    for (let v = 0; v < labels.length; v++) if (labels[v] >= bound) bound = labels[v] + 1;
    const sizes = new Int32Array(bound);
    for (let v = 0; v < labels.length; v++) if (labels[v] >= 0) sizes[labels[v]]++;

    const { grey, colors: wheel } = this.palette;
    const colors: string[] = new Array(bound).fill(grey);
    const becomes = this.futures(labels, bound);
    const passing: number[] = [];
    sizes.forEach((size, label) => {
      if (size < 2) return;
      const final = becomes[label] < 0 ? grey : this.final[becomes[label]];
      if (final === grey) passing.push(label);
      else colors[label] = final;
    });
    for (const label of passing.sort((a, b) => sizes[b] - sizes[a])) {
      const slot = this.slots.get(label) ?? this.final.length + this.slots.size;
      this.slots.set(label, slot);
      colors[label] = wheel[slot % wheel.length];
    }
    return { groups: labels, colors };
  }

  /** Gives each label at most one final community: one whose majority it holds, or else the one that it ends as. */
  private futures(labels: Int32Array, bound: number): Int32Array {
    const becomes = new Int32Array(bound).fill(-1);
    const taken = new Uint8Array(this.final.length);
    const give = (label: number, community: number) => {
      if (label < 0 || community < 0 || becomes[label] !== -1 || taken[community] !== 0) return;
      becomes[label] = community;
      taken[community] = 1;
    };
    const holders = majorities(labels, this.result, this.final.length);
    for (const [community, label] of holders.entries()) if (this.numbers[label] === community) give(label, community);
    for (const [community, label] of holders.entries()) give(label, community);
    for (let label = 0; label < Math.min(bound, this.numbers.length); label++) give(label, this.numbers[label]);
    return becomes;
  }
}

/** For each community, the label of more than half its members, or -1: Boyer and Moore's vote, then a recount. */
function majorities(labels: Int32Array, communities: ArrayLike<number>, count: number): Int32Array {
  const leaders = new Int32Array(count);
  const leads = new Int32Array(count);
  for (let v = 0; v < communities.length; v++) {
    const c = communities[v];
    if (leads[c] === 0) leaders[c] = labels[v];
    leads[c] += leaders[c] === labels[v] ? 1 : -1;
  }
  leads.fill(0);
  for (let v = 0; v < communities.length; v++) leads[communities[v]] += leaders[communities[v]] === labels[v] ? 1 : -1;
  return leaders.map((label, c) => (leads[c] > 0 ? label : -1));
}
