import { toneStandard, withRepeatTones } from "../../src/protocols/tone/standards.js";
import { receive } from "./receive.js";
import { Random, randomDigits, tones } from "./signals.js";

export const ZVEI1 = toneStandard();

/** For `tones`. */
export const notes = (address, { standard = ZVEI1, tuning = 1, ms = standard.toneMs, gapMs = 0 } = {}) =>
  [...withRepeatTones(address)].map((digit) => [standard.tonesHz[Number.parseInt(digit, 16)] * tuning, ms, gapMs]);
export const call = (...args) => tones(notes(...args));
export const hear = (audio, options = {}) => receive(audio, { protocols: ["tone"], ...options });

const random = new Random(1);
export const ADDRESSES = ["22222", "23232", ...Array.from({ length: 20 }, () => randomDigits(random, 5, 10))];
