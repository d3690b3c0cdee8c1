import type { Language } from "../../base/labels.js";
import type { BaseCall, BaseRejection } from "../../call/call.js";
import { type EventClass, eventOf } from "./events.js";

/** Its `address` is the event's code. */
export interface SameCall extends BaseCall {
  protocol: "same";
  event: string;
  eventClass?: EventClass;
  eventLabel?: string;
  originator: string;
  places: string[];
  sender?: string;
  /** ISO times. */
  issued?: string;
  expires?: string;
  /** As it was sent. In a damaged alert, parts of it are guesses. */
  header: string;
  /** How many of the three were heard. */
  copies: number;
}

export interface SameRejection extends BaseRejection {
  signal: "same";
  reason: "single-copy" | "poor-fit";
}

const MINUTE_MS = 60_000;

/** The header has no year, so it is the one that puts the alert nearest to `nowMs`. */
export function timesOf(header: string, nowMs: number): Pick<SameCall, "issued" | "expires"> {
  const [, ...parts] = /\+(\d\d)([0-5]\d)-(\d{3})([01]\d|2[0-3])([0-5]\d)-/.exec(header) ?? [];
  const [hours, minutes, day, hour, minute] = parts.map(Number);
  const [issuedMs] = [-1, 0, 1]
    .map((step) => new Date(nowMs).getUTCFullYear() + step)
    .flatMap((year) => {
      const ms = Date.UTC(year, 0, day, hour, minute);
      return new Date(ms).getUTCFullYear() === year ? ms : [];
    })
    .sort((a, b) => Math.abs(a - nowMs) - Math.abs(b - nowMs));
  if (issuedMs === undefined) return {};
  const [issued, expires] = [0, 60 * hours + minutes].map((later) =>
    new Date(issuedMs + later * MINUTE_MS).toISOString(),
  );
  return { issued, expires };
}

/** Adds what the codes mean. A call that has no time of its own has just been heard. */
export function interpretSame<Call extends BaseCall>(
  call: Call & Partial<SameCall> & { time?: string },
  language: Language,
): Call {
  const { eventClass, label } = eventOf(call.address);
  // Where the sender is unsure, so are the times beside it.
  const times = call.sender !== undefined && timesOf(call.header ?? "", Date.parse(call.time ?? "") || Date.now());
  return { ...call, eventClass, eventLabel: label[language], ...times };
}
