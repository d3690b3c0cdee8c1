import type { Kit } from "./node-kit.js";

/** For a host that does not announce it, such as the test helper. */
const FALLBACK_MS = 500;

/** Resolves once the nodes being deployed all exist, Catch nodes too, or when `signal` aborts. */
export function flowsStarted({ RED }: Kit, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      RED.events.off("flows:started", done);
      signal.removeEventListener("abort", done);
      resolve();
    };
    const timer = setTimeout(done, FALLBACK_MS);
    RED.events.on("flows:started", done);
    signal.addEventListener("abort", done);
  });
}
