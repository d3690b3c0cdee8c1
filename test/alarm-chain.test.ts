// From a matched call to an incident, its recording, and MQTT.

import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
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
import { decode, fault, recording, run, selcall, until } from "./support/tools.js";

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

needing("sox", SPEECH)("each announcement goes to the units that were toned before it, and to no others", async () => {
  const ntfy = await started(StandIn.start("ntfy"));
  const rules = [1, 2].map((n) => ({ name: `Zug ${n}`, pattern: `100000${n}` }));
  await red.deploy(
    inlet("in", "source"),
    node("source", "audio-source", { kind: "messages" }, "decoder"),
    node("decoder", "decoder", {}, "rules"),
    node("rules", "qre-matcher", { rules }, "two", "two"),
    node("two", "incident", {}, ["phones", "two-recorder"]),
    node("two-recorder", "recorder", {}, [], "recordings"),
    config("members", "members", { credentials: { table: "name;groups;ntfy\nA;Zug 1;one\nB;Zug 2;two\nC;;all" } }),
    node("phones", "notifier", { ...ntfy.settings, members: "members" }),
    node("board", "board", { credentials: { key: "k" } }),
    tap("recordings"),
  );
  const parts = [1, 2, 3].flatMap((n) => [
    [9 * n - 8, sound(`pocsag:100000${n}:Brand`)],
    [9 * n - 6, samplesOf(SPEECH, "trim", 10 * n, 6)],
  ]);
  await red.send("in", { payload: scene(45, () => 0.01, ...parts) });
  const recordings = await red.payloads("recordings", 2);
  // Each ends where the next page begins, though no rule takes the third.
  expect(recordings.map(({ seconds }) => Math.round(seconds))).toEqual([10, 10]);
  const sounds = () => ntfy.taken.filter(({ method }) => method === "PUT");
  await until(() => sounds().length === 4);
  const which = (bytes) => recordings.findIndex(({ file }) => readFileSync(file).equals(bytes));
  expect(
    sounds()
      .map(({ path, bytes }) => `${path} ${which(bytes)}`)
      .sort(),
  ).toEqual(["/all 0", "/all 1", "/one 0", "/two 1"]);
  const [{ incident, announcements }] = (await red.api("GET", "/selcall-board/state.json?key=k")).body.alarms;
  expect(announcements).toEqual([
    { n: 0, units: ["Zug 1"] },
    { n: 1, units: ["Zug 2"] },
  ]);
  const offered = await fetch(`${red.url}/selcall-board/announcement.mp3?key=k&incident=${incident}&n=1`);
  expect(which(Buffer.from(await offered.arrayBuffer()))).toBe(1);
});

const SECOND = fault("recorder-second-announcement");
const BURSTS = fault("mdc-emergency-three-times");
needing(SECOND, BURSTS)(
  "two recorded pages give two alarms with their sounds, and data bursts one with none",
  async () => {
    const ntfy = await started(StandIn.start("ntfy"));
    await red.deploy(
      inlet("in", "source"),
      node("source", "audio-source", { kind: "messages" }, "decoder"),
      node("decoder", "decoder", { "two-tone": true, mdc1200: true }, "rules"),
      node("rules", "qre-matcher", { rules: [{ name: "all", pattern: "two-tone:x, mdc1200:A291" }] }, "faults"),
      node("faults", "incident", {}, ["phone", "faults-recorder"]),
      node("faults-recorder", "recorder", {}, [], "recordings"),
      node("phone", "notifier", ntfy.settings),
      tap("recordings"),
    );
    await red.send("in", ...[BURSTS, SECOND].map((name) => ({ payload: readFileSync(recording(name)) })));
    expect((await red.payloads("recordings", 3)).map(({ hasSpeech }) => hasSpeech)).toEqual([false, true, true]);
    expect((await ntfy.wait(5)).map(({ json }) => json.priority ?? "sound").sort()).toEqual([
      5,
      5,
      5,
      "sound",
      "sound",
    ]);
  },
);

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

needing("mosquitto")("behind an incident, Home Assistant gets each call's and each rule's event, once", async () => {
  const broker = await started(Mosquitto.start());
  const { wait, on } = await broker.subscribe();
  const rules = [
    { name: "a", pattern: "2328x" },
    { name: "b", pattern: "23282" },
    { name: "c", pattern: "11111" },
  ];
  await red.deploy(
    inlet("in", "rules"),
    node("rules", "qre-matcher", { rules }, "events", "events", ["events", "out"]),
    node("events", "incident", {}, "out"),
    config("broker", "mqtt-broker", { url: broker.url }),
    node("out", "mqtt-publisher", { broker: "broker", deviceId: "pi", discovery: true }),
  );
  await red.send("in", ...calls("23282", "11111", "23283"));
  await wait(/pi\/rule\/a_/, 2);
  expect(
    on(/pi\/event$/)
      .map(({ payload }) => payload.address)
      .sort(),
  ).toEqual(["11111", "23282", "23283"]);
  expect(
    on(/pi\/rule\//)
      .map(({ payload }) => `${payload.rule} ${payload.address}`)
      .sort(),
  ).toEqual(["a 23282", "a 23283", "b 23282", "c 11111"]);
  expect(on(/^selcall\//).map(({ payload }) => payload.address)).toEqual(["11111"]);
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
