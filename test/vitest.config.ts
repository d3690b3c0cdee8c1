import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** These take longest, so they must not be left for the end. */
const FIRST = /(install|endurance|field|releases|unattended|streams|editor|mqtt|source-faults)\.test/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => FIRST.test(b.moduleId) - FIRST.test(a.moduleId));
  }
}

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 60_000,
    // More than there are cores: most tests wait for a process or a timer.
    maxWorkers: 4,
    sequence: { sequencer: LongestFirst },
    reporters: ["verbose"],
  },
});
