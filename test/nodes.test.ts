import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, DECODERS, decoders, example, inlet, NodeRed, node, tap } from "./support/node-red.js";
import { recording, run, selcall, sleep, until } from "./support/tools.js";

let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop());
// Calls that are on their way at a deploy go to the next flow's nodes of the same id. So no test's flow may follow another's.
afterEach(() => red.deploy());

const audio = (...args) => selcall(["encode", ...args]).stdout;
const texts = (...payloads) => payloads.map((payload) => ({ payload }));

needing(
  "mosquitto",
  "fms-minimodem.wav",
  "fms-open-squelch.wav",
)("the main job: two recordings in, exactly their three telegrams at Mosquitto", async () => {
  const broker = await Mosquitto.start();
  try {
    const { received, wait } = await broker.subscribe("selcall/#");
    await red.deploy(
      node("a", "audio-source", { name: "a", file: recording("fms-minimodem.wav") }, DECODERS),
      node("b", "audio-source", { name: "b", file: recording("fms-open-squelch.wav"), realTime: true }, DECODERS),
      decoders("match"),
      node("match", "qre-matcher", { rules: [{ name: "HLF", pattern: "68660110FF" }] }, "out", "out"),
      config("broker", "mqtt-broker", { url: broker.url }),
      node("out", "mqtt-publisher", { broker: "broker" }),
    );
    await red.status("b", "finished");
    await wait(/./, 3);
    expect(received.map(({ topic, payload }) => [topic, payload.digits, payload.rule])).toEqual([
      ["selcall/a/fms/19543353", "1954335341", undefined],
      ["selcall/b/fms/68660110", "6866011031", "HLF"],
      ["selcall/b/fms/68660110", "68660110FF", "HLF"],
    ]);
  } finally {
    await broker.stop();
  }
});

needing("pocsag-512.flac", "pocsag-1200.flac")("the POCSAG recordings, named by messages", async () => {
  await red.deploy(
    inlet("in", "source"),
    node("source", "audio-source", {}, DECODERS),
    decoders("calls"),
    tap("calls"),
  );
  await red.send("in", { filename: recording("pocsag-512.flac") }, { payload: recording("pocsag-1200.flac") });
  expect((await red.payloads("calls", 2)).map(({ text }) => text)).toEqual([
    "512 B SIDE ZZZZZZ",
    "+++TIME=0008300324+++TIME=0008300324",
  ]);
});

test("Buffers of one byte from two senders at once are kept apart", async () => {
  await red.deploy(
    inlet("in", "source"),
    node("source", "audio-source", { kind: "messages" }, DECODERS),
    decoders("calls"),
    tap("calls"),
  );
  const [wav, raw] = [
    audio("fms:6866011031", "--pause", 20, "--rate", 8000),
    audio("fms:1954335341", "--pause", 20, "--rate", 8000, "--format", "s16le"),
  ];
  const bytes = [...wav].flatMap((byte, i) => [
    { source: "wav", payload: Buffer.of(byte), end: i === wav.length - 1 },
    { source: "raw", payload: raw.subarray(i, i + 1), rate: 8000 },
  ]);
  await red.send("in", ...bytes);
  expect((await red.payloads("calls", 2)).map(({ source, digits }) => `${source} ${digits}`)).toEqual([
    "wav 6866011031",
    "raw 1954335341",
  ]);
});

needing("ffmpeg")("a file that only ffmpeg reads is played", async () => {
  run("ffmpeg", ["-i", "-", join(red.userDir, "call.m4a")], { input: audio("tone:23282") });
  await red.deploy(node("a", "audio-source", { file: "call.m4a" }, DECODERS), decoders("calls"), tap("calls"));
  expect(await until(() => red.tapped("calls")[0])).toMatchObject({ payload: { address: "23282" } });
});

test("a looped file plays again, and an unreadable one is named with its cause", async () => {
  writeFileSync(join(red.userDir, "call.wav"), audio("tone:23282"));
  writeFileSync(join(red.userDir, "text.wav"), "no audio");
  await red.deploy(
    node("a", "audio-source", { file: "call.wav", loop: true, realTime: true }, DECODERS),
    node("b", "audio-source", { file: "text.wav", loop: true }),
    decoders("calls"),
    tap("calls"),
  );
  expect(await red.payloads("calls", 2)).toMatchObject(Array(2).fill({ address: "23282", offset: 0.3 }));
  expect(await red.errors(1)).toEqual([expect.stringMatching(/text\.wav: it is not WAV/)]);
});

test("every node answers nonsense with an error, and goes on working", async () => {
  const ids = [...DECODERS, "parser", "vdew", "fms", "filter", "match", "encoder", "tuner", "source", "out"];
  await red.deploy(
    inlet("bad", ids),
    inlet("good", "encoder"),
    decoders("calls"),
    tap("calls"),
    node("filter", "repeat-filter"),
    node("match", "qre-matcher"),
    node("encoder", "encoder", {}, DECODERS),
    node("tuner", "tuner", { channels: "173M" }),
    node("source", "audio-source", { kind: "messages" }),
    node("out", "mqtt-publisher"),
  );
  const nonsense = texts(null, 42, "{", [[]], { protocol: "fms", address: "1" });
  await red.send("bad", ...nonsense);
  expect(await red.errors(ids.length * nonsense.length)).toHaveLength(ids.length * nonsense.length);
  await red.send("good", ...texts("fms:6866011031"));
  expect(await red.payloads("calls", 1)).toMatchObject([{ statusLabel: "job accepted" }]);
});

test("typed telegrams work, a chain that times out is marked, and other sources do not join it", async () => {
  await red.deploy(inlet("in", "parser"), decoders("calls"), tap("calls"));
  await red.send(
    "in",
    { payload: "51123456", source: "north" },
    { payload: "DA000002", source: "south" },
    ...texts(`${"1".repeat(12)}00011010100010011010001011001100101011000010100010000100`),
  );
  expect(await red.payloads("calls", 3)).toMatchObject([
    { protocol: "zvei", source: "south" },
    { digits: "1954335341" },
    { protocol: "vdew", telegrams: ["51123456"], incomplete: true },
  ]);
});

test("the matcher sends to each rule's output, leaves out a bad rule, and can refuse unverified calls", async () => {
  const rules = [
    { name: "bad", pattern: "12" },
    { name: "131", pattern: "xxx59131" },
    { name: "132", pattern: "xxx59132" },
  ];
  await red.deploy(
    inlet("in", "match"),
    node("match", "qre-matcher", { rules, groupPattern: "f0", unverified: false }, [], "first", "second", "none"),
    ["first", "second", "none"].map(tap),
  );
  await red.send(
    "in",
    ...texts("1A159131", "1A15913F", { protocol: "zvei", address: "159131", digits: "1A159131", check: "unverified" }),
  );
  expect(await red.payloads("none", 1)).toMatchObject([{ check: "unverified" }]);
  expect(await red.payloads("first", 2)).toMatchObject([
    { match: "selective", alarmPattern: "EE" },
    { match: "group", alarmPattern: "F0", rules: ["131", "132"] },
  ]);
  expect(await red.payloads("second", 1)).toMatchObject([{ rule: "132" }]);
  expect(red.log).toContain("rule 1 (bad) is left out");
});

test("an alarm plays on the lamp and repeats until it is acknowledged", async () => {
  const settings = { rules: [{ name: "Wache", pattern: "23282" }], play: true, slotMs: 10, repeatSeconds: 1 };
  await red.deploy(
    inlet("in", "match"),
    node("match", "qre-matcher", settings, "calls", [], "lamp"),
    tap("calls"),
    tap("lamp"),
  );
  await red.send("in", ...texts("23282"));
  expect((await red.payloads("lamp", 8)).slice(0, 8)).toEqual([true, false, true, false, true, false, true, false]);
  await red.send("in", { acknowledge: "Wache" });
  await red.status("match", "acknowledged");
  const calls = await red.payloads("calls", 2);
  await sleep(1300);
  expect(calls[1]).toMatchObject({ id: calls[0].id, alarmRepeat: 1 });
  expect(red.tapped("calls")).toHaveLength(calls.length);
});

test("the repeat filter can mark in place of dropping", async () => {
  await red.deploy(inlet("in", "filter"), node("filter", "repeat-filter", { action: "mark" }, "calls"), tap("calls"));
  await red.send("in", ...texts("23282", "11111", "23282"));
  expect((await red.payloads("calls", 3)).map(({ repeat }) => repeat)).toEqual([false, false, true]);
});

test("a profile is learned while the flow runs, outlives a kill, and can be forgotten", async () => {
  await red.deploy(
    inlet("in", "encoder"),
    node("encoder", "encoder", {}, "demod"),
    config("profile", "frame-profile"),
    decoders("calls", { profile: "profile" }),
    tap("calls"),
  );
  const state = async () => (await red.api("GET", "/selcall/profiles/profile")).body;
  const fleet = Array.from({ length: 12 }, (_, i) => `1A159${101 + 67 * i}`);
  await red.send("in", ...texts(fleet.slice(0, 5)));
  expect(await red.payloads("calls", 5)).toMatchObject(Array(5).fill({ check: "unverified" }));
  expect((await state()).progress.en).toBe("5 different telegrams heard, about 3 more needed");
  await red.send("in", ...texts(fleet.slice(5)));
  await red.payloads("calls", 12);
  await red.stop("SIGKILL");
  await red.boot();
  await red.send("in", ...texts("4A238121"));
  expect((await red.payloads("calls", 1))[0]).toMatchObject({ digits: "4A238121", check: "ok" });
  await red.api("DELETE", "/selcall/profiles/profile");
  expect((await state()).profile).toBeUndefined();
});

test("a name list is read again when it changes, and a broken one keeps the last good list", async () => {
  const path = join(red.userDir, "names.csv");
  const save = (text) => {
    writeFileSync(`${path}.tmp`, text);
    renameSync(`${path}.tmp`, path);
  };
  const flow = [
    inlet("in", "match"),
    config("names", "directory", { file: path }),
    node("match", "qre-matcher", { directory: "names" }, "calls"),
    tap("calls"),
  ];
  const name = async () => {
    red.messages = [];
    await red.send("in", ...texts("23282"));
    return (await red.payloads("calls", 1))[0].name;
  };
  save("23282;Old");
  await red.deploy(flow);
  expect(await name()).toBe("Old");
  save("23282;Newer\n2328y;Typo");
  await until(() => red.log.includes("line 2"));
  expect(await name()).toBe("Newer");
  save('23282;"Broken');
  await until(() => red.log.includes("last good list"));
  await red.deploy(flow);
  expect(await name()).toBe("Newer");
});

test("the call log example keeps text from the air as text", async () => {
  writeFileSync(join(red.userDir, "page.wav"), audio('pocsag:1234567:=1+"2";3'));
  await red.deploy(
    example("09 - A call log").map((each) => (each.kind ? { ...each, kind: "file", file: "page.wav" } : each)),
  );
  const log = join(red.userDir, `calls-${new Date().toISOString().slice(0, 7)}.csv`);
  const row = await until(() => readFileSync(log, { encoding: "utf8", flag: "a+" }));
  expect(row).toMatch(/^"[\dTZ:.-]+";"radio";"pocsag";"1234567";"";"";"'=1\+""2"";3"\n$/);
});
