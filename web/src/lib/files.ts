import { h } from "./dom";
import { type Query, send } from "./http";

export function saveFile(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Downloads from the API. Unlike a link, it can report a refusal and be cancelled. */
export async function download(path: string, query?: Query, signal?: AbortSignal): Promise<void> {
  const response = await send("GET", path, { query, signal });
  saveFile(await response.blob(), offeredName(response.headers.get("Content-Disposition") ?? ""));
}

function offeredName(disposition: string): string {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition);
  if (encoded) return decodeURIComponent(encoded[1]);
  const plain = /filename=(?:"((?:\\.|[^"])*)"|([^;]+))/.exec(disposition);
  return plain?.[1]?.replace(/\\(.)/g, "$1") ?? plain?.[2] ?? "download";
}
