import type { Grouping } from "../graph/look";
import type { Palette } from "../lib/types";

/** How many colours to ask the server for. Passing communities beyond that share colours. */
export const paletteSize = 256;

/** Gives the labels of a recording their colours, which they keep from step to step. */
export class StepColors {
  private slots = new Map<number, number>();
  private numbers: number[] = [];
  private final: string[] = [];

  constructor(private readonly palette: Palette) {}

  /** Once the run has ended, each label that lasts takes the colour of the community that it becomes. */
  settle(numbers: number[], colors: string[]): void {
    this.numbers = numbers;
    this.final = colors;
    this.slots = new Map();
  }

  grouping(labels: Int32Array): Grouping {
    let bound = 0;
    for (const label of labels) if (label >= bound) bound = label + 1;
    const sizes = new Int32Array(bound);
    for (const label of labels) if (label >= 0) sizes[label]++;

    const { grey, colors: wheel } = this.palette;
    const colors: string[] = new Array(bound).fill(grey);
    const passing: number[] = [];
    sizes.forEach((size, label) => {
      const final = this.final[this.numbers[label]];
      if (size > 1 && (!final || final === grey)) passing.push(label);
      else if (size > 1) colors[label] = final;
    });
    for (const label of passing.sort((a, b) => sizes[b] - sizes[a])) {
      const slot = this.slots.get(label) ?? this.final.length + this.slots.size;
      this.slots.set(label, slot);
      colors[label] = wheel[slot % wheel.length];
    }
    return { groups: labels, colors };
  }
}
