import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { testTimeout: 120_000, hookTimeout: 60_000, maxWorkers: 4, reporters: ["verbose"] },
});
