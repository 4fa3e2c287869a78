import { sleep } from "../lib/events";
import { ApiError, call, openSocket } from "../lib/http";
import type { Positions } from "../lib/types";

export interface LayoutOptions {
  /** The run whose communities are pulled together. */
  run?: string;
  /** Gets the frames of a layout that is still settling, at a pace that the eye can follow. */
  frame?: (positions: Positions) => void;
  progress?: (share: number) => void;
  signal?: AbortSignal;
}

type Message = Partial<Positions> & { type: "frame" | "progress" | "end"; progress?: number; error?: string };

const settleMilliseconds = 1400;

/** Gets a graph's layout, which the server computes the first time. */
export async function loadLayout(
  graph: string,
  { run, frame, progress, signal }: LayoutOptions = {},
): Promise<Positions> {
  const path = `/graphs/${graph}/layout`;
  const frames: Positions[] = [];
  let last: Message | undefined;
  let open = true;
  const socket = openSocket(`${path}/stream`, { run });
  socket.onopen = () => {
    if (signal?.aborted) socket.close();
    else signal?.addEventListener("abort", () => socket.close());
  };
  socket.onmessage = ({ data }) => {
    const message: Message = JSON.parse(data);
    if (message.type === "end") last = message;
    else progress?.(message.progress ?? 0);
    if (message.type === "frame" && frame) frames.push(message as Positions);
  };
  socket.onclose = () => {
    open = false;
  };

  for (let shown = -1, began = 0; (open && !last) || shown < frames.length - 1; await sleep(25)) {
    signal?.throwIfAborted();
    if (!frames.length) continue;
    began ||= performance.now();
    const due = Math.min(
      Math.floor((frames.length * (performance.now() - began)) / settleMilliseconds),
      frames.length - 1,
    );
    if (due > shown) frame?.(frames[due]);
    shown = Math.max(shown, due);
  }
  signal?.throwIfAborted();
  if (last?.error) throw new ApiError(last.error, 500);
  // A stream that was dropped leaves the plain request, which waits for the same layout.
  return (last as Positions | undefined) ?? call<Positions>("GET", path, { query: { run }, signal });
}
