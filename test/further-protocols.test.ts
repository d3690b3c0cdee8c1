// The protocols that are off by default, through a whole station.

import { expect } from "vitest";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, inlet, NodeRed, node } from "./support/node-red.js";
import { decode, fault, recording, selcall, until } from "./support/tools.js";

const TRAFFIC = ["two-tone:603-925", "dtmf:*12#", "mdc1200:1828/emergency", "dup-fec-2:THE QUICK BROWN FOX JUMPS"];
const RULES = ["two-tone:600-928", "dtmf:*1x#", "mdc1200:18xx/emergency", "dup-fec-2:all"];

needing("mosquitto")("once ticked, each is matched, named and published", async () => {
  const [red, broker] = await Promise.all([NodeRed.start(), Mosquitto.start()]);
  try {
    const subscriber = await broker.subscribe("selcall/#");
    const ticks = Object.fromEntries(RULES.map((rule) => [rule.split(":")[0], true]));
    const rules = [{ name: "Ours", pattern: RULES.join(", ") }];
    await red.deploy(
      inlet("in", "source"),
      node("source", "audio-source", { kind: "messages" }, "decoder"),
      node("decoder", "decoder", ticks, "filter"),
      node("filter", "repeat-filter", {}, "matcher"),
      node("matcher", "qre-matcher", { rules, directory: "names" }, "publisher"),
      node("publisher", "mqtt-publisher", { broker: "broker" }),
      config("broker", "mqtt-broker", { url: broker.url }),
      config("names", "directory", { entries: "two-tone:600-928;Station 1\nmdc1200:1828;Engine 2\ndtmf:*12#;Gate" }),
    );
    await red.send("in", { payload: selcall(["encode", ...TRAFFIC, "--pause", 2000]).stdout });
    const calls = () => new Map(subscriber.received.map(({ payload }) => [payload.protocol, payload]));
    await until(() => Object.keys(ticks).every((protocol) => calls().has(protocol)));
    expect(Object.fromEntries(calls())).toMatchObject({
      "two-tone": { address: "603-925", name: "Station 1" },
      dtmf: { address: "*12#", name: "Gate" },
      mdc1200: { emergency: true, name: "Engine 2" },
      "dup-fec-2": { text: "THE QUICK BROWN FOX JUMPS" },
    });
    expect(red.tapped("errors")).toEqual([]);
  } finally {
    await Promise.all([red.stop(), broker.stop()]);
  }
});

const RIGHT = {
  [fault("dtmf-overdriven")]: ["2580369147"],
  [fault("dtmf-fast")]: ["258####177"],
  [fault("dtmf-lone-key")]: ["1"],
  [fault("dtmf-long-key")]: ["1234"],
  [fault("dtmf-dropout")]: ["1234"],
  "dtmf-off-air-1.flac": ["461####333"],
  "dtmf-off-air-2.flac": ["*00#0501#99"],
  [fault("two-tone-short-b")]: ["1082-1232 pair", "1423-1598 pair", "643-819 pair"],
  [fault("two-tone-shared-tone")]: ["601-788 pair", "788-652 pair"],
  "hi-low.flac": [expect.stringMatching(/^80[67]-1506 hi-low$/)],
  "pulsed.flac": [expect.stringMatching(/^101[01] pulsed$/)],
};

for (const [file, calls] of Object.entries(RIGHT))
  needing(file)(`${file} is read right, and nothing else`, () => {
    const heard = decode([recording(file), "--protocols", "all"]);
    expect(heard.map(({ address, kind }) => [address, kind].filter(Boolean).join(" "))).toEqual(calls);
  });

needing(fault("two-tone-vocoder"))("a page on a vocoder's grid matches with a wider tolerance", () => {
  const matches = (...args) =>
    decode([recording(fault("two-tone-vocoder")), "--protocols", "two-tone", "--match", ...args]).length;
  expect(matches("two-tone:349-483.5")).toBe(0);
  expect(matches("two-tone:349-483.5~4")).toBe(1);
  expect(matches("two-tone:349-483.5", "--two-tone-tolerance", 4)).toBe(1);
});
