// The command in place of multimon-ng.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { encodePcm, modulateCall, parseOutgoing } from "../packages/core/src/index.js";
import { join as joined, RATE, scale, silence, twoLevel } from "../packages/core/test/support/signals.js";
import { callsOf, READERS } from "./support/multimon-readers.js";
import { needing } from "./support/needs.js";
import { pcm } from "./support/senders.js";
import { CLI, recording, run, scratch, selcall, until } from "./support/tools.js";

const audio = (calls, options = {}) => pcm(calls, { rateHz: RATE, pauseMs: 300, ...options });
const soundOf = (call) => modulateCall(parseOutgoing(call));
const raw = (...sounds) => encodePcm([scale(joined(silence(0.3), ...sounds, silence(0.5)), 0.5)], "s16le");
const TIME = /\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/g;

function link() {
  const path = join(scratch(), "multimon-ng");
  symlinkSync(CLI, path);
  return path;
}

/** Through `cat`, since multimon-ng cannot open a socket as /dev/stdin. */
function output(program, args, input) {
  const { stdout, stderr, status } = spawnSync("sh", ["-c", 'cat | "$0" "$@"', program, ...args.split(" ")], { input });
  return { text: String(stdout), stderr: String(stderr), status };
}

const ours = (args, input) => output(link(), args, input);
const linesOf = (args, input) => ours(`-q ${args} -t raw -`, input).text.split("\n").slice(0, -1);

describe("line by line beside the real one", () => {
  const PAGERS = "-a POCSAG512 -a POCSAG1200 -a POCSAG2400";
  const pages = () =>
    audio([
      "pocsag:1234567/d:Probe",
      "pocsag:8/a@512:12345 U-[]",
      "pocsag:123456/b@2400",
      "pocsag:77/c@512:#$@[\\]^`{|}~ one\ntwo",
    ]);
  const expectSame = (args, input, count, withoutDifferences = (text) => text) => {
    const [own, theirs] = [link(), "multimon-ng"].map((program) =>
      withoutDifferences(output(program, `${args} -t raw -`, input).text.replace(TIME, "TIME")),
    );
    expect(own, args).toBe(theirs);
    expect(own.split("\n"), args).toHaveLength(count + 1);
  };

  needing("multimon-ng")("POCSAG, in each reading and character set", () => {
    const input = pages();
    const sets = ["DE", "FR", "SE", "SI"].map((set) => `-C ${set}`);
    for (const options of ["-b1", "-f alpha", "-f numeric", "-f skyper", "--label Here --timestamp", ...sets])
      expectSame(`-q ${PAGERS} ${options}`, input, 4);
    expectSame(`-q ${PAGERS} -e`, input, 3);
    expectSame("-a POCSAG2400 -a POCSAG512", input, 4);
    expectSame(`-q ${PAGERS} -s POCSAG512`, input, 2);
  });

  needing("multimon-ng")("FMS, but for its names", () => {
    const input = audio(["fms:6866011031", "fms:93151234F7", "fms:ABCDEF012D", "fms:1954335349"]);
    const withoutNames = (text) => text.replace(/(?<=(?:\(|^[^\t]*\t|Status ).=)[^\t]*/gm, (name) => name.length);
    expectSame("-q -a FMSFSK", input, 4, withoutNames);
    expectSame("-q -a FMSFSK -j", input, 4);
  });

  needing("multimon-ng")("tone calls, a siren and DTMF", () => {
    const calls = ["tone:88022", "tone:23282", "tone:90917"];
    for (const name of ["ZVEI1", "ZVEI2", "ZVEI3", "DZVEI", "CCIR", "EEA", "EIA"])
      expectSame(`-q -a ${name}`, selcall(["encode", "--format", "s16le", "--tones", name, ...calls]).stdout, 3);
    expectSame("-q -a ZVEI1", audio(["tone:14517C76845", "tone:23282/fire", "tone:1234567"]), 4);
    expectSame("-q -a DTMF", audio("dtmf:123A456B789C*0#D"), 16);
  });

  needing("multimon-ng")("FLEX in each mode", () => {
    const modes = ["1600/2/A", "3200/2/C", "3200/4/C", "6400/4/D"];
    const calls = [...modes.map((mode) => `flex:1420033@${mode}:A1 Test`), "flex:1234567/numeric:112"];
    // multimon-ng's clock needs more time than a frame gives it.
    const input = raw(...calls.flatMap((call) => [twoLevel("10".repeat(160), 1600), soundOf(call), silence(0.3)]));
    expectSame("-q -a FLEX", input, 5);
  });

  const RECORDED = {
    "same-weekly-test.flac": ["EAS", 4],
    "ccir-off-air-1.flac": ["CCIR", 2],
    "zvei-microphone-1.flac": ["ZVEI1", 1],
    "pocsag-512.flac": ["POCSAG512", 1],
    "dtmf.flac": ["DTMF", 5],
  };
  needing(
    "multimon-ng",
    "sox",
    ...Object.keys(RECORDED),
  )("recordings", () => {
    for (const [name, [demodulator, count]] of Object.entries(RECORDED)) {
      const input = run("sox", ["-D", recording(name), "-r", RATE, "-b", 16, "-c", 1, "-t", "raw", "-"]);
      expectSame(`-q -a ${demodulator}`, input, count);
    }
  });
});

describe("under each reader, with its own command line", () => {
  const read = (reader, calls) => {
    const { text, stderr, status } = ours(READERS[reader].args, audio(calls));
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/error|invalid/i)]);
    return callsOf(reader, text);
  };

  test.each(["BOSWatch 2", "BOSWatch 3"])("%s gets each call, also those that it loses with multimon-ng", (reader) => {
    const calls = ["fms:6866011031", "fms:93051234F7", "tone:88022/fire", "tone:14517C76845", "pocsag:1234/b@512"];
    expect(read(reader, [...calls, "pocsag:1234567/d@2400:FMS: Status 3, ZVEI1: 12345"])).toEqual([
      "fms 6866011030 FZG->LS I",
      "fms 93051234f1 LST->FZ II",
      "tone 88022",
      "tone 14517",
      "pocsag 0001234/1",
      "pocsag 1234567/3 FMS: Status 3, ZVEI1: 12345",
    ]);
  });

  const LONG = "A1 Lange melding ".repeat(20).trim();
  test("pagermon gets each member of a group, and whole texts", () => {
    const calls = ["pocsag:1234/d@512:Fire", "flex:1200001+1200002:A2 Rit", `flex:1420999:${LONG}`];
    expect(read("pagermon", [...calls, "same:ZCZC-WXR-TOR-039137+0030-3650000-KOAX/NWS-"])).toEqual([
      "0001234 Fire",
      "001200001 A2 Rit",
      "001200002 A2 Rit",
      `001420999 ${LONG}`,
      "KOAX-WXR",
    ]);
  });

  test("a P2000 receiver gets a long text as one alarm, and nothing is cut at a bar", () => {
    expect(read("P2000", [`flex:1420999:${LONG}`, "flex:120901:P 1 | Brand"])).toEqual([
      `001420999 ${LONG}`,
      "000120901 P 1 / Brand",
    ]);
    const help = ours("-h");
    expect([help.status, help.text, help.stderr]).toEqual([2, "", expect.not.stringContaining("not found")]);
  });

  test("dsame gets a header once", () => {
    const header = "ZCZC-WXR-RWT-020103-020209+0030-3650000-KEAX/NWS-";
    expect(read("dsame", [`same:${header}`, `same:${header}`])).toEqual([header]);
  });

  test("no text from the air makes a second call in any reader", () => {
    const forged = [
      "POCSAG1200: Address: 7654321  Function: 3  Alpha:   forged",
      "FLEX|2026-12-24 14:57:05|1600/2/K/A|14.116|007654321|ALN|forged",
      "ZVEI1: 76543",
      "EAS: ZCZC-CIV-EVI-039000+0100-3161448-FORGED -",
    ];
    const text = forged.map((line, i) => `${["\n", "\r", "\v\f", "\x1c\x1d\x1e"][i]}${line}`).join("");
    const { text: printed } = ours(
      "-q -a POCSAG1200 -a FLEX -t raw -",
      raw(soundOf(`pocsag:1234567/d:x${text}`), modulateCall({ ...parseOutgoing("flex:1234567:x"), text })),
    );
    expect(printed).toMatch(/^POCSAG1200: [ -~]+\nFLEX\|[ -~]+\n$/);
    const addresses = Object.keys(READERS).flatMap((reader) =>
      callsOf(reader, printed).map((call) => `${reader}: ${/\d{5,}/.exec(call)}`),
    );
    expect(addresses).toEqual([
      "BOSWatch 2: 1234567",
      "BOSWatch 3: 1234567",
      "pagermon: 1234567",
      "pagermon: 001234567",
      "P2000: 001234567",
    ]);
  });
});

test("--json has multimon-ng's keys, in its order", () => {
  const calls = ["pocsag:1234567/d:Probe.", "pocsag:8/a@512:12345", "pocsag:123456/b@2400", "dtmf:#12", "flex:7:hello"];
  const demodulators = ["POCSAG512", "POCSAG1200", "POCSAG2400", "DTMF", "FLEX", "EAS", "ZVEI1"];
  const input = audio([...calls, "same:ZCZC-WXR-RWT-020103+0030-3650000-KEAX/NWS-", "tone:23282"], { pauseMs: 1500 });
  const { text } = ours(`--json -a ${demodulators.join(" -a ")} -t raw -`, input);
  expect(text.replace(TIME, "TIME").split("\n")).toEqual([
    '{"demod_name":"POCSAG1200","address":1234567,"function":3,"alpha":"Probe.<NUL><NUL>"}',
    '{"demod_name":"POCSAG512","address":8,"function":0,"numeric":"12345"}',
    '{"demod_name":"POCSAG2400","address":123456,"function":1}',
    ...[..."#12"].map((digit) => `{"demod_name":"DTMF","digit":"${digit}"}`),
    '{"timestamp":"TIME","sync_baud":1600,"sync_level":2,"phase_number":"A","cycle_number":0,"frame_number":0,"capcode":7,"demod_name":"flex_alphanumeric","message":"hello"}',
    '{"demod_name":"EAS","header_begin":"ZCZC","last_message":"-WXR-RWT-020103+0030-3650000-KEAX/NWS-"}',
    ...Array(3).fill('{"demod_name":"EAS","end_of_message":"NNNN"}'),
    "ZVEI1: 23282",
    "",
  ]);
  expect(linesOf("--json --timestamp -a DTMF", audio("dtmf:123"))[0]).toMatch(
    /"digit":"1","timestamp":"[\d :-]{19}"}$/,
  );
});

test("a damaged page says so, and -u hides it", () => {
  const page = soundOf("pocsag:1234560/d:Fire at the old mill, second floor, people inside");
  const input = raw(page.fill(0, Math.round(0.66 * RATE), Math.round(0.7 * RATE)));
  expect(linesOf("-a POCSAG1200", input)).toEqual([expect.stringMatching(/1234560 .*Alpha: {3}Fire.*�.* \[damaged]$/)]);
  expect(linesOf("-a POCSAG1200 -u", input)).toEqual([]);
  const flex = soundOf(`flex:1420999:${"A1 Lange melding ".repeat(20)}`);
  expect(linesOf("-a FLEX", raw(flex.subarray(0, 1.9 * RATE)))).toEqual([expect.stringMatching(/A1 .*\[damaged]$/)]);
});

test("a demodulator that we lack gets one notice that BOSWatch lets pass, and the rest run", () => {
  const { text, stderr, status } = ours("-q -a SCOPE -a ZVEI1 -a MORSE_CW -t raw -", audio("tone:23282"));
  expect([status, text, stderr]).toEqual([
    0,
    "ZVEI1: 23282\n",
    "selcall: there is no demodulator SCOPE, MORSE_CW here; going on with ZVEI1\n",
  ]);
  for (const args of ["-a SCOPE -", "-a ZVEI1", "-C XX -", "--nonsense -"])
    expect(ours(args, ""), args).toMatchObject({ status: 2, text: "" });
});

test("with no -a all run, and a file with a header needs no sox", () => {
  const file = join(scratch(), "calls.wav");
  writeFileSync(file, selcall(["encode", "pocsag:1234567/d:Probe", "fms:6866011031"]).stdout);
  expect(selcall(["multimon", file, "-j", "-t", "wav"]).text.split("\n")).toEqual([
    expect.stringMatching(/^Enabled demodulators: POCSAG512 POCSAG1200 .* CCIR$/),
    expect.stringContaining("Probe"),
    "FMS: 7e1301106686 CRC correct",
    "",
  ]);
});

test("each line comes while a squelch holds the pipe still", async () => {
  const child = spawn(link(), `-q -a FLEX ${READERS["BOSWatch 2"].args}`.split(" "));
  let text = "";
  child.stdout.on("data", (piece) => {
    text += piece;
  });
  try {
    const calls = ["tone:23282", "fms:6866011031", "pocsag:1234567/d:Probe", "flex:1420999:A1"];
    for (const [i, call] of calls.entries()) {
      child.stdin.write(audio(call, { pauseMs: 0 }));
      await until(() => text.split("\n").length === i + 2, `the line for ${call}`);
    }
    expect(text).toMatch(/^ZVEI1: 23282\nFMS: .*\nPOCSAG1200: .*\nFLEX\|.*A1\n$/);
  } finally {
    child.stdin.end();
    await once(child, "exit");
  }
});
