import { BCH, bchWord } from "../../packages/core/src/coding/bch.js";
import { decodeSoft } from "../../packages/core/src/coding/trellis.js";
import { bitLlr, levelOf } from "../../packages/core/src/modems/nrz/levels.js";
import { AUDIO_RATE, over, scene, tune } from "../../packages/core/test/support/iq.js";
import { receive } from "../../packages/core/test/support/receive.js";
import { deEmphasis, Random, randomBits, spaced } from "../../packages/core/test/support/signals.js";
import { busyFrame, contest, FLEX_MODES, PROTOCOLS, scoreOf } from "./contest.js";
import { plot, table } from "./report.js";
import { range, reach, summary, sweep, whiteNoise } from "./sensitivity.js";

/** Frame information, block information, address, vector, header, and 14 words for 40 letters and the signature. */
const WORDS_OF_A_PAGE = 19;

/** The pages that the best possible word decoder reads, with clock, levels and noise known. */
function idealTrial(levels, ebN0Db, random) {
  const variance = (levels === 4 ? 5 / 18 : 1) / (2 * 10 ** (ebN0Db / 10));
  const count = 5000;
  const shares = [0, 1].slice(0, levels / 2).map((place) => {
    const read = Array.from({ length: count }, () => {
      const bits = bchWord(randomBits(random, 21));
      const pairOf = (bit, other) => (place === 0 ? [bit, other] : [other, bit]);
      const sent = [...bits].map((bit) => levelOf(...pairOf(bit, levels === 4 ? randomBits(random, 1) : "0")));
      const llrs = sent.map((level) =>
        bitLlr(level + Math.sqrt(variance) * random.gaussian(), variance, levels, place),
      );
      return decodeSoft(llrs, BCH).bits === bits;
    }).filter(Boolean).length;
    return (read / count) ** WORDS_OF_A_PAGE;
  });
  return { selcall: { share: (shares[0] + shares.at(-1)) / 2, wrong: 0 } };
}

export function whiteFlexAndSame() {
  const near = (from) => [...range(from, from + 5, 1), ...range(from + 6, from + 20, 2)];
  const plan = [
    ...FLEX_MODES.map((mode) => [`FLEX ${mode}`, 100, near(mode.endsWith("4") ? 5 : 1)]),
    ["SAME", 50, near(4)],
  ];
  const panels = plan.map(([name, count, levels]) =>
    sweep(name, PROTOCOLS[name].unit, levels, (level, seed) => contest(name, count, seed, whiteNoise(name, level))),
  );
  summary("White noise, FLEX and SAME", panels, 0.9);
  plot("flex-and-same", panels);
  const ideal = [2, 4].map((levels) => {
    const curve = sweep("", "", levels === 2 ? range(1, 3, 1) : range(4, 7, 1), (level, seed) =>
      idealTrial(levels, level, new Random(seed)),
    );
    return [levels, reach(curve, "selcall", 0.9)];
  });
  table("An ideal FLEX receiver", ["levels", "reads 90 % at"], ideal);
}

/** A transmitter with a modulation filter, 1.5 kHz off tune, through the tuner at the rate of the one-channel source. */
export function stickTrial(mode, rasterHz, carrierDb, seed) {
  const [name, random, rateHz] = [`FLEX ${mode}`, new Random(seed), 256_000];
  const sent = Array.from({ length: 10 }, () => PROTOCOLS[name].make(random));
  const sounds = sent.map((call) => busyFrame(call, mode, random, AUDIO_RATE));
  const audio = [0, 1].reduce((sound) => deEmphasis(sound, 5000, AUDIO_RATE), spaced(sounds, random, 0.05, AUDIO_RATE));
  const level = over(audio);
  const carrier = { hzAt: (seconds) => 51_500 + 4800 * level(seconds) };
  const iq = scene(rateHz, audio.length / AUDIO_RATE, [carrier], { noiseDb: -carrierDb, random });
  const [heard] = tune(iq, { rateHz, rasterHz, channels: [{ frequencyHz: 50_000 }] });
  return scoreOf(name, sent, receive(heard.audio, { rate: 9600, protocols: ["flex"] }).calls);
}

export function flexFromStick() {
  const levels = [0, 2, 4, 6, 8, 10, 12, 15, 20, 40];
  const rows = FLEX_MODES.map((mode) => {
    const results = levels.map((level, seed) => stickTrial(mode, 25_000, level, seed + 1));
    return [mode, ...results.map(({ share, wrong }) => `${10 * share}${wrong > 0 ? `, **${wrong} wrong**` : ""}`)];
  });
  table(
    "FLEX from a stick: pages read of 10, by the carrier's S/N in 12 kHz",
    ["", ...levels.map((level) => `${level} dB`)],
    rows,
  );
}
