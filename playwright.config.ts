import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((f) => join(f, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("The browser tests need Chromium: put it on PATH, or name it in $CHROMIUM.");
  return found;
}

export default defineConfig({
  globalSetup: "./web/e2e/support/build.ts",
  // WebGL drawn in software takes more than one core, so a second worker would only slow the first.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: !!process.env.CI,
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 45_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: ["--enable-unsafe-swiftshader"] },
  },
  projects: [
    { name: "e2e", testDir: "web/e2e", testMatch: "*.spec.ts" },
    { name: "pictures", testDir: "web/e2e", testMatch: "*pictures.ts" },
    { name: "bench", testDir: "web/e2e", testMatch: "bench.ts" },
  ],
});
