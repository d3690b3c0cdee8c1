import { fmsBits } from "../../packages/core/src/protocols/fms/frame.js";
import { receive } from "../../packages/core/test/support/receive.js";
import { ffsk, fmLink, noisy, PHASE_JUMPS, Random, spaced } from "../../packages/core/test/support/signals.js";
import {
  anyTransmitter,
  plainText,
  shareOfCharacters,
  teleprinter,
} from "../../packages/core/test/support/teleprinter.js";
import { contest, PROTOCOLS } from "./contest.js";
import { percent, plot, table } from "./report.js";

export const range = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
export const whiteNoise = (name, level) => (audio, random) => noisy(audio, level, random, PROTOCOLS[name].noise);

export function sweep(title, unit, levels, trial) {
  const results = levels.map((level, i) => trial(level, i + 1));
  const curves = Object.fromEntries(
    Object.keys(results[0]).map((program) => [program, results.map((result) => result[program].share)]),
  );
  return { title, unit, levels, curves, wrong: results.reduce((sum, { selcall }) => sum + selcall.wrong, 0) };
}

/** The level at which a curve first reaches `goal`, between its points. */
export function reach({ levels, curves }, program, goal) {
  const shares = curves[program];
  if (!shares) return "no decoder";
  const at = shares.findIndex((share) => share >= goal);
  if (at < 0) return `never; ${percent(Math.max(...shares))} at best`;
  if (at === 0) return `${levels[0]} dB or less`;
  return `${(levels[at] - ((levels[at] - levels[at - 1]) * (shares[at] - goal)) / (shares[at] - shares[at - 1])).toFixed(1)} dB`;
}

export function summary(title, panels, goal) {
  const behind = ({ curves }) =>
    Math.max(0, ...(curves["multimon-ng"] ?? []).map((share, i) => share - curves.selcall[i]));
  const rows = panels.map((panel) => [
    panel.title,
    reach(panel, "selcall", goal),
    reach(panel, "multimon-ng", goal),
    panel.wrong,
    `${Math.round(100 * behind(panel))} points`,
  ]);
  table(
    title,
    ["", `selcall reads ${percent(goal)} at`, "multimon-ng at", "selcall's wrong calls", "selcall behind by at most"],
    rows,
  );
}

export function white() {
  const near = (from) => [...range(from, from + 8, 1), ...range(from + 10, from + 26, 2)];
  const plan = [
    ["FMS", 500, near(0)],
    ["Five-tone", 500, near(-14)],
    ["POCSAG 1200", 200, near(0)],
    ["ZVEI", 500, range(0, 8, 1)],
  ];
  const panels = plan.map(([name, count, levels]) =>
    sweep(name, PROTOCOLS[name].unit, levels, (level, seed) => contest(name, count, seed, whiteNoise(name, level))),
  );
  summary("White noise", panels, 0.95);
  plot("white-noise", panels.slice(0, 3));

  const targets = [
    ["FMS", 6, 3000],
    ["ZVEI", 6, 3000],
    ["Five-tone", -8, 3000],
    ["POCSAG 1200", 7, 500],
  ];
  const rows = targets.map(([name, level, count]) => {
    const { selcall, "multimon-ng": other } = contest(name, count, 100, whiteNoise(name, level));
    return [
      `${name} at ${level} dB`,
      count,
      percent(selcall.share),
      selcall.wrong,
      other ? percent(other.share) : "no decoder",
    ];
  });
  table("At the target levels", ["", "sent", "selcall", "wrong", "multimon-ng"], rows);
}

/** The share of characters, from transmitters of any rate, shift, polarity, code and bit order. */
function teleprinterTrial(level, seed) {
  const random = new Random(seed);
  const shares = Array.from({ length: 20 }, () => {
    const [how, text] = [anyTransmitter(random), plainText(random, 300)];
    const audio = noisy(spaced([teleprinter(text, how)], random, 2), level, random, { bandwidthHz: how.baud });
    return shareOfCharacters(
      text,
      receive(audio, { protocols: ["dup-fec-2"] })
        .calls.map((call) => call.text)
        .join(""),
    );
  });
  return { selcall: { share: shares.reduce((sum, share) => sum + share) / shares.length, wrong: 0 } };
}

export function further() {
  const panels = [
    ["Two-tone", 60, range(-16, -8, 1)],
    ["DTMF", 100, range(-6, 8, 1)],
    ["MDC-1200", 300, range(0, 7, 1)],
  ].map(([name, count, levels]) =>
    sweep(name, PROTOCOLS[name].unit, levels, (level, seed) => contest(name, count, seed, whiteNoise(name, level))),
  );
  summary("White noise, further protocols", panels, 0.95);
  const text = sweep("DUP-FEC-2, characters", "Eb/N0, dB", range(7, 13, 1), teleprinterTrial);
  table("DUP-FEC-2", [text.unit, ...text.levels], [["characters read", ...text.curves.selcall.map(percent)]]);
  plot("further-protocols", [...panels, text]);
}

export const LINKS = {
  "flat FM": {},
  "1.5 kHz off tune": { offsetHz: 1500 },
  "fading at 5 Hz": { fadingHz: 5 },
  "with emphasis": { emphasis: true },
};

export function link() {
  const panels = Object.entries(LINKS).flatMap(([condition, options]) =>
    // POCSAG is never sent with emphasis.
    ["FMS", "Five-tone", ...(options.emphasis ? [] : ["POCSAG 1200"])].map((name) => {
      const isPocsag = name.startsWith("POCSAG");
      const levels = options.fadingHz ? range(-4, 32, 4) : [...range(-6, 12, 2), 16, 20];
      const channel = (level) => (audio, random) =>
        fmLink(audio, level, random, { ...options, deviationHz: isPocsag ? 4000 : 2800 });
      return sweep(`${name}, ${condition}`, "carrier S/N in 12 kHz, dB", levels, (level, seed) =>
        contest(name, isPocsag ? 50 : 100, seed, channel(level)),
      );
    }),
  );
  summary("Through an FM link, by carrier level", panels, 0.9);
  plot("fm-link", panels);
}

export const sentWith = (options) => (_, random, call) => ffsk(fmsBits(call.slice("fms:".length)), options(random));

/** Each replaces the sound of an FMS call. */
export const TRANSMITTERS = {
  "tones 1 % high": sentWith(() => ({ tuning: 1.01 })),
  "bit rate 2 % high": sentWith(() => ({ clock: 1225 / 1200, tuning: 1200 / 1225 })),
  ...Object.fromEntries(
    Object.entries(PHASE_JUMPS).map(([how, jumps]) => [
      `phase jumps ${how}`,
      sentWith((random) => ({ jumps: jumps(random) })),
    ]),
  ),
};

export function incoherent() {
  const panels = Object.entries(TRANSMITTERS).map(([title, transmit]) => {
    return sweep(title, "Eb/N0, dB", range(4, 30, 2), (level, seed) =>
      contest("FMS", 300, seed, whiteNoise("FMS", level), transmit),
    );
  });
  summary("FMS from a transmitter that is not coherent", panels, 0.8);
  plot("not-coherent", panels);
}
