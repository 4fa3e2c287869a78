import { drawnHues } from "./support/canvas";
import { Explore } from "./support/explore";
import { expect, expectAccessible, test } from "./support/fixtures";

/** An edge list with no structure, from a linear congruential generator. */
function noise(nodes: number, edges: number): string {
  let state = 1;
  const draw = () => {
    state = (state * 48271) % 2147483647;
    return state % nodes;
  };
  const pairs = new Set<string>();
  while (pairs.size < edges) {
    const [u, v] = [draw(), draw()];
    if (u < v) pairs.add(`${u},${v}`);
  }
  return ["source,target", ...pairs].join("\n");
}

test("noise is called noise without being asked, and its instability is shown", async ({ page, server }) => {
  const explore = new Explore(page);
  const graph = await server.upload("noise.csv", noise(120, 300));
  await explore.open(graph, await server.detect(graph));
  await expect(explore.result.locator(".badge.warning")).toHaveText([/chance/, /stable/i]);
  await expect(explore.rows("Communities").first().getByRole("cell").last()).toHaveText(/^0\.[1-7]\d$/);

  await explore.result.getByRole("button", { name: /chance/ }).click();
  const significance = page.getByRole("group", { name: "Significance" });
  await expect(significance.getByRole("img")).toHaveAccessibleName(/Histogram of the modularity in 100 rewired graphs/);
  expect(Math.abs(Number(await explore.fact("z").innerText()))).toBeLessThan(3);
  await expect(significance).toContainText("as a whole, not each community");

  await explore.button("Show on the graph").click();
  await expect(explore.legend).toContainText(/Stability.*0\.4 to 0\.6/);
  await expect.poll(() => drawnHues(explore.picture)).toContain("#f0a13c");
  await expectAccessible(page);
  const report = (await explore.export("Report (HTML)")).content.toString();
  expect(report).toContain(await significance.locator("p").first().innerText());

  await explore.button("Open the consensus").click();
  await expect(explore.runs).toHaveText([/^Consensus of Leiden/, /^Leiden/]);
  await expect(explore.result).toContainText("Consensus of Leiden");
});

test("a sweep finds football's conferences, and a click opens a point", async ({ page, server }) => {
  const explore = new Explore(page);
  const graph = await server.builtin("football");
  await explore.open(graph, await server.detect(graph), "tab=trust");
  await expect(explore.button("Far above chance")).toBeVisible();
  await explore.button("Sweep the resolution").click();
  await explore.rows("Plateaus").filter({ hasText: /12$/ }).getByRole("button").click();
  await expect(explore.headline).toHaveText("12 communities");
  await expect(explore.runs).toHaveText([/12 communities · resolution/, /10 communities/]);

  const plot = page.getByRole("group", { name: "Resolution sweep" }).locator(".u-over");
  await plot.click({ position: { x: 1, y: 20 } });
  await expect(explore.headline).toHaveText("1 community");
  await expect(explore.result).toContainText(/single community|one community/);
  await expectAccessible(page);
  await page.goBack();
  await expect(explore.headline).toHaveText("12 communities");
});

test("a costly test waits to be asked, shows progress and can be cancelled", async ({ page, server }) => {
  const explore = new Explore(page);
  const graph = await server.builtin("football");
  await explore.open(graph, await server.detect(graph, "som", { restarts: 300 }), "tab=trust");
  const significance = page.getByRole("group", { name: "Significance" });
  await significance.getByRole("button", { name: "Test against chance" }).click();
  await expect(significance.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d/);
  await significance.getByRole("button", { name: "Cancel" }).click();
  await expect(significance.getByRole("button", { name: "Test against chance" })).toBeVisible();
});
