import type { Kit } from "./node-kit.js";

/** For a host that does not announce it, such as the test helper. */
const FALLBACK_MS = 500;

/** Resolves once the nodes being deployed all exist, Catch nodes too, or when `signal` aborts. */
export function flowsStarted({ hub }: Kit, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      hub.off("started", done);
      signal.removeEventListener("abort", done);
      resolve();
    };
    const timer = setTimeout(done, FALLBACK_MS);
    hub.on("started", done);
    signal.addEventListener("abort", done);
  });
}
