import { modulateFsk } from "../../modems/fsk/modulator.js";
import { BURST_FORMAT, bitsOfText, COPIES, END_MARK, HEADER_MARK, MAX_PLACES } from "./signal.js";

export interface OutgoingSame {
  protocol: "same";
  header: string;
}

const PAUSE_S = 1;
const PLACES = `\\d{6}(?:-\\d{6}){0,${MAX_PLACES - 1}}`;
const HEADER = new RegExp(`^${HEADER_MARK}-[A-Z]{3}-[A-Z]{3}-${PLACES}\\+\\d{4}-\\d{7}-[ -,.-~]{1,8}-$`);
const SHORT = new RegExp(`^(?:(${PLACES})/?)?([A-Z]{3})?$`);

/** A whole header; or places and an event, as in a pattern, which are then issued now and for half an hour. */
export function parseSame(typed: string): OutgoingSame | undefined {
  const text = typed.trim();
  if (HEADER.test(text)) return { protocol: "same", header: text };
  const [match, places = "000000", event = "DMO"] = SHORT.exec(text.toUpperCase()) ?? [];
  if (!match) return undefined;
  const now = new Date();
  const day = Math.floor((now.getTime() - Date.UTC(now.getUTCFullYear(), 0, 0)) / 86_400_000);
  const issued = String(day).padStart(3, "0") + now.toISOString().slice(11, 16).replace(":", "");
  return { protocol: "same", header: `${HEADER_MARK}-WXR-${event}-${places}+0030-${issued}-SELCALL -` };
}

export function modulateBurst(text: string, rateHz: number): Float32Array {
  const { preamble, keying } = BURST_FORMAT;
  return modulateFsk(preamble.unit.repeat(preamble.length / preamble.unit.length) + bitsOfText(text), keying, rateHz);
}

/** Three headers and three end marks, with no attention tone and no message between them. */
export function modulateSame({ header }: OutgoingSame, rateHz: number): Float32Array {
  const bursts = [header, END_MARK].flatMap((text) => Array<Float32Array>(COPIES).fill(modulateBurst(text, rateHz)));
  const pause = Math.round(PAUSE_S * rateHz);
  const samples = new Float32Array(bursts.reduce((length, burst) => length + burst.length + pause, -pause));
  let at = 0;
  for (const burst of bursts) {
    samples.set(burst, at);
    at += burst.length + pause;
  }
  return samples;
}
