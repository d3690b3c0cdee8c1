// An address is the frequencies in whole hertz, such as 600-928. Tone plans differ, and real tones are off every plan. So
// rules and lists match within a tolerance, and may give their own in percent: 600-928~2.

import { best } from "../../base/statistics.js";
import { type AlertKind, alertKindOf, type TwoToneCall } from "./record.js";

export const ADDRESS_FORM =
  /^(\d{3,4}(?:\.\d+)?)(?:-(\d{3,4}(?:\.\d+)?))?(?:[~±](\d*\.?\d+)%?)?(?:\/(hi-low|pulsed))?$/i;
export const TONE_RANGE_HZ = { min: 270, max: 3350 };
/** In percent. Neighbours in a plan are under 3 % apart. A vocoder moves the lowest tones by up to 5.5 %. */
export const TOLERANCE = { usual: 1.2, min: 0.1, max: 10 };
/** In percent. Two that were heard, or two that are listed, are the same pair within these. */
export const SAME_PAIR = { heard: 1, listed: 0.5 };
const MAX_KNOWN = 2000;
/** Plans have many tones on whole and half hertz, which would fall on either side of the usual roundings. */
const ROUNDED_UP_FROM = 0.75;

/** What a rule or a list asks for. With no tones, it takes any. */
export interface WantedTones {
  tonesHz?: number[];
  tolerance?: number;
  alert?: AlertKind;
}

export function parseTones(text: string): (WantedTones & { tonesHz: number[] }) | undefined {
  const [, first, second, percent, kind] = ADDRESS_FORM.exec(text) ?? [];
  const tonesHz = (second ? [first, second] : [first]).map(Number);
  const tolerance = Number(percent ?? TOLERANCE.usual);
  if (!tonesHz.every((hz) => hz >= TONE_RANGE_HZ.min && hz <= TONE_RANGE_HZ.max)) return undefined;
  if (tolerance < TOLERANCE.min || tolerance > TOLERANCE.max) return undefined;
  return { tonesHz, ...(percent && { tolerance }), ...(kind && { alert: alertKindOf(kind.toLowerCase()) }) };
}

/** The larger of the errors, in percent. */
export function distanceOf(wanted: readonly number[] = [], heard: readonly number[] = []): number {
  return wanted.length === heard.length && heard.length > 0
    ? Math.max(...wanted.map((hz, i) => 100 * Math.abs(heard[i] / hz - 1)))
    : Infinity;
}

/** How far a call is from what is wanted; undefined where it is too far, or of another kind. */
export function missOf(
  wanted: WantedTones,
  call: Pick<TwoToneCall, "address"> & Partial<TwoToneCall>,
): number | undefined {
  if (wanted.alert !== alertKindOf(call.kind)) return undefined;
  if (!wanted.tonesHz) return 0;
  const tonesHz = wanted.alert ? wanted.tonesHz.toSorted((a, b) => a - b) : wanted.tonesHz;
  const distance = distanceOf(tonesHz, call.tonesHz ?? parseTones(call.address)?.tonesHz);
  return distance <= (wanted.tolerance ?? call.tolerance ?? TOLERANCE.usual) ? distance : undefined;
}

/** Gives a pair the address that it got when it was first heard, however its tones wander. */
export class KnownPairs {
  private readonly pairs: number[][] = [];

  addressOf(tonesHz: readonly number[]): string {
    const nearest = best(this.pairs, (pair) => -distanceOf(pair, tonesHz));
    const pair =
      nearest && distanceOf(nearest, tonesHz) <= SAME_PAIR.heard
        ? nearest
        : tonesHz.map((hz) => Math.floor(hz + 1 - ROUNDED_UP_FROM));
    if (pair !== nearest && this.pairs.push(pair) > MAX_KNOWN) this.pairs.shift();
    return pair.join("-");
  }
}

export const haveOnePitch = (a: { hz: number }, b: { hz: number }): boolean =>
  distanceOf([a.hz], [b.hz]) <= TOLERANCE.usual;
