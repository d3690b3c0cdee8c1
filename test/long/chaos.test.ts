import { expect } from "vitest";
import { chaos } from "../support/chaos.js";
import { needing } from "../support/needs.js";

needing("mosquitto")("through every kind of fault, each call reaches MQTT, the notifier and the board", async () => {
  const { decoded, vanished, invented, reportedLost, unsettled, twice } = await chaos({
    calls: 180,
    faults: 20,
    seed: 1,
  });
  expect([vanished, invented, unsettled, twice.board, reportedLost]).toEqual([[], [], [], [], 0]);
  expect(twice.notifier.filter((during) => !during.includes("kill"))).toEqual([]);
  expect(decoded).toBeGreaterThan(120);
});
