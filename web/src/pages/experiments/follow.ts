import { fill, h } from "../../lib/dom";
import { sleep } from "../../lib/events";
import { explain } from "../../lib/format";
import { ApiError } from "../../lib/http";
import { notice } from "../../lib/widgets";

const pause = 500;

/**
 * Calls refresh until it returns false, and goes on trying while the server is away.
 * The returned element says so meanwhile.
 */
export function follow(refresh: () => Promise<boolean>): HTMLElement {
  const trouble = h("div", { hidden: true });
  const loop = async () => {
    for (let more = true; more; ) {
      const began = performance.now();
      try {
        more = await refresh();
        trouble.hidden = true;
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        more = error.status === 0 || error.status >= 500;
        const text = more
          ? "The server or its database does not answer. Results so far are kept, and this page keeps trying."
          : explain(error);
        if (trouble.hidden || trouble.textContent !== text)
          fill(trouble, notice(text, more ? "warning" : "error")).hidden = false;
      }
      // A large report is costly to sum up, so watching takes at most a tenth of the time.
      await sleep(Math.min(Math.max(pause, 9 * (performance.now() - began)), 10_000));
    }
  };
  loop();
  return trouble;
}
