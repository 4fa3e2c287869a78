import { Emitter } from "../lib/events";
import type { RecordedStep, Recording } from "./recording";

/** However quick the run was, it plays for about this long, but never slower than the least rate. */
const playSeconds = 5;
const leastStepsPerSecond = 2.5;
/** How long to wait for the end of a quick run, which settles its colours and its pace, before playing. */
const graceMilliseconds = 500;

/** A position in a recording, which moves by itself while playing. */
export class Player {
  /** The step shown, or -1 before the first. */
  index = -1;
  /** Each node's label at that step. */
  readonly labels: Int32Array;
  /** The nodes that changed community on the way to that step. */
  moved: number[] = [];
  playing = false;
  /** Whether it stays on the newest step as steps arrive. */
  following: boolean;
  speed = 1;
  /** The step shown changed. */
  readonly stepped = new Emitter();
  /** Anything changed: the step, playing or not, or the recording. */
  readonly changed = new Emitter();
  private frame = 0;

  /** "play" starts from the first step; "latest" stays on the newest one until the user takes over. */
  constructor(
    readonly recording: Recording,
    start: "play" | "latest",
  ) {
    this.labels = new Int32Array(recording.nodeCount).fill(-1);
    this.following = start === "latest";
    recording.changed.on(() => this.following || this.changed.emit());
    if (start === "play") this.play();
    else this.follow();
  }

  get step(): RecordedStep | undefined {
    return this.recording.steps[this.index];
  }

  /** Whether the run has ended and its last step is shown. */
  get finished(): boolean {
    return this.recording.end !== null && this.index === this.recording.steps.length - 1;
  }

  play(): void {
    this.halt();
    this.playing = true;
    if (this.finished) this.moveTo(0);
    const started = performance.now();
    let [last, due] = [started, 0];
    const tick = () => {
      const now = performance.now();
      const { steps, end } = this.recording;
      const rate = Math.max(leastStepsPerSecond, steps.length / playSeconds) * this.speed;
      // A frame that comes very late, as in a hidden tab, must not skip the whole story.
      due += (Math.min(now - last, 250) / 1000) * rate;
      last = now;
      if (this.index < 0) {
        due = 0;
        if (end || now - started > graceMilliseconds) this.moveTo(0);
      } else if (due >= 1) {
        this.moveTo(this.index + Math.floor(due));
        due %= 1;
      }
      if (this.finished) this.pause();
      else this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(tick);
    this.changed.emit();
  }

  pause(): void {
    this.halt();
    this.changed.emit();
  }

  toggle(): void {
    if (this.playing) this.pause();
    else this.play();
  }

  /** Pauses and shows a step. */
  seek(index: number): void {
    this.halt();
    this.moveTo(index);
    this.changed.emit();
  }

  /** Stays on the newest step until the run ends. */
  follow(): void {
    this.halt();
    this.following = true;
    const started = performance.now();
    const tick = () => {
      const { steps, end } = this.recording;
      if (end || this.index >= 0 || performance.now() - started > graceMilliseconds) this.moveTo(steps.length - 1);
      if (end) this.halt();
      else this.frame = requestAnimationFrame(tick);
      if (end || this.recording.dropped !== dropped) this.changed.emit();
      dropped = this.recording.dropped;
    };
    let { dropped } = this.recording;
    this.frame = requestAnimationFrame(tick);
  }

  close(): void {
    this.halt();
    this.recording.close();
  }

  private halt(): void {
    cancelAnimationFrame(this.frame);
    this.playing = this.following = false;
  }

  private moveTo(wanted: number): void {
    const { steps } = this.recording;
    const target = Math.min(Math.max(wanted, 0), steps.length - 1);
    if (target === this.index) return;
    const { labels } = this;
    const earlier = labels.slice();
    const apply = (nodes: Int32Array, values: Int32Array) => {
      for (let i = 0; i < nodes.length; i++) labels[nodes[i]] = values[i];
    };
    for (; this.index < target; this.index++) apply(steps[this.index + 1].nodes, steps[this.index + 1].after);
    for (; this.index > target; this.index--) apply(steps[this.index].nodes, steps[this.index].before);
    this.moved = [];
    for (let v = 0; v < labels.length; v++) if (earlier[v] >= 0 && earlier[v] !== labels[v]) this.moved.push(v);
    this.stepped.emit();
    this.changed.emit();
  }
}
