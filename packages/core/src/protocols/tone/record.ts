import type { Label } from "../../base/labels.js";
import type { BaseCall, BaseRejection, CommonReason } from "../../call/call.js";

export interface ToneCall extends BaseCall {
  protocol: "tone";
  /** The standard that was listened for. */
  tones: string;
  caller?: string;
  status?: string;
  follows?: string;
  fits?: string[];
  /** The tones are as much too short or too long as 44100 Hz taken for 48000 Hz makes them, or the reverse. */
  oddToneMs?: number;
  siren?: string;
  sirenTones?: number[];
  /** Only on request: the tones of its whole telegram, with repeat and separator tones. Empty in the telegram's later calls. */
  sent?: string;
}

export const TONE_REASONS = {
  "wrong-length": { en: "too many or too few tones", de: "zu viele oder zu wenige Töne" },
  "off-tune": { en: "tones are not those of the standard", de: "die Töne passen nicht zur Norm" },
  "wrong-timing": { en: "tones or gaps are too long or too short", de: "Töne oder Pausen sind zu lang oder zu kurz" },
  "impure-tones": { en: "sounds like music or speech", de: "klingt nach Musik oder Sprache" },
  "bad-repeat": { en: "the repeat tone is misplaced", de: "der Wiederholton steht falsch" },
} satisfies Record<string, Label>;
export type ToneReason = CommonReason | keyof typeof TONE_REASONS;

export interface ToneRejection extends BaseRejection {
  signal: "tone";
  reason: ToneReason;
  /** The standard that was listened for. */
  tones: string;
  /** The frequencies heard, in Hz. */
  tonesHz: number[];
  /** Standards under which this would have been a call. */
  fits: string[];
}
