import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { clearScratch, decode, file, scratch, selcall } from "./support/tools.js";

afterAll(clearScratch);
const audio = (...args) => selcall(["encode", ...args]).stdout;

test("--match passes a vehicle's calls and its group calls, and no others", () => {
  const wanted = ["6866011031", "68660110F3", "686601FF12", "68660FFF12", "6866FFFF12"];
  const others = ["6866011131", "6866011F12", "686602FF12", "6867FFFF12", "68660110"];
  expect(decode(["-", "--match", "68660110FF"], audio(...others, ...wanted)).map(({ digits }) => digits)).toEqual(
    wanted,
  );
});

test("readable lines carry names, repeats are reported, and --protocols chooses", () => {
  const input = audio("fms:6866011031", "fms:6866011031", "tone:23282");
  const { text } = selcall(
    ["decode", "-", "--protocols", "fms", "--language", "de", "--names", file("names.csv", "68660110;HLF 20")],
    input,
  );
  expect(text.trim().split("\n")).toEqual(
    Array(2).fill(expect.stringMatching(/fms +6866011031 +HLF 20 +3 Auftrag übernommen/)),
  );
});

test("learn prints a profile that decode then checks with, and refuses too little evidence", () => {
  const fleet = Array.from({ length: 12 }, (_, i) => `zvei:1A159${101 + 67 * i}`);
  const learned = selcall([
    "learn",
    file("a.wav", audio("--snr", 18, ...fleet.slice(0, 6))),
    file("b.wav", audio("--snr", 18, ...fleet.slice(6))),
  ]);
  const call = audio("zvei:4A238121");
  expect(decode(["-"], call)).toMatchObject([{ digits: "4A238121", check: "unverified" }]);
  expect(decode(["-", "--profile", file("profile.json", learned.stdout)], call)).toMatchObject([
    { digits: "4A238121", check: "ok" },
  ]);
  expect(selcall(["learn", "-"], audio(...fleet.slice(0, 5)))).toMatchObject({
    status: 1,
    text: "",
    stderr: expect.stringContaining("5 different telegrams heard"),
  });
});

test.each(["cu8", "cs16", "cf32", "wav"])("I/Q as %s goes from the encoder through the tuner", (format) => {
  const iq = ["--center", "173M", ...(format === "wav" ? [] : ["--format", format, "--rate", "240k"])];
  const input = audio("tone:23282", ...iq, "--channel", "173.0515M", "--snr", 20);
  expect(decode(["-", ...iq, "--channel", "173.05M", "--channel", "172.95M"], input)).toMatchObject([
    { address: "23282", frequency: 173_050_000, frequencyOffset: expect.closeTo(1500, -2) },
  ]);
});

test("so does a broadcast subcarrier", () => {
  const iq = ["--format", "cu8", "--rate", 480_000, "--subcarrier"];
  const input = audio("tone:23282", ...iq, 7, "--snr", 30);
  expect([7, 6].map((channel) => decode(["-", ...iq, channel], input).length)).toEqual([1, 0]);
});

test("a QRE image goes out and in again with its unknown bytes", () => {
  const image = selcall(["qre", "export", "4A159131", "4E238121", "--binary"]).stdout;
  image[0x10] = 0x42;
  const rules = selcall(["qre", "import", file("old.bin", image)]).stdout;
  expect(JSON.parse(rules).patterns).toEqual(["4A159131", "4E238121"]);
  const copy = join(scratch(), "new.bin");
  selcall(["qre", "export", "--from", file("rules.json", rules), "-o", copy]);
  expect(readFileSync(copy)).toEqual(image);
});

test.each([
  [["decode", "missing.wav"], 1, "missing.wav: no such file"],
  [["decode", "-"], 1, "standard input: it is not WAV"],
  [["decode", "-", "--format", "s16le"], 2, "needs its sample rate"],
  [["decode", "-", "--format", "s16le", "--rate", "4000"], 1, "outside 8000 to 192000"],
  [["decode", "-", "--match", "12"], 2, "--match 12: 2 digits"],
  [
    ["decode", "-", "--format", "cu8", "--rate", "240k", "--center", "173M", "--channel", "174M"],
    1,
    "outside the band",
  ],
  [["decode", "-", "--nonsense"], 2, "--nonsense"],
  [["encode", "fms:123"], 1, "write it like fms:6866011031"],
  [["qre", "export", "23282"], 1, "a QRE cannot hold"],
])("%o fails with a reason", (args, status, reason) => {
  expect(selcall(args, Buffer.alloc(1000, 7))).toMatchObject({
    status,
    text: "",
    stderr: expect.stringContaining(reason),
  });
});

test("decode takes folders, names each file, goes on past a bad one, and sums up", () => {
  const folder = scratch();
  mkdirSync(join(folder, "later"));
  selcall(["encode", "tone:23282", "-o", join(folder, "2.wav"), "--pause", 61_000, "--rate", 8000]);
  selcall(["encode", 'pocsag:1234567:=1+2;@x "y"', "-o", join(folder, "later/10.WAV")]);
  writeFileSync(join(folder, "3.flac"), "no audio");
  writeFileSync(join(folder, "notes.txt"), "");
  const { status, text, stderr } = selcall(["decode", folder]);
  expect([status, text.split("\n"), stderr.split("\n")]).toEqual([
    1,
    [expect.stringMatching(/1:01\.00 +tone +23282/), expect.stringContaining("1234567"), ""],
    [
      expect.stringContaining("3.flac: it is not WAV"),
      expect.stringMatching(/skipped .*notes\.txt: it is empty/),
      expect.stringMatching(
        /^selcall: 2 calls \(1 tone, 1 pocsag\) in 2:0\d\.\d\d of audio from 2 files; 1 could not be read$/,
      ),
      "",
    ],
  ]);
  expect(text).toMatch(/2\.wav .*\n.*later.10\.WAV /);
  expect(selcall(["decode", join(folder, "later"), "--csv", "--language", "de"]).text).toMatch(
    /^\uFEFFDatei;Sekunden;.*\r\n.*10\.WAV;\d,\d+;10;;POCSAG;1234567;;"'=1\+2;'@x ""y""";Unteradresse d;[\d,]+\r\n$/,
  );
  expect(selcall(["encode", "23282", "-o", join(folder, "x.mp3")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not .mp3"),
  });
});
