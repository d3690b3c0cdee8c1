import { expect, test, vi } from "vitest";
import { helpOf } from "../scripts/help.js";
import { DEFINITIONS } from "../src/definitions.js";
import { readSettings } from "../src/framework/definition.js";
import { definition as source } from "../src/nodes/audio-source/definition.js";
import { commandOf, splitCommand } from "../src/nodes/audio-source/feeds/programs.js";
import { LevelMeter } from "../src/nodes/audio-source/level-meter.js";

const command = (stored, platform = "linux") => commandOf(readSettings(source, stored), platform).join(" ");

test("settings are converted once, missing ones get their defaults, and hidden ones do not count", () => {
  expect(readSettings(source, { kind: "udp", port: "7356", url: "nonsense" })).toMatchObject({
    port: 7356,
    host: "127.0.0.1",
    url: "",
  });
  expect(() => readSettings(source, { kind: "udp", port: "70000" })).toThrow("Port: a number from 1 to 65535");
  expect(() => readSettings(source, { version: 2 })).toThrow("later release");
});

test("each source starts the program that it should", () => {
  const stick = { frequency: "173,24 MHz", gain: "38,6", ppm: "-12", device: "1" };
  expect(command({ kind: "rtl_fm", ...stick })).toBe("rtl_fm -M fm -F 0 -f 173240000 -s 22050 -p -12 -g 38.6 -d 1 -");
  expect(command({ kind: "rtl_sdr", frequency: "173M" })).toBe("rtl_sdr -f 173000000 -s 2400000 -p 0 -");
  expect(command({ kind: "sound-card", side: "both" })).toBe(
    "arecord -D default -t raw -f S16_LE -r 48000 -c 2 -F 20000",
  );
  expect(command({ kind: "sound-card" }, "darwin")).toContain("-f avfoundation -i :default");
  expect(command({ kind: "sound-card", device: "Line In" }, "win32")).toContain("-i audio=Line In");
});

test("a command is split at spaces and quotes, and nothing else is special", () => {
  expect(splitCommand(`C:\\sox.exe "a b" c'd e' $HOME;ls ''`)).toEqual(["C:\\sox.exe", "a b", "cd e", "$HOME;ls", ""]);
  expect(() => splitCommand("a | b")).toThrow("no shell");
  expect(() => splitCommand('a "b')).toThrow("not closed");
});

test.each([
  [1, ["clipping"]],
  [0.3, []],
  [0.001, ["very quiet"]],
])("a square wave of level %f gets the advice %o", (level, words) => {
  const meter = new LevelMeter(false);
  for (let second = 0; second < 12; second++)
    meter.add(
      8000,
      Float32Array.from({ length: 8000 }, (_, n) => (n % 2 ? level : -level)),
    );
  expect(meter.advice().map(({ en }) => en)).toEqual(words.map((word) => expect.stringContaining(word)));
});

test.each(DEFINITIONS)("$type has help of the same build in both languages", (definition) => {
  const [english, german] = ["en", "de"].map((language) => helpOf(definition, language).match(/^(###|: |\d\. |- )/gm));
  expect(german).toEqual(english);
});

test("a live source that delivers twice its stated rate is told so", () => {
  vi.useFakeTimers();
  const meter = new LevelMeter(true);
  for (let second = 0; second < 12; second++) {
    meter.add(
      24_000,
      Float32Array.from({ length: 48_000 }, (_, n) => 0.1 * Math.sin(n)),
    );
    vi.advanceTimersByTime(1000);
  }
  vi.useRealTimers();
  expect(meter.advice()[0].en).toContain("about 48000 samples");
});
