import { expect } from "vitest";
import { chaos } from "../support/chaos.js";
import { needing } from "../support/needs.js";

needing("mosquitto")("through every kind of fault, each decoded call arrives and none is invented", async () => {
  const { decoded, vanished, invented, reportedLost } = await chaos({ calls: 180, faults: 18, seed: 1 });
  expect({ vanished, invented, reportedLost }).toEqual({ vanished: [], invented: [], reportedLost: 0 });
  expect(decoded).toBeGreaterThan(120);
});
