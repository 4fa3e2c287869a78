import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Builds the binary once for all tests, unless $COTERIE names one. */
export default function build(): (() => void) | undefined {
  if (process.env.COTERIE) return;
  const folder = mkdtempSync(join(tmpdir(), "coterie-build-"));
  process.env.COTERIE = join(folder, "coterie");
  execFileSync("go", ["build", "-o", process.env.COTERIE, "./cmd/coterie"], { stdio: "inherit" });
  return () => rmSync(folder, { recursive: true });
}
