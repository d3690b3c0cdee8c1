import type { Label } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";

export const KINDS = {
  pair: { en: "pair", de: "Tonpaar" },
  long: { en: "long tone", de: "Dauerton" },
  "hi-low": { en: "hi-low", de: "Wechselton" },
  pulsed: { en: "pulsed tone", de: "Intervallton" },
} satisfies Record<string, Label>;
export type Kind = keyof typeof KINDS;

/** These are no pages, and a rule or a name has to ask for them. */
export const ALERT_KINDS = ["hi-low", "pulsed"] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];
export const alertKindOf = (text: string | undefined): AlertKind | undefined =>
  ALERT_KINDS.find((kind) => kind === text);

export interface TwoToneCall extends BaseCall {
  protocol: "two-tone";
  kind?: Kind;
  /** As measured: two, or one for a long or a pulsed tone. Of hi-low, the lower comes first. */
  tonesHz: number[];
  /** Of each of those; where they come again and again, of one time. */
  lengthsMs?: number[];
  /** In percent, where the decoder has another than the usual. */
  tolerance?: number;
}

/** What was heard, before it has an address. */
export interface Signal {
  kind: Kind;
  start: number;
  tones: readonly { hz: number; samples: number }[];
  snr: number;
}
