// Nothing checks a page. So its tones must be steady in pitch and level, and nothing may sound with them but their own
// harmonics. The less there is of a signal, the cleaner it must be.

import { sum } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { Inspector } from "../../modems/tones/inspector.js";
import { snrOf, type Track } from "../../modems/tones/track.js";
import type { Resolution } from "../../modems/tones/tuning.js";

/**
 * `fade` is the factor by which the power may change, as that of a struck note does. `steady` and `all` are the strongest
 * other line that lasts as long, and all other lines, over the tone's power. A lone tone must be told from a siren whose
 * second tone is 20 dB down. Below `minSnrDb`, noise might hide such a line, or a first tone.
 */
const STANDARDS = {
  pair: { fade: 2.8, steady: 0.1, all: 0.5, minSnrDb: -Infinity },
  brief: { fade: 1.6, steady: 0.02, all: 0.05, minSnrDb: 0 },
  lone: { fade: 2.8, steady: 0.005, all: 0.05, minSnrDb: -8 },
};
export type Standard = keyof typeof STANDARDS;
/** A pulsed tone has its level in less of its time, and a voice wavers by more of a step of the resolution. */
const MIN_DUTY = 0.8;
const MAX_JITTER = 0.13;
/** A resonance may lift a harmonic above its tone, but not by more than this. */
const MAX_HARMONIC = 30;
/** In semitones. One tone of a plan in 12 is as near to a note. */
const IN_TUNE = 0.04;

export const factorBetween = (a: number, b: number): number => Math.max(a / b, b / a);

/** Whether all are notes of the tempered scale on 440 Hz. */
export const areNotes = (tones: readonly { hz: number }[]): boolean =>
  tones
    .map(({ hz }) => 12 * Math.log2(hz / 440))
    .every((semitones) => Math.abs(semitones - Math.round(semitones)) < IN_TUNE);

export const isOctave = (a: number, b: number): boolean => Math.abs(12 * Math.log2(factorBetween(a, b) / 2)) < IN_TUNE;

export class ClearTones {
  private readonly inspector: Inspector;

  constructor(
    private readonly audio: ToneAudio,
    private readonly resolution: Resolution,
  ) {
    this.inspector = new Inspector(audio, resolution.frame);
  }

  /** The standards that a tone meets. What sounded before `since` and still does, such as a whistle, does not count. */
  standardsOf(tone: Track, since: number): Standard[] {
    const { frame, hop, reachHz } = this.resolution;
    const maxJitterHz = Math.hypot((MAX_JITTER * WORKING_RATE_HZ) / frame, 2 * tone.pitchErrorHz);
    if (tone.duty < MIN_DUTY || tone.jitterHz > maxJitterHz) return [];
    const background = this.inspector.backgroundAt(since - 2 * frame, this.audio.now);
    const { others } = this.inspector.inspect({ start: tone.start + hop, end: tone.end - hop }, [tone.hz], background);
    const isFundamental = (hz: number): boolean => Math.abs(tone.hz - hz * Math.round(tone.hz / hz)) < 2 * reachHz;
    if (others.some(({ hz, steadyPower }) => isFundamental(hz) && MAX_HARMONIC * steadyPower > tone.power)) return [];
    const steady = Math.max(0, ...others.map(({ steadyPower }) => steadyPower)) / tone.power;
    const all = sum(others.map(({ power }) => power)) / tone.power;
    const snr = snrOf(tone.power / tone.noise);
    return (Object.keys(STANDARDS) as Standard[]).filter((name) => {
      const most = STANDARDS[name];
      return (
        snr >= most.minSnrDb && factorBetween(tone.fade, 1) <= most.fade && steady <= most.steady && all <= most.all
      );
    });
  }
}
