import type { Page } from "@playwright/test";
import type { Graph } from "../src/lib/types";
import { expect, expectAccessible, test } from "./support/fixtures";

const choose = (page: Page, name: string, content: string) =>
  page.locator("#drop-zone input").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

/** Fires the event that a browser would for dropped files or pasted text. */
const hand = (page: Page, kind: "drop" | "paste", items: Record<string, string>) =>
  page.evaluate(
    ({ kind, items }) => {
      const data = new DataTransfer();
      for (const [name, content] of Object.entries(items)) {
        if (kind === "drop") data.items.add(new File([content], name));
        else data.setData(name, content);
      }
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(kind === "drop" ? new DragEvent(kind, init) : new ClipboardEvent(kind, init));
    },
    { kind, items },
  );

test("a bad file names its line and stores nothing, and each guess can be changed", async ({ page, server }) => {
  await page.goto("/");
  await expectAccessible(page);
  const dialog = page.getByRole("dialog");
  const open = dialog.getByRole("button", { name: "Open graph" });
  await choose(page, "empty.csv", "");
  await expect(dialog.getByRole("alert")).toContainText("empty");
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await choose(page, "<i>ties.csv", "source;target;weight;calls\n<b>a;b;1;4\nb;c;heavy;2\nx;y;1;9\n");
  await expect(dialog.getByRole("alert")).toContainText(/<i>ties\.csv: line 3.*heavy/);
  await expect(dialog.getByRole("cell", { name: "<b>a" })).toBeVisible();
  await expect(open).toBeDisabled();
  await expectAccessible(page);
  expect(await server.call("GET", "/graphs")).toEqual([]);

  await dialog.getByRole("combobox", { name: "Weight" }).selectOption("calls");
  await expect(dialog.getByRole("status")).toHaveText("5 nodes · 3 edges");
  await expect(dialog.getByRole("columnheader", { name: /calls/ })).toContainText("weight");
  await dialog.getByText("Keep only part").click();
  await dialog.getByLabel("Largest component only").check();
  await expect(dialog.getByRole("status")).toHaveText("3 nodes · 2 edges");
  await open.click();
  await expect(page.locator("#graph-name")).toHaveText("<i>ties");
  expect(await server.call("GET", "/graphs")).toMatchObject([{ nodes: 3, total_weight: 6 }]);
});

test("dropped files and pasted cells become graphs, which can be renamed and deleted", async ({ page, server }) => {
  await page.goto("/");
  await hand(page, "drop", { "club.nodes.csv": "id,team\na,red\nb,blue\n", "club.edges.csv": "from,to\na,b\n" });
  await page.getByRole("button", { name: "Open graph" }).click();
  await page.waitForURL(/graphs/);
  expect((await server.call<Graph[]>("GET", "/graphs"))[0].attributes).toMatchObject([{ name: "team" }]);

  await page.goBack();
  await expect(page.getByRole("link", { name: "club" })).toBeVisible();
  await hand(page, "paste", { "text/plain": "From\tTo\r\nAda L\tBo\r\nBo\tCy\r\n" });
  await expect(page.getByRole("status")).toHaveText("3 nodes · 2 edges");
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Rename club" }).click();
  await page.getByLabel("Name", { exact: true }).fill('<img src=x> "chess"');
  await page.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: '<img src=x> "chess"' })).toBeVisible();
  await page.getByRole("button", { name: /^Delete .*chess/ }).click();
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Your graphs" })).toBeHidden();
  expect(await server.call("GET", "/graphs")).toEqual([]);
});

test("an upload shows its progress and can be cancelled", async ({ page, server }) => {
  await page.goto("/");
  const network = await page.context().newCDPSession(page);
  const slow = { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput: 100_000 };
  await network.send("Network.emulateNetworkConditions", slow);
  await choose(page, "long.csv", "a,b\n".repeat(2_000_000));
  await page.getByRole("button", { name: "Open graph" }).click();
  await expect(page.getByRole("status")).toHaveText(/^Sending long\.csv: [1-9]\d?%$/);
  const broken = page.waitForEvent("requestfailed", (request) => request.url().includes("/graphs"));
  await page.getByRole("button", { name: "Cancel" }).click();
  await broken;
  expect(await server.call("GET", "/graphs")).toEqual([]);
});

test("one click on a card runs a detector, and a generator explains its refusal", async ({ page, expectedErrors }) => {
  await page.goto("/");
  await page.getByRole("button", { name: /Karate club/ }).click();
  await expect(page.getByRole("region", { name: "Result" })).toContainText("0.420");

  await page.goto("/");
  await page.getByRole("button", { name: /LFR benchmark/ }).click();
  expectedErrors.push(/400/);
  await page.getByRole("spinbutton", { name: "Nodes" }).fill("20000000");
  await page.getByRole("button", { name: "Generate", exact: true }).click();
  await expect(page.getByRole("alert")).toContainText("limit");
  await page.getByRole("spinbutton", { name: "Nodes" }).fill("300");
  await page.getByRole("button", { name: "Generate", exact: true }).click();
  await expect(page.locator(".graph-size")).toContainText("300 nodes");
});
