import type { RejectionReason } from "../../calls/record.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { digitOfTone, expandRepeats, type ToneStandard } from "./standards.js";
import type { Tone } from "./tone-meter.js";

export const SAMPLES_PER_MS = WORKING_RATE_HZ / 1000;

/** A neighbouring tone blurs an edge by up to 4 ms, and noise by `noisy` ms divided by a tone's E/N0. */
const EDGE_ERROR_MS = { clean: 8, noisy: 1050 };

/** Holds a run of measured tones against a standard. `snr` is the E/N0 of one tone. */
export function readSequence(
  tones: readonly Tone[],
  standard: ToneStandard,
  snr: number,
): { address: string } | { fault: RejectionReason } {
  const digits = tones.map(({ hz }) => digitOfTone(standard, hz));
  if (digits.includes(undefined)) return { fault: "off-tune" };

  const { toneMs, toleranceMs, maxGapMs, maxFirstToneMs = 0 } = standard;
  const errorMs = EDGE_ERROR_MS.clean + Math.min(toneMs / 2, EDGE_ERROR_MS.noisy / snr);
  const inTime = tones.every(({ start, end }, i) => {
    const lengthMs = (end - start) / SAMPLES_PER_MS;
    const gapMs = i === 0 ? 0 : (start - tones[i - 1].end) / SAMPLES_PER_MS;
    return (
      lengthMs >= toneMs - toleranceMs - errorMs &&
      lengthMs <= Math.max(toneMs + toleranceMs, i === 0 ? maxFirstToneMs : 0) + errorMs &&
      gapMs <= maxGapMs + errorMs &&
      gapMs >= -errorMs - toneMs / 10
    );
  });
  // The errors of single edges cancel over the whole run, so its pace is held more tightly.
  const paceMs = (tones[tones.length - 1].end - tones[0].end) / SAMPLES_PER_MS / (tones.length - 1);
  const inPace = Math.abs(paceMs - toneMs - maxGapMs / 2) <= toleranceMs + maxGapMs / 2 + errorMs / 3;
  if (!inTime || !inPace) return { fault: "wrong-timing" };

  const address = expandRepeats(digits.join(""));
  return address ? { address } : { fault: "bad-repeat" };
}
