// `import … from "selcall"`, as it is built.

import { mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { EXAMPLES, runExamples } from "./support/library-examples.js";
import { needing } from "./support/needs.js";
import { pcm } from "./support/senders.js";
import { file, ROOT, run, scratch, sleep } from "./support/tools.js";

const library = createRequire(import.meta.url)(ROOT);
const { compileRules, decodeFile, decodeStream, encode, OptionError, readNames } = library;

const RAW = { format: "s16le", rate: 48_000 };
const sound = (call) => pcm(call, { pauseMs: 300 });

async function addressesOf(calls) {
  const addresses = [];
  for await (const { address } of calls) addresses.push(address);
  return addresses;
}

test("the examples on its page print what the page says", () => {
  const folder = scratch();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/selcall"));
  expect(EXAMPLES).toHaveLength(3);
  expect(runExamples(folder)).toEqual(EXAMPLES.map(({ output }) => output));
});

test("it exports what its page lists", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "OptionError PROTOCOLS compileRules decodeFile decodeStream describeCall encode isOfProtocol readNames",
  );
});

test("bytes may come in any form, and a record encodes to its own call", async () => {
  const wav = encode(["fms:6866011031", "tone:23282"]);
  const inPieces = () =>
    Array.from({ length: Math.ceil(wav.length / 777) }, (_, i) => wav.slice(777 * i, 777 * i + 777));
  const forms = [wav, inPieces(), Readable.from(inPieces()), new Blob([wav]).stream()];
  for (const bytes of forms) expect(await addressesOf(decodeStream(bytes))).toEqual(["68660110", "23282"]);
  const [record] = await Readable.from(decodeFile(pathToFileURL(file("north.wav", wav)), { language: "de" })).toArray();
  expect(record).toMatchObject({ source: "north", statusLabel: "Auftrag übernommen", id: expect.any(String) });
  expect(await addressesOf(decodeStream(encode(record)))).toEqual(["68660110"]);
});

test("protocols are known in any case, and settings by their flags", async () => {
  const settings = { tones: "ccir" };
  const wav = encode(["pocsag:1234567:Hi", "tone:23282", "dtmf:123"], { settings });
  expect(await addressesOf(decodeStream(wav, { protocols: ["POCSAG"] }))).toEqual(["1234567"]);
  expect(await addressesOf(decodeStream(wav, { protocols: "all", settings }))).toEqual(["1234567", "23282", "123"]);
  const reasons = [];
  await addressesOf(decodeStream(wav, { onRejection: ({ fits }) => reasons.push(fits) }));
  expect(reasons).toContainEqual(expect.arrayContaining(["ccir"]));
});

test.each([
  [{ protocols: ["pocsac"] }, 'not "pocsac"'],
  [{ protocols: [] }, "names none"],
  [{ protocol: "fms" }, "protocol is no option"],
  [{ format: "s16le" }, "needs its sample rate"],
  [{ format: "s17", rate: 8000 }, "s17"],
  [{ format: "s16le", rate: 100 }, "8000"],
  [{ format: "cu8", rate: "240k", center: "173M", channel: "174M" }, "outside the band"],
  [{ rate: Number.NaN }, "rate"],
  [{ side: 1 }, "side cannot be of the type number"],
  [{ language: "fr" }, "en, de"],
  [{ channel: "173.24M" }, "channel needs center"],
  [{ signal: {} }, "AbortSignal"],
  [{ settings: { tone: "ccir" } }, "settings.tone is no option"],
  [{ settings: { tones: "cir" } }, "settings.tones"],
  [{ settings: { digits: 99 } }, "99"],
  [null, "must be an object"],
])("the options %o throw at once", (options, reason) => {
  expect(() => decodeStream([], options)).toThrow(OptionError);
  expect(() => decodeFile("any.wav", options)).toThrow(reason);
});

test("so do the wrong kind of input, a rule that cannot be used, and a call that cannot be encoded", async () => {
  expect(() => decodeStream("calls.wav")).toThrow("use decodeFile");
  expect(() => decodeFile(Buffer.alloc(9))).toThrow("use decodeStream");
  expect(() => compileRules(["12"])).toThrow("rule 12: 2 digits");
  expect(() => compileRules([{ name: "a", pattern: "23282", conditions: [{ kind: "hs" }] }])).toThrow(OptionError);
  expect(() => compileRules([], { timeZone: "Mars/Olympus" })).toThrow("timeZone");
  expect(() => encode("fms:123")).toThrow("fms:6866011031");
  expect(() => encode("23282", { rateHz: 8000 })).toThrow("rateHz is no option");
  expect(() => encode("23282", { snr: Number.NaN })).toThrow("snr cannot be NaN");
  expect(() => encode("23282", { pauseMs: -1 })).toThrow("a pause cannot last -1 ms");
  await expect(readNames(5)).rejects.toThrow("a path or bytes");
  await expect(readNames(Buffer.from("only;words\n"))).rejects.toThrow('"only words" has no address');
  await expect(addressesOf(decodeFile("missing.wav"))).rejects.toThrow("missing.wav: no such file");
  await expect(addressesOf(decodeStream(["text"]))).rejects.toThrow("must give bytes");
});

test("an endless source is read only as far as calls are asked for, and is closed with the loop", async () => {
  const source = { given: 0, isClosed: false };
  function* endless() {
    try {
      for (;;) yield sound(`tone:${12_340 + source.given++}`);
    } finally {
      source.isClosed = true;
    }
  }
  const addresses = [];
  for await (const { address } of decodeStream(endless(), RAW)) {
    // Longer than a squelch's pause, which a slow reader must not be taken for.
    if (addresses.push(address) === 1) await sleep(2500);
    expect(source.given).toBeLessThanOrEqual(addresses.length + 3);
    if (addresses.length === 4) break;
  }
  expect([addresses, source.isClosed]).toEqual([["12340", "12341", "12342", "12343"], true]);
});

test("a signal ends the loop while the source is silent, busy, or not yet begun", async () => {
  const [silent, stop] = [new PassThrough(), new AbortController()];
  silent.write(pcm("tone:23282"));
  const calls = decodeStream(silent, { ...RAW, signal: stop.signal });
  expect((await calls.next()).value.address).toBe("23282");
  const waiting = calls.next();
  stop.abort(new Error("enough"));
  await expect(waiting).rejects.toThrow("enough");
  expect(silent.destroyed).toBe(true);

  const busy = { [Symbol.iterator]: () => ({ next: () => ({ value: new Uint8Array(9600) }) }) };
  for (const bytes of [busy, new Uint8Array(50_000_000)]) {
    const all = addressesOf(decodeStream(bytes, { ...RAW, signal: AbortSignal.timeout(1) }));
    await expect(all).rejects.toMatchObject({ name: "TimeoutError" });
  }
  for (const signal of [AbortSignal.abort(), AbortSignal.timeout(1)]) {
    const long = file("long.wav", encode("23282", { pauseMs: 60_000 }));
    await expect(addressesOf(decodeFile(long, { signal }))).rejects.toSatisfy((error) => error === signal.reason);
  }
});

test("the calls before a failure of the source are given first", async () => {
  async function* failing() {
    yield pcm(["fms:6866011031", "tone:23282"], { pauseMs: 100 });
    throw new Error("unplugged");
  }
  const addresses = [];
  const all = async () => {
    for await (const { address } of decodeStream(failing(), RAW)) addresses.push(address);
  };
  await expect(all()).rejects.toThrow("unplugged");
  expect(addresses).toEqual(["68660110", "23282"]);
});

needing("ffmpeg")("a program that takes only the first call of a file from ffmpeg still ends", () => {
  const path = join(scratch(), "calls.aiff");
  run("ffmpeg", ["-i", "-", path], { input: encode(Array(100).fill("23282")) });
  const program =
    "require(process.argv[1]).decodeFile(process.argv[2]).next().then((step) => console.log(step.value.address))";
  expect(String(run(process.execPath, ["-e", program, ROOT, path], { timeout: 60_000 }))).toBe("23282\n");
});
