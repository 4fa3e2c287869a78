import type { Page } from "@playwright/test";
import type { Graph } from "../src/lib/types";
import { Explore } from "./support/explore";
import { expect, test } from "./support/fixtures";

const mostSteps = 30;

/** Steps through a run, and returns the main thread's processor time for each step, drawing included, in ms. */
async function stepCosts(page: Page, explore: Explore): Promise<number[]> {
  const tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async () => {
    const { metrics } = await tools.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  const slider = await explore.slider.elementHandle();
  const show = (step: number) =>
    slider?.evaluate(async (input: HTMLInputElement, value) => {
      input.valueAsNumber = value;
      input.dispatchEvent(new Event("input"));
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    }, step);
  const last = Number(await explore.slider.getAttribute("max"));
  const steps = Math.min(last, mostSteps);
  const costs: number[] = [];
  await show(0);
  for (let i = 1; i <= steps; i++) {
    const before = await busy();
    await show(Math.round((i * last) / steps));
    costs.push((await busy()) - before);
  }
  return costs.sort((a, b) => a - b);
}

test.use({ viewport: { width: 1440, height: 900 } });

for (const nodes of [10_000, 100_000, 1_000_000]) {
  test(`LFR with ${nodes} nodes`, async ({ page, server }) => {
    test.setTimeout(900_000);
    const graph = await server.call<Graph>("POST", "/generators/lfr", { params: { nodes, mixing: 0.3 }, seed: 1 });
    const run = await server.detect(graph);
    const explore = new Explore(page);
    const began = Date.now();
    await page.goto(`/graphs/${graph.id}?run=${run.id}`);
    await expect(explore.rows("Communities").first()).toBeVisible();
    const table = (Date.now() - began) / 1000;
    await explore.settled(600_000);
    await expect(explore.picture).toBeVisible();
    const picture = (Date.now() - began) / 1000;
    await expect(explore.slider).toHaveAttribute("aria-valuetext", "Result");
    const costs = await stepCosts(page, explore);
    console.log(
      `${graph.nodes} nodes, ${graph.edges} edges: table after ${table.toFixed(1)} s, picture after ${picture.toFixed(1)} s;`,
      `${costs.length} steps, median ${costs[costs.length >> 1].toFixed(1)} ms, worst ${costs.at(-1)?.toFixed(1)} ms`,
    );
  });
}
