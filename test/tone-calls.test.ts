// Tone calls from real radios.

import { expect } from "vitest";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, inlet, NodeRed, node } from "./support/node-red.js";
import { decode, fault, recording, selcall, until } from "./support/tools.js";

const CCIR = ["ccir-off-air-1.flac", "ccir-off-air-2.flac"];
const ZVEI = ["zvei-microphone-1.flac", "zvei-microphone-2.flac"];
const outline = ({ address, follows, caller, status, siren }) =>
  [address, follows && `after ${follows}`, caller && `from ${caller}`, status, siren].filter(Boolean).join(" ");

needing(
  ...CCIR,
  ...ZVEI,
  "mosquitto",
)("the four recordings give exactly their eight calls to a broker's client", async () => {
  const [red, broker] = await Promise.all([NodeRed.start(), Mosquitto.start()]);
  try {
    const subscriber = await broker.subscribe("selcall/#");
    const receiver = (standard) => [
      inlet(`in-${standard}`, `source-${standard}`),
      node(`source-${standard}`, "audio-source", { name: standard }, standard),
      node(standard, "tone-decoder", { standard }, "filter"),
    ];
    await red.deploy(
      receiver("ccir"),
      receiver("zvei1"),
      node("filter", "repeat-filter", {}, "publisher"),
      node("publisher", "mqtt-publisher", { broker: "broker" }),
      config("broker", "mqtt-broker", { url: broker.url }),
    );
    await red.send("in-ccir", ...CCIR.map((name) => ({ filename: recording(name) })));
    await subscriber.wait(/./, 4);
    await red.send("in-zvei1", ...ZVEI.map((name) => ({ filename: recording(name) })));
    // Anything invented would come before this one.
    await red.send("in-zvei1", { payload: selcall(["encode", "tone:99999"]).stdout });
    await until(() => subscriber.on(/99999/).length > 0);
    expect(subscriber.received.slice(0, -1).map(({ payload }) => outline(payload))).toEqual([
      "23533",
      "00501 after 23533",
      "00501",
      "00529 after 00501",
      "14517",
      "76845 after 14517",
      "50545",
      "76845 after 50545",
    ]);
  } finally {
    await Promise.all([red.stop(), broker.stop()]);
  }
});

needing(...CCIR, ...ZVEI)("with a layout, each recording is one call", () => {
  const layout = ["--layout", "address:5,caller:5"];
  const calls = [
    ...decode([...CCIR.map(recording), "--tones", "ccir", ...layout]),
    ...decode([...ZVEI.map(recording), ...layout]),
  ];
  expect(calls.map(outline)).toEqual(["23533 from 00501", "00501 from 00529", "14517 from 76845", "50545 from 76845"]);
});

needing(...CCIR)("under the wrong standard the command names the right one, once", () => {
  const { text, stderr } = selcall(["decode", ...CCIR.map(recording)]);
  expect([text, stderr.match(/.*--tones.*/g)]).toEqual([
    "",
    ["selcall: some tones fit ccir, pccir better than zvei1: try --tones ccir"],
  ]);
});

const BESIDE = [
  "then-speech",
  "over-speech",
  "after-repeater-tone",
  "then-beep",
  "first-clipped",
  "first-long",
  "last-long",
];
const FAULTS = [...BESIDE, "address-and-status", "then-wake-at-once"].map((name) => fault(`tone-${name}`));
needing(...FAULTS)("a call is read whatever lies beside it", () => {
  expect(decode(FAULTS.map(recording)).map(outline)).toEqual([...FAULTS.map(() => "23282"), "23282 wake"]);
  expect(decode([recording(fault("tone-address-and-status")), "--layout", "address:5,status:2"]).map(outline)).toEqual([
    "23282 37",
  ]);
});
