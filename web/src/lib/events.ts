/** Something that happens, and those who want to hear of it. */
export class Emitter<T = void> {
  private readonly listeners = new Set<(value: T) => unknown>();

  on(listener: (value: T) => unknown, until?: AbortSignal): void {
    this.listeners.add(listener);
    until?.addEventListener("abort", () => this.listeners.delete(listener));
  }

  emit(value: T): void {
    for (const listener of [...this.listeners]) listener(value);
  }
}

export const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Makes a function that passes on only the answer to the newest request, so that a slow one cannot overwrite it. */
export function newestOnly() {
  let newest: unknown;
  return async <T>(request: Promise<T>, use: (value: T) => unknown): Promise<void> => {
    newest = request;
    try {
      const value = await request;
      if (newest === request) await use(value);
    } catch (error) {
      if (newest === request) throw error;
    }
  };
}
