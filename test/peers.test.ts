// Against programs and recordings that are not ours.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { hardBits } from "../packages/core/src/coding/bits.js";
import { FfskDemodulator, Resampler, readSamples } from "../packages/core/src/index.js";
import { searchCrcCodes } from "../packages/core/src/protocols/zvei/crc-code.js";
import { Random, randomDigits } from "../packages/core/test/support/signals.js";
import { needing } from "./support/needs.js";
import { decode, recording, run, scratch, selcall } from "./support/tools.js";

const multimon = (demodulator, ...encoderArguments) =>
  run("multimon-ng", ["-q", "-t", "raw", "-a", demodulator, "-"], {
    input: selcall(["encode", "--format", "s16le", ...encoderArguments]).stdout,
  }).toString();

/** FMS bits by long division, as the protocol's description has it. */
function fmsBits(digits) {
  const data = [...digits]
    .map((digit) => [...Number.parseInt(digit, 16).toString(2).padStart(4, "0")].reverse().join(""))
    .join("");
  let rest = BigInt(`0b${data}0000000`);
  for (let shift = 39n; shift >= 0n; shift--) if ((rest >> (shift + 7n)) & 1n) rest ^= 0b11000101n << shift;
  return `${"1".repeat(16)}00011010${data}${rest.toString(2).padStart(7, "0")}0`;
}

function minimodem(telegrams, rate) {
  const file = join(scratch(), "minimodem.wav");
  const bytes = Buffer.from(
    telegrams
      .map(fmsBits)
      .join("")
      .match(/.{8}/g)
      .map((bits) => Number.parseInt([...bits].reverse().join(""), 2)),
  );
  run("minimodem", ["--tx", 1200, "-M", 1200, "-S", 1800, "--startbits", 0, "--stopbits", 0, "-R", rate, "-f", file], {
    input: bytes,
  });
  return file;
}

const random = new Random(1);
const TELEGRAMS = Array.from({ length: 12 }, () => `${randomDigits(random, 8)}31`);

needing("fms-minimodem.wav", "fms-open-squelch.wav")("the FMS recordings give their three telegrams", () => {
  expect(
    decode([recording("fms-minimodem.wav"), recording("fms-open-squelch.wav")]).map(({ digits }) => digits),
  ).toEqual(["1954335341", "6866011031", "68660110FF"]);
});

const FURTHER = ["two-tone.flac", "long-tone.flac", "dtmf.flac", "mdc-1200.flac"];

needing(...FURTHER)("the recordings of two-tone, DTMF and MDC-1200 give their calls, and none by default", () => {
  expect(decode([...FURTHER.map(recording), "--protocols", "all"])).toMatchObject([
    ...["2575-2260", "1287-1180", "1004"].map((address) => ({ protocol: "two-tone", address })),
    { protocol: "dtmf", address: "12345" },
    { protocol: "mdc1200", address: "1828", op: "01", argument: "00" },
  ]);
  expect(decode(FURTHER.map(recording))).toEqual([]);
});

needing("multimon-ng")("multimon-ng reads our DTMF", () => {
  expect(multimon("DTMF", "dtmf:123A456B789C*0#D").replace(/DTMF: |\n/g, "")).toBe("123A456B789C*0#D");
});

needing("pocsag-512.flac", "pocsag-1200.flac")("the POCSAG recordings give their pages", () => {
  expect(decode([recording("pocsag-512.flac"), recording("pocsag-1200.flac")])).toMatchObject([
    { address: "0273040", function: 3, baud: 512, text: "512 B SIDE ZZZZZZ" },
    { address: "0273040", function: 3, baud: 1200, text: "+++TIME=0008300324+++TIME=0008300324" },
  ]);
});

needing(
  "pocsag-1200.flac",
  "multimon-ng",
  "sox",
)("the further address that multimon-ng reports in the 1200 Bd recording is made of hiss", () => {
  const addresses = (effects, flags = []) => {
    const input = run("sox", ["-D", recording("pocsag-1200.flac"), "-t", "raw", "-", ...effects]);
    return run("multimon-ng", ["-q", ...flags, "-t", "raw", "-a", "POCSAG1200", "-"], { input })
      .toString()
      .match(/(?<=Address: +)\d+/g);
  };
  expect(addresses([])).toEqual(["273040", "671968"]);
  // The transmitter is off from 2.04 s on. The address needs two corrected bits of what comes after.
  expect(addresses(["trim", 0, 2.04, "pad", 0, 0.4])).not.toContain("671968");
  expect(addresses([], ["-b", 1])).toEqual(["273040"]);
});

needing("multimon-ng")("multimon-ng reads our FMS", () => {
  expect(multimon("FMSFSK", "fms:1954335341")).toMatch(
    /1=POLIZEI.*9=Nordrhein.*Ort 0x54.*FZG 3353.*Status 4.*CRC correct/s,
  );
});

needing("multimon-ng")("multimon-ng reads our ZVEI1, DZVEI and CCIR", () => {
  for (const standard of ["zvei1", "dzvei", "ccir"]) {
    expect(multimon(standard.toUpperCase(), "--tones", standard, "tone:88022", "tone:13579")).toMatch(
      /8E02E\s.*13579/s,
    );
  }
});

needing("multimon-ng")("multimon-ng reads our POCSAG", () => {
  for (const baud of [512, 1200, 2400]) {
    expect(multimon(`POCSAG${baud}`, `pocsag:1234567/d@${baud}:Alarm at the station`)).toMatch(
      /Address: 1234567 +Function: 3 +Alpha: +Alarm at the station/,
    );
  }
  expect(multimon("POCSAG1200", "pocsag:8/a:0123-456")).toMatch(/Numeric: 0123-456/);
});

needing("minimodem")("FMS from minimodem is read, also where it rounds a bit to whole samples", () => {
  for (const rate of [48_000, 44_100, 22_050, 8000])
    expect(decode([minimodem(TELEGRAMS, rate)]).map(({ digits }) => digits)).toEqual(TELEGRAMS);
});

needing("minimodem")(
  "from minimodem's audio and the frame's length alone, the code search finds x⁷+x⁶+x²+1",
  async () => {
    const words = [];
    for (const digits of TELEGRAMS) {
      // The frame is taken from the end of the signal: 47 bits and a closing bit, before minimodem's two idle bits.
      const demodulator = new FfskDemodulator(
        ({ soft, final }) => final && words.push(hardBits(soft.filter(Boolean)).slice(-50, -3)),
      );
      const resampler = new Resampler(48_000, (samples) => demodulator.push(samples));
      for await (const { channels } of readSamples([readFileSync(minimodem([digits], 48_000))]))
        resampler.push(channels[0]);
      resampler.end();
      demodulator.end();
    }
    expect(searchCrcCodes(words, 7)).toMatchObject({
      support: 12,
      codes: [{ polynomial: "x^7+x^6+x^2+1", dataOrder: "as-sent", offset: "0000000" }],
    });
  },
);

needing("sox")("a call and a siren made with sox are read", () => {
  const sound = (...effects) =>
    run("sox", ["-n", "-r", 44_100, "-b", 16, "-c", 1, "-t", "raw", "-", "synth", ...effects, "vol", 0.4]);
  const parts = [
    ...[1160, 1270, 1160, 2000, 1160].map((hz) => sound(0.07, "sine", hz)),
    Buffer.alloc(52_920),
    sound(5, "sine", 675, "sine", 1240, "remix", "-"),
  ];
  expect(
    decode(["-", "--format", "s16le", "--rate", 44_100], Buffer.concat(parts)).map(({ address, siren }) => [
      address,
      siren,
    ]),
  ).toEqual([
    ["23282", undefined],
    ["23282", "fire"],
  ]);
});

needing("sox", "ffmpeg")("every format that sox and ffmpeg write is known by its content", () => {
  const original = join(scratch(), "calls.wav");
  selcall(["encode", "fms:6866011031", "tone:23282", "-o", original]);
  const bySox = [
    "-b 8 -t wav",
    "-b 24 -r 192000 -c 2 -t wav",
    "-e float -b 64 -t wav",
    "-e u-law -r 8000 -t wav",
    "-e a-law -t wav",
    "-t flac",
    "-t ogg",
    "-t mp3",
  ];
  const byFfmpeg = ["-f wav", "-f wav -rf64 always", "-f mp3", "-f mp2", "-f flac", "-f opus", "-c:a flac -f ogg"];
  const files = [
    ...bySox.map((how) => [how, run("sox", [original, ...how.split(" "), "-"])]),
    ...byFfmpeg.map((how) => [how, run("ffmpeg", ["-i", original, ...how.split(" "), "-"])]),
  ];
  for (const [how, bytes] of files) {
    const file = join(scratch(), "no-extension");
    writeFileSync(file, bytes);
    expect(
      decode([file]).map(({ address }) => address),
      how,
    ).toEqual(["68660110", "23282"]);
  }
});

needing("sox")("the sides of a stereo file are read apart", () => {
  const [left, right, both] = ["left.wav", "right.wav", "both.wav"].map((name) => join(scratch(), name));
  selcall(["encode", "fms:6866011031", "-o", left]);
  selcall(["encode", "fms:1954335341", "-o", right]);
  run("sox", ["-M", left, right, both]);
  expect(decode([both, "--side", "both"]).map(({ source, digits }) => `${source} ${digits}`)).toEqual([
    "both-left 6866011031",
    "both-right 1954335341",
  ]);
});

needing("espeak-ng")("speech gives no call", () => {
  const text =
    "Florian Leitstelle von Florian zwo drei zwo acht zwo, kommen. Wir sind an der Einsatzstelle, keine Feststellung. ".repeat(
      5,
    );
  for (const voice of ["de", "de+f3", "en+f5"])
    expect(decode(["-"], run("espeak-ng", ["-v", voice, "--stdout", text]))).toEqual([]);
});
