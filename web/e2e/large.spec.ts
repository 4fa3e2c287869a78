import { Explore } from "./support/explore";
import { expect, test } from "./support/fixtures";

test("above 100,000 nodes: a refusal before Run, the overview, paged tables and drill-down", async ({
  page,
  server,
}) => {
  // Forty stars of 2,501 nodes, with their hubs in a ring.
  const [stars, size] = [40, 2501];
  const edge = (v: number) => (v % size ? `${v} ${v - (v % size)}` : `${v} ${(v + size) % (stars * size)}`);
  const graph = await server.upload("stars.txt", Array.from({ length: stars * size }, (_, v) => edge(v)).join("\n"));
  const explore = new Explore(page);
  await explore.open(graph);
  await expect(page.getByText("Above 100,000 nodes, a graph is drawn as one circle a community.")).toBeVisible();

  await explore.choose("girvan-newman");
  await expect(page.getByRole("region", { name: "New run" })).toContainText(/would need about .*leiden/);
  await expect(explore.button("Run anyway")).toBeVisible();
  await explore.choose("leiden");
  await explore.button("Run").click();
  await expect(explore.picture).toHaveAccessibleName("Overview of 40 communities");

  await expect(explore.result).toContainText("1–25 of 40");
  await explore.button("Next page").click();
  await explore.button("Community 39").click();
  await expect(explore.result).toContainText("1–15 of 2,501");
  const csv = await explore.export("Partition (CSV)");
  expect(csv.content.toString().trim().split("\n")).toHaveLength(stars * size + 1);
  await explore.button("Open as a graph").click();
  await expect(explore.picture).toHaveAccessibleName("The graph: 2,501 nodes and 2,500 edges");
});

test("where edges are thinned, the page says so", async ({ page, server }) => {
  await page.route("**/view", (route) => route.continue({ url: `${route.request().url()}?max_edges=200` }));
  await new Explore(page).open(await server.builtin("football"));
  await expect(page.getByRole("region", { name: "Graph" })).toContainText("200 of the 613 edges are drawn");
});
