import { expect, test } from "./support/fixtures";

test.use({ viewport: { width: 1440, height: 900 } });

test("home and compare", async ({ page, server }) => {
  await page.goto("/", { waitUntil: "networkidle" });
  await page.screenshot({ path: "docs/images/home.png" });

  const graph = await server.builtin("football");
  const runs = [await server.detect(graph, "leiden"), await server.detect(graph, "emcd-som")];
  await page.goto(`/graphs/${graph.id}/compare?a=${runs[0].id}&b=${runs[1].id}`);
  await expect(page.locator(".graph-view")).toBeVisible();
  await page.waitForLoadState("networkidle");
  await page.screenshot({ path: "docs/images/compare.png" });
});
