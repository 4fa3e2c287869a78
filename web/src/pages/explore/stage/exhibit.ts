import type { GraphView } from "../../../graph/view";
import type { Sign } from "./overlay";

/** What the stage shows: every node, or one node a community. */
export interface Exhibit {
  /** Absent until there is something to draw. */
  readonly view?: GraphView;
  /** What is left out of the picture, or how to go on from it. */
  readonly note: string;
  /** Brings the picture in line with the workbench, and returns its legend. stepped says that playback has moved. */
  paint(stepped: boolean): Legend;
}

export interface Legend {
  /** What colour means. Without it, colour means community and the table beside the graph is its legend. */
  title?: string;
  colors: Sign[];
  signs: Sign[];
}

/** What an exhibit gets from the stage. */
export interface Mount {
  host: HTMLElement;
  /** Ends when the exhibit is taken down. */
  life: AbortSignal;
  /** Shows that the exhibit is busy, with the share done if known. */
  wait(text: string, share?: number): void;
  /** Asks to be painted. */
  repaint(): void;
}
