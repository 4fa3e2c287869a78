import { expect, type Locator, type Page } from "@playwright/test";
import type { Graph, Run } from "../../src/lib/types";
import { downloadFrom } from "./fixtures";

/** The Explore page, by the names that a user sees. */
export class Explore {
  constructor(readonly page: Page) {}

  get picture() {
    return this.page.locator(".graph-view");
  }

  get result() {
    return this.page.getByRole("region", { name: "Result" });
  }

  get headline() {
    return this.result.getByRole("heading", { level: 2 });
  }

  get runs() {
    return this.page.getByRole("region", { name: "Runs" }).getByRole("listitem");
  }

  get slider() {
    return this.page.getByRole("slider", { name: "Step" });
  }

  get legend() {
    return this.page.getByRole("group", { name: "Legend" });
  }

  get dialog() {
    return this.page.getByRole("dialog");
  }

  async open(graph: Graph, run?: Run, query = ""): Promise<void> {
    await this.page.goto(`/graphs/${graph.id}?${run ? `run=${run.id}&` : ""}${query}`);
    await this.settled();
    if (run?.scores) await expect(this.slider).toHaveAttribute("aria-valuetext", "Result");
  }

  /** Waits until the layout stands still. */
  settled(timeout?: number): Promise<void> {
    return expect(this.page.locator("#stage")).toHaveAttribute("aria-busy", "false", { timeout });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByRole("region", { name: "New run" }).locator(`[name="${name}"]`);
  }

  choose(detector: string) {
    return this.page.getByLabel("Detector").selectOption(detector);
  }

  tab(name: string): Promise<void> {
    return this.page.getByRole("tab", { name }).click();
  }

  rows(table: string): Locator {
    return this.page.getByRole("table", { name: table, exact: true }).locator("tbody tr");
  }

  /** The value beside a name in a list of facts. */
  fact(name: string, within = this.result): Locator {
    return within.locator("dl > div", { has: this.page.locator(`dt:text-is("${name}")`) }).locator("dd");
  }

  async export(item: string): Promise<{ name: string; content: Buffer }> {
    await this.button("Export").click();
    return downloadFrom(this.button(item));
  }

  async rename(name: string): Promise<void> {
    await this.dialog.getByLabel("Name").fill(name);
    await this.dialog.getByRole("button", { name: "Rename" }).click();
    await expect(this.dialog).toBeHidden();
  }

  async sendFile(name: string, content: string | Buffer, action: string): Promise<void> {
    await this.dialog
      .getByLabel("File", { exact: true })
      .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
    await this.dialog.getByRole("button", { name: action, exact: true }).click();
  }
}
