// From a matched call to an incident, its recording, and MQTT.

import { existsSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Random } from "../packages/core/src/dsp/random.js";
import { encodeCalls, parseOutgoing, toWav } from "../packages/core/src/index.js";
import { RATE } from "../packages/core/test/support/signals.js";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, inlet, NodeRed, node, running, tap } from "./support/node-red.js";
import { calls } from "./support/publishing.js";
import { floatsOf, samplesOf } from "./support/real-sound.js";
import { StandIn } from "./support/services.js";
import { decode, run, selcall, until } from "./support/tools.js";

const started = running(afterEach);
let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop());

const SPEECH = "/usr/share/asterisk/sounds/en_US_f_Allison/demo-instruct.wav";
const sound = (...texts) => encodeCalls(texts.map(parseOutgoing), { rateHz: RATE, pauseMs: 0 });
/** Each part is its start in seconds and its samples, over a bed of noise. */
function scene(seconds, noiseAt, ...parts) {
  const random = new Random(1);
  const samples = new Float32Array(seconds * RATE).map((_, n) => noiseAt(n / RATE) * random.gaussian());
  for (const [start, part] of parts) for (const [n, sample] of part.entries()) samples[start * RATE + n] += sample;
  return toWav(samples, RATE);
}

const station = (name, { windowSeconds = 10, ...recorder } = {}, ...ends) => [
  inlet("in", "source"),
  node("source", "audio-source", { kind: "messages" }, "decoder"),
  node("decoder", "decoder", {}, "rules"),
  node("rules", "qre-matcher", { rules: [{ name: "Wache", pattern: "23282, 1234567" }] }, `incident-${name}`),
  node(`incident-${name}`, "incident", { windowSeconds }, [name, ...ends]),
  node(name, "recorder", recorder, "incidents", "recordings"),
  ["incidents", "recordings"].map(tap),
];

needing(
  "sox",
  "ffmpeg",
  SPEECH,
)("the announcement follows the alarm as an MP3, which ends with the speech though the squelch is open", async () => {
  const [ntfy, telegram] = await Promise.all(["ntfy", "telegram"].map((name) => started(StandIn.start(name))));
  await red.deploy(
    station("speech", {}, "ntfy", "telegram"),
    [ntfy, telegram].map(({ service, settings }) => node(service, "notifier", settings)),
  );
  const carrierOnly = (at) => (at > 4.5 && at < 27 ? 0.01 : 0.2);
  await red.send("in", {
    payload: scene(50, carrierOnly, [5, sound("tone:23282/fire")], [16, samplesOf(SPEECH, "trim", 0, 10)]),
  });
  const incidents = await red.payloads("incidents", 3);
  expect(incidents.map(({ news, incident }) => [...news, incident])).toEqual(
    ["alarm", "note", "recording"].map((news) => [news, incidents[0].incident]),
  );
  const { file, seconds, hasSpeech } = incidents[2].recording;
  expect([Math.round(seconds / 2), hasSpeech]).toEqual([12, true]);
  expect(statSync(file).size).toBeLessThan(110_000);
  const played = run("ffmpeg", ["-i", file, "-f", "f32le", "-ar", RATE, "-"]);
  expect(decode(["-"], toWav(floatsOf(played), RATE))[0]).toMatchObject({
    address: "23282",
    offset: expect.closeTo(1.1, 0),
  });
  expect((await ntfy.wait(2))[1].bytes).toHaveLength(statSync(file).size);
  expect((await telegram.wait(2))[1].form.get("audio").size).toBe(statSync(file).size);

  // An incident from elsewhere cannot make the notifier send any other file.
  const secret = join(red.userDir, "other.mp3");
  writeFileSync(secret, "secret");
  await red.deploy(inlet("in", "ntfy"), node("ntfy", "notifier", ntfy.settings));
  await red.send(
    "in",
    ...calls({ ...incidents[2], incident: "forged", recording: { file: secret, hasSpeech: true } }, "11111"),
  );
  await ntfy.wait(4);
  await red.deploy([]);
  expect(ntfy.requests.filter(({ method }) => method === "PUT")).toHaveLength(1);
});

test("tones, data and hiss are no speech, and the oldest recording gives way at the limits", async () => {
  await red.deploy(station("limits", { maxMegabytes: 0.05, maxSeconds: 30, windowSeconds: 0.1 }));
  const texts = [
    "tone:23282/fire",
    "tone:23282/wake",
    "pocsag:1234567:Brand in der Hauptstraße 12",
    "tone:23282/fire",
    "tone:23282/test",
  ];
  const files = [];
  for (const [i, text] of texts.entries()) {
    await red.send("in", {
      payload: scene(25, (at) => (at > 1.5 && at < 9 ? 0.01 : i % 2 ? 0.2 : 0), [2, sound(text)]),
    });
    const { file, hasSpeech, seconds } = (await red.payloads("recordings", i + 1))[i];
    expect([text, hasSpeech, seconds < 11]).toEqual([text, false, true]);
    files.push(file);
  }
  expect([existsSync(files[0]), existsSync(files[4])]).toEqual([false, true]);
  const folder = dirname(files[4]);
  writeFileSync(join(folder, "mine.mp3"), "");
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
  await red.deploy(station("limits"));
  await until(() => readdirSync(folder).length === 1);
  expect(readdirSync(folder)).toEqual(["mine.mp3"]);
});

test("on request, a rejected signal is kept so that it can be decoded with other settings", async () => {
  await red.deploy(station("rejected", { keepRejected: true }));
  await red.send("in", { payload: selcall(["encode", "--tones", "ccir", "--pause", 12_000, "tone:23282"]).stdout });
  const [{ file }] = await red.payloads("recordings", 1);
  expect(decode([file, "--tones", "ccir"])).toMatchObject([{ address: "23282" }]);
});

needing("mosquitto")("an incident outlives a deploy, and goes to MQTT and Home Assistant", async () => {
  const broker = await started(Mosquitto.start());
  const { wait, on } = await broker.subscribe();
  const flow = [
    inlet("in", "incident"),
    node("incident", "incident", {}, "out"),
    config("broker", "mqtt-broker", { url: broker.url }),
    node("out", "mqtt-publisher", { broker: "broker", deviceId: "pi", discovery: true }),
  ];
  await red.deploy(flow);
  await red.send("in", ...calls("23282"));
  const [{ topic, payload: first }] = await wait(/^selcall-incident/);
  await red.deploy(flow);
  await red.send("in", ...calls("23282", "23282/fire"));
  expect((await wait(/^selcall-incident/, 2))[1]).toMatchObject({
    topic,
    payload: { incident: first.incident, siren: "fire" },
  });
  expect((await wait(/pi\/incident$/, 2)).map(({ payload }) => payload.event_type)).toEqual(["alarm", "update"]);
  expect([on(/pi\/alarm$/).length, on(/^selcall\//).length]).toEqual([1, 0]);
  expect(on(/config$/).at(-1).payload.components).toMatchObject({
    incident: { platform: "event", state_topic: "selcall-status/pi/incident", event_types: ["alarm", "update"] },
    trigger_incident: { topic: "selcall-status/pi/alarm" },
  });
});

test("a rule that mutes by text waits for an express text, and fires without it if none comes, even after a deploy", async () => {
  const rules = [{ name: "real", pattern: "123456x", conditions: [{ kind: "lacks", words: "Probe" }] }];
  const flow = [inlet("in", "rules"), node("rules", "qre-matcher", { rules }, "hits"), tap("hits")];
  const page = (address, more) => ({ protocol: "pocsag", address, function: 0, ...more });
  const awaits = { expressPart: "address", expressWait: 0.1 };
  await red.deploy(flow);
  await red.send(
    "in",
    ...calls(
      page("1234561", awaits),
      page("1234561", { text: "Probealarm" }),
      page("1234562", awaits),
      page("1234562", { text: "Brand" }),
      page("1234563", awaits),
    ),
  );
  expect(await red.payloads("hits", 1)).toMatchObject([{ address: "1234562", text: "Brand" }]);
  await red.deploy(flow);
  expect(await red.payloads("hits", 1)).toMatchObject([{ address: "1234563", rule: "real" }]);
});
