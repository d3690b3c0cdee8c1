import { defineConfig } from "vitest/config";

// The core has no global state, and the modems are fast only once they have been compiled.
export default defineConfig({ test: { testTimeout: 120_000, isolate: false } });
