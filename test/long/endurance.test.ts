import { expect } from "vitest";
import { callsThroughOutages, leaksOverRedeploys } from "../support/durability.js";
import { needing } from "../support/needs.js";

const test = needing("mosquitto");

test("1,000 calls come through 20 broker restarts and 5 kills, in order and unchanged", async () => {
  const { sent, firstArrivals } = await callsThroughOutages({ calls: 1000, restarts: 20, kills: 5 });
  expect(firstArrivals).toEqual(sent);
}, 240_000);

needing("mosquitto", "pgrep")(
  "100 redeploys leak no process, socket or listener",
  async () => {
    const { first, last, log } = await leaksOverRedeploys(100);
    expect(last.children).toBe(1);
    expect(last.listeners).toBe(first.listeners);
    // The test's own HTTP connections come and go.
    expect(last.descriptors).toBeLessThanOrEqual(first.descriptors + 2);
    expect(log).not.toMatch(/in use|MaxListeners|\[error\]/);
  },
  240_000,
);
