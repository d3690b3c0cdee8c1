import { mean, sum } from "../base/statistics.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import { PowerSpectrum } from "./fft.js";
import { tukeyWindow } from "./filter-design.js";

const FRAME = 256;
const FRAMES_PER_BLOCK = 7;
const BLOCK = (FRAME / 2) * (FRAMES_PER_BLOCK + 1);
/** From 260 Hz, above hum and CTCSS, in bands of 375 Hz. */
const BANDS = { firstBin: 7, bins: 10, count: 8 };
/** About -70 dB of full scale in a band: what is below that is silence. */
const FLOOR = 1e-7 * (FRAME / 4) ** 2 * FRAMES_PER_BLOCK;
/** From block to block the bands of any steady noise differ by 1 dB. */
const CHANGE_DB = 2.2;
/** A click or a squelch changes one or two blocks, and syllables go on. */
const RUN = { blocks: 10, changes: 3 };
/** In a block of tones, three lines hold this much of the power. */
const TONES = { lines: 3, share: 0.97 };
/**
 * A burst of FFSK lies between 900 and 2100 Hz, and has a steady envelope: its kurtosis is 1.5, and that of noise 3.
 * Neither alone will do, since thin speech has that band and clipped speech that envelope.
 */
const DATA = { bins: [24, 57], share: 0.85, kurtosis: 2 };
const MIN_SPEECH_BLOCKS = 5;
/** About 18 minutes of speech. */
const MAX_SPEECH_BLOCKS = 10_000;

/** Tells something happening from a channel at rest, whether that is silent, hisses or hums. It goes by no level. */
export class SpeechWatch {
  /** Seconds from the start to the end of the latest activity. */
  activeUntil = 0;
  private readonly spectrum = new PowerSpectrum(FRAME, tukeyWindow(FRAME, 1));
  private readonly power = new Float32Array(FRAME / 2);
  private readonly block = new Float32Array(BLOCK);
  private filled = 0;
  private blocks = 0;
  /** The middle of each block of speech, in seconds. */
  private readonly speechAt: number[] = [];
  private previous?: { levels: number[]; isTonal: boolean };
  private recent: { hasChanged: boolean; isSpeech: boolean }[] = [];

  /** There was activity that neither tones nor data explain. */
  get hasSpeech(): boolean {
    return this.hasSpeechBetween(0, Infinity);
  }

  /** In seconds from the start. */
  hasSpeechBetween(from: number, to: number): boolean {
    return this.speechAt.filter((at) => at >= from && at < to).length >= MIN_SPEECH_BLOCKS;
  }

  /** At the working rate. */
  push(samples: Float32Array): void {
    for (const sample of samples) {
      this.block[this.filled++] = sample;
      if (this.filled === BLOCK) this.judge();
    }
  }

  private judge(): void {
    this.filled = 0;
    this.blocks++;
    const bins = new Float32Array(BANDS.count * BANDS.bins);
    let hasData = false;
    for (let frame = 0; frame < FRAMES_PER_BLOCK; frame++) {
      this.spectrum.measure(this.block, (frame * FRAME) / 2, this.power);
      for (let bin = 0; bin < bins.length; bin++) bins[bin] += this.power[BANDS.firstBin + bin];
      hasData ||= isData(this.block.subarray((frame * FRAME) / 2).subarray(0, FRAME), this.power);
    }
    const levels = Array.from(
      { length: BANDS.count },
      (_, band) => 10 * Math.log10(FLOOR + sum(bins.subarray(band * BANDS.bins, (band + 1) * BANDS.bins))),
    );
    const isTonal = shareOfLines(bins) > TONES.share || hasData;
    const { previous = { levels, isTonal } } = this;
    const hasChanged = mean(levels.map((level, band) => (level - previous.levels[band]) ** 2)) > CHANGE_DB ** 2;
    const isSpeech = hasChanged && !isTonal && !previous.isTonal;
    this.previous = { levels, isTonal };
    this.recent = [...this.recent.slice(1 - RUN.blocks), { hasChanged, isSpeech }];
    const isRun = (kind: "hasChanged" | "isSpeech"): boolean =>
      this.recent.filter((each) => each[kind]).length >= RUN.changes;
    if (hasChanged && isRun("hasChanged")) this.activeUntil = (this.blocks * BLOCK) / WORKING_RATE_HZ;
    if (isSpeech && isRun("isSpeech") && this.speechAt.length < MAX_SPEECH_BLOCKS)
      this.speechAt.push(((this.blocks - 0.5) * BLOCK) / WORKING_RATE_HZ);
  }
}

function isData(frame: Float32Array, spectrum: Float32Array): boolean {
  const heard = spectrum.subarray(BANDS.firstBin, BANDS.firstBin + BANDS.count * BANDS.bins);
  if (!(sum(spectrum.subarray(...DATA.bins)) > DATA.share * sum(heard))) return false;
  const offset = mean(frame);
  const powers = frame.map((sample) => (sample - offset) ** 2);
  return mean(powers.map((power) => power ** 2)) < DATA.kurtosis * mean(powers) ** 2;
}

/** It empties the bins that it counts. */
function shareOfLines(bins: Float32Array): number {
  const total = sum(bins);
  for (let line = 0; line < TONES.lines; line++) {
    const peak = bins.indexOf(Math.max(...bins));
    bins.fill(0, Math.max(0, peak - 2), peak + 3);
  }
  return total > FLOOR ? 1 - sum(bins) / total : 0;
}
