// FLEX and SAME against recordings and multimon-ng, and in a whole station.

import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { encodeCalls, parseOutgoing, toWav } from "../packages/core/src/index.js";
import { modulateBurst } from "../packages/core/src/protocols/same/encoder.js";
import { join, RATE, scale, silence, tones } from "../packages/core/test/support/signals.js";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, inlet, NodeRed, node, running, tap } from "./support/node-red.js";
import { samplesOf } from "./support/real-sound.js";
import { pcm } from "./support/senders.js";
import { decode, recording, run } from "./support/tools.js";

const SPEECH = "/usr/share/asterisk/sounds/en_US_f_Allison/demo-instruct.wav";
const started = running(afterEach);
let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop());

const multimon = (demodulator, texts) =>
  String(
    run("multimon-ng", ["-q", "-t", "raw", "-a", demodulator, "-"], {
      input: pcm(texts, { rateHz: RATE, pauseMs: 300 }),
    }),
  );

needing("flex-p2000.flac")("P2000 off the air gives its 26 pages letter for letter, and nothing else", () => {
  const units = "521 136 141 311 321 511 231 561 531 483 169 599 551 651 221 285 441 442 745 571 691 331 541 232 461";
  const text = "Test: Proefalarm Ochtend Brandweer Veiligheidsregio Rotterdam Rijnmond.";
  const calls = decode([recording("flex-p2000.flac"), "--protocols", "all"]);
  expect(calls.map(({ address, text, damaged, incomplete }) => [address, text, damaged ?? incomplete])).toEqual([
    ["1180000", "TESTOPROEP MOB", undefined],
    ...units.split(" ").map((unit) => [`1400${unit}`, text, undefined]),
  ]);
});

needing("same-weekly-test.flac")("another's SAME encoder gives one record", () => {
  expect(decode([recording("same-weekly-test.flac"), "--protocols", "all"])).toMatchObject([
    {
      header: "ZCZC-WXR-RWT-020103-020209-020091-020121-029047-029165-029095-029037+0030-3650000-KEAX/NWS-",
      eventClass: "test",
    },
  ]);
});

needing("multimon-ng")("multimon-ng reads our FLEX in each mode and phase, and our SAME", () => {
  const ways = [
    "1600/2/A",
    "3200/2/A",
    "3200/2/C",
    "3200/4/A",
    "3200/4/C",
    ..."ABCD".split("").map((phase) => `6400/4/${phase}`),
  ];
  const lines = multimon("FLEX", [
    ...ways.map((way) => `flex:1234567@${way}:In ${way}`),
    "flex:25/numeric:112",
    "flex:1+2:Both",
  ]);
  expect(lines.match(/(?<=001234567\|ALN\|In ).*/g)).toEqual(ways);
  expect(lines).toMatch(/\[000000025\] NUM 112\n.*\|002029568 000000001 000000002\|ALN\|Both\n$/);
  const header = "ZCZC-CIV-RMT-039000+0100-3161448-ERN/KLT -";
  expect(multimon("EAS", `same:${header}`)).toBe(`EAS: ${header}\n${"EAS: NNNN\n".repeat(3)}`);
});

const station = (ticks, rules, ...ends) => [
  inlet("in", "source"),
  node("source", "audio-source", { kind: "messages" }, "decoder"),
  node("decoder", "decoder", ticks, "rules"),
  node("rules", "qre-matcher", { rules, directory: "names" }, "incident"),
  node("incident", "incident", {}, ends),
];

needing("mosquitto")(
  "a P2000 group call is one incident in Home Assistant, with the names of the usual list",
  async () => {
    const broker = await started(Mosquitto.start());
    const { wait } = await broker.subscribe();
    const list =
      '"1420033";"Ambulance";"Rotterdam-Rijnmond";"Barendrecht";"17-133";""\n"1420999";"Ambulance";"Rotterdam-Rijnmond";"";"Monitorcode";""';
    const urgent = [{ kind: "field", field: "flex.priority", choices: ["A1"] }];
    await red.deploy(
      station({ flex: true }, [{ name: "Ambulance", pattern: "flex:00142xxxx", conditions: urgent }], "out"),
      node("out", "mqtt-publisher", { broker: "broker", discovery: true, deviceId: "pi" }),
      config("names", "directory", { entries: list }),
      config("broker", "mqtt-broker", { url: broker.url }),
    );
    const calls = ["flex:1420033:B2 Planned", "flex:1420033+1420999:A1 Voorbeeldstad rit: 123456"].map(parseOutgoing);
    await red.send("in", { payload: toWav(encodeCalls(calls), RATE) });
    const [alarm, update] = (await wait(/^selcall.*\/incident$/, 2)).map(({ payload }) => payload);
    expect([alarm.event_type, update.event_type, update.incident]).toEqual(["alarm", "update", alarm.incident]);
    expect(update.summary).toMatch(
      /Ambulance Barendrecht - 17-133 and Ambulance Rotterdam-Rijnmond - Monitorcode.*A1 Voorbeeldstad/,
    );
    expect((await wait(/^homeassistant\/device/))[0].payload.components.call.event_types).toEqual(
      expect.arrayContaining(["flex", "same"]),
    );
  },
);

needing("sox", SPEECH)(
  "a warning's message is kept through its pauses and up to the end mark, though the station talks on",
  async () => {
    await red.deploy(
      station({ same: true }, [{ name: "Home", pattern: "same:039137" }], "recorder", "incidents"),
      node("recorder", "recorder", { maxSeconds: 20 }, [], "recordings"),
      config("names", "directory", { entries: "same:039137;Putnam County" }),
      tap("recordings"),
      tap("incidents"),
    );
    const thrice = (text) => Array(3).fill(join(scale(modulateBurst(text, RATE), 0.4), silence(1)));
    const speech = samplesOf(SPEECH, "trim", 0, 6);
    const alert = join(
      ...thrice("ZCZC-WXR-TOR-539137+0030-1591829-KCLE/NWS-"),
      scale(tones([[1050, 8000]]), 0.4),
      speech,
      silence(7),
      speech,
    );
    await red.send("in", { payload: toWav(join(speech, alert, ...thrice("NNNN"), speech, speech), RATE) });
    const [{ seconds, hasSpeech }] = await red.payloads("recordings", 1);
    expect([Math.round(seconds), hasSpeech]).toEqual([Math.round(1 + alert.length / RATE), true]);
    const [alarm, withMessage] = await red.payloads("incidents", 2);
    expect([alarm.summary, withMessage.news]).toEqual([
      expect.stringMatching(/Putnam County.*Tornado warning/),
      ["recording"],
    ]);
  },
);
