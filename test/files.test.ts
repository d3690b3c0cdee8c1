// Recordings and lists as people have them.

import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { encodeCalls, encodePcm, parseOutgoing } from "../packages/core/src/index.js";
import { toWav } from "../packages/core/src/input/wav.js";
import { hiss, RATE, Random, scale } from "../packages/core/test/support/signals.js";
import { needing } from "./support/needs.js";
import { CLI, decode, fault, file, recording, run, scratch, selcall } from "./support/tools.js";

const addressesIn = (...args) => decode(args).map(({ address }) => address);
const samples = (...calls) => encodeCalls(calls.map(parseOutgoing));

function stereo(left, right) {
  const header = Buffer.from(toWav(new Float32Array(2 * left.length), RATE).subarray(0, 44));
  header.writeUInt16LE(2, 22);
  header.writeUInt32LE(4 * RATE, 28);
  header.writeUInt16LE(4, 32);
  return file("stereo.wav", Buffer.concat([header, encodePcm([left, right], "s16le")]));
}

const shared = (name) => recording(`../faults/${name}`);

needing(fault("names-calls"))("a list with a column for each tone, and one with nine digits, give their names", () => {
  const namesBy = (list) =>
    decode([recording(fault("names-calls")), "--names", shared(list)]).flatMap(({ name }) => name ?? []);
  expect(["names-tone-columns.csv", "names-nine-digits.csv"].map(namesBy)).toEqual([["Station 1"], ["Station North"]]);
});

test("a list that gives no name says why", () => {
  const run = (list) => selcall(["decode", "-", "--names", file("names.csv", list)], toWav(samples("23282"), RATE));
  expect(run("Name;Remark\nNorth;none\n")).toMatchObject({ status: 1, stderr: expect.stringContaining("line 2") });
  expect(run("47!11;North\n")).toMatchObject({ status: 1, stderr: expect.stringContaining('"47!11" is no address') });
  expect(run("1234567;North\n").stderr).toMatch(/names none of the calls: .*1234567.* tone 23282/);
  expect(run("23282;North\n").stderr).not.toContain("names.csv");
});

needing("../faults/wav-with-tags.wav")("tags after a WAV file's samples are no damage", () => {
  expect(selcall(["decode", shared("wav-with-tags.wav")]).stderr).toMatch(/^selcall: 1 call [^\n]*\n$/);
});

needing("ffmpeg", "sox")("what only ffmpeg reads is read, and no file in a folder is skipped in silence", () => {
  const [folder, original] = [scratch(), file("call.wav", toWav(samples("23282"), RATE))];
  for (const ending of ["m4a", "webm", "aiff", "au", "mp4"])
    run("ffmpeg", ["-i", original, join(folder, `a.${ending}`)]);
  for (const codec of ["ima-adpcm", "ms-adpcm", "gsm"])
    run("sox", [original, "-r", 8000, "-e", codec, join(folder, `${codec}.wav`)]);
  // Names that ffmpeg would take for an option or a protocol.
  for (const name of ["-i", "concat:a.au"]) file(name, readFileSync(join(folder, "a.au")), folder);
  file("notes.txt", "no audio", folder);
  file(".hidden.wav", readFileSync(original), folder);
  file("list.m3u8", `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${original}\n#EXT-X-ENDLIST\n`, folder);
  file("joined.txt", "ffconcat version 1.0\nfile a.au\n", folder);
  symlinkSync(folder, join(folder, "loop"));
  const { status, text, stderr } = selcall(["decode", folder]);
  expect([status, text.match(/23282/g).length]).toEqual([0, 10]);
  expect(stderr.split("\n")).toEqual([
    expect.stringMatching(/\.hidden\.wav: skipped/),
    expect.stringMatching(/loop: skipped/),
    ...["joined.txt", "list.m3u8", "notes.txt"].map((name) =>
      expect.stringMatching(`skipped .*${name}: .*ffmpeg cannot read it either`),
    ),
    expect.stringContaining("10 calls"),
    "",
  ]);

  const without = spawnSync(process.execPath, [CLI, "decode", join(folder, "a.m4a")], { env: { PATH: "" } });
  expect([without.status, String(without.stderr)]).toEqual([
    1,
    expect.stringContaining("ffmpeg, which is not installed"),
  ]);
});

test("stereo gives each call once, whichever side has it", () => {
  const calls = ["fms:6866011031", "tone:23282", "pocsag:1234567:Hi"];
  const [sound, addresses] = [scale(samples(...calls), 0.1), ["68660110", "23282", "1234567"]];
  const noise = (deviation, seed = 1) => hiss(sound.length / RATE, deviation, new Random(seed));
  const withNoise = (seed) => noise(0.02, seed).map((sample, n) => sample + sound[n]);
  const pairs = {
    "the same": [sound, sound],
    "opposite phase": [sound, scale(sound, -1)],
    "noise on the right": [sound, noise(0.3)],
    "noise on the left": [noise(0.3), sound],
    "two receivers": [withNoise(1), withNoise(2)],
  };
  for (const [name, sides] of Object.entries(pairs)) expect(addressesIn(stereo(...sides)), name).toEqual(addresses);
  expect(addressesIn(stereo(samples("23282"), samples("45678"))).sort()).toEqual(["23282", "45678"]);
  expect(addressesIn(stereo(...pairs["opposite phase"]), "--side", "mix")).toEqual([]);
});

test("a run with no call names the protocols that are off and would have read one", () => {
  const hint = (calls, ...args) => selcall(["decode", "-", ...args], toWav(samples(...calls), RATE)).stderr;
  expect(hint(["dtmf:12345"])).toContain("add --protocols dtmf");
  expect(hint(["two-tone:600-928", "flex:1420999:A1"])).toContain("add --protocols two-tone,flex");
  expect(hint(["23282"], "--protocols", "fms")).toContain("add --protocols tone");
  expect(hint(["dtmf:12345", "23282"])).not.toContain("--protocols");
});

test("HackRF's cs8 is read, and so is a SigMF pair by either name or in its folder", () => {
  const iq = ["--format", "cs8", "--rate", "250k", "--center", "173M", "--channel", "173.05M"];
  const { stdout } = selcall(["encode", "tone:23282", ...iq, "--snr", 20]);
  // Signed bytes swing around 0, and unsigned ones around 128.
  const signed = new Int8Array(stdout.buffer, stdout.byteOffset, stdout.length);
  expect(Math.abs(signed.reduce((sum, value) => sum + value, 0) / signed.length)).toBeLessThan(1);
  const data = file("a.sigmf-data", stdout);
  expect(addressesIn(data, ...iq)).toEqual(["23282"]);

  const folder = join(data, "..");
  const metaOf = (type) =>
    JSON.stringify({
      global: { "core:datatype": type, "core:sample_rate": 250_000, "core:version": "1.2.0" },
      captures: [{ "core:sample_start": 0, "core:frequency": 173e6 }],
      annotations: [],
    });
  const meta = file("a.sigmf-meta", metaOf("ci8"), folder);
  for (const path of [data, meta, folder])
    expect(decode([path, "--channel", "173.05M"])).toMatchObject([{ address: "23282", frequency: 173_050_000 }]);
  file("a.sigmf-meta", metaOf("cf64_be"), folder);
  expect(selcall(["decode", data])).toMatchObject({ status: 1, stderr: expect.stringContaining('not "cf64_be"') });
});
