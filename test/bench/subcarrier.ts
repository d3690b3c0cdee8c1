import { lowPass } from "../../packages/core/src/dsp/filter-design.js";
import { broadcast, scene, tune } from "../../packages/core/test/support/iq.js";
import { filter, Random } from "../../packages/core/test/support/signals.js";
import { table } from "./report.js";

const RATE = 480_000;
const LEVELS_DB = [20, 26.4, 29.8, 35, 40];

/** The 1 kHz tone over everything else up to `bandwidthHz`, distortion included. */
function toneSnr(audio, bandwidthHz) {
  const samples = filter(audio, lowPass(101, bandwidthHz / 9600, 50)).subarray(960, 960 + 2 * 9600);
  const mean = (term) =>
    samples.reduce((sum, sample, n) => sum + term(sample, (2 * Math.PI * 1000 * n) / 9600), 0) / samples.length;
  const tone =
    2 *
    (mean((sample, phase) => sample * Math.cos(phase)) ** 2 + mean((sample, phase) => sample * Math.sin(phase)) ** 2);
  return (10 * Math.log10(tone / (mean((sample) => sample ** 2) - mean((sample) => sample) ** 2 - tone))).toFixed(1);
}

export function subcarrier() {
  const rows = Array.from({ length: 9 }, (_, i) => {
    const measure = (level, programme, bandwidthHz = 3000) => {
      const hzAt = broadcast(RATE, i + 1, (t) => Math.sin(2 * Math.PI * 1000 * t), programme);
      const iq = scene(RATE, 2.3, [{ hzAt }], { noiseDb: -level, noiseHz: 200_000, random: new Random(i) });
      return toneSnr(
        tune(iq, { rateHz: RATE, channels: [{ frequencyHz: 0, subcarrier: i + 1 }] })[0].audio,
        bandwidthHz,
      );
    };
    return [
      i + 1,
      ...LEVELS_DB.map((level) => measure(level, "mono")),
      i < 4 ? "taken" : measure(29.8, "stereo"),
      measure(29.8, "mono", 1500),
    ];
  });
  table(
    "Output S/N of a 1 kHz tone in dB, by carrier S/N in 200 kHz, beside a loud mono programme",
    ["channel", ...LEVELS_DB.map((level) => `${level} dB`), "29.8 dB, stereo", "29.8 dB, in 1.5 kHz"],
    rows,
  );
}
