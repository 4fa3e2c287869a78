import type { Results } from "../src/pages/experiments/api";
import { expect, test } from "./support/fixtures";

test.use({ viewport: { width: 1440, height: 900 } });

test("an experiment", async ({ page, server }) => {
  const { id } = await server.call<Results>("POST", "/experiments", {
    name: "Accuracy as the groups blur",
    graphs: [{ generator: "gn", params: { z_out: "4:9" } }],
    detectors: ["leiden", "som", "fast-greedy", "label-propagation"].map((algorithm) => ({ algorithm })),
  });
  await page.goto(`/experiments/${id}`);
  await expect(page.getByText("Done", { exact: true })).toBeVisible({ timeout: 150_000 });
  await page.screenshot({ path: "docs/images/experiment.png" });
});
