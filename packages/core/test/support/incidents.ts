import { callFromDigits, Incidents } from "../../src/index.js";

const START_MS = Date.parse("2026-07-04T12:32:00Z");
export const OPTIONS = { language: "de", timeZone: "Europe/Berlin", windowMs: 120_000, gapMs: 20_000 };

/** A call is its second, its digits and further fields. */
export const recordOf = ([second, digits, fields], i) => ({
  ...callFromDigits(digits),
  id: `c${i}`,
  source: "radio",
  time: new Date(START_MS + 1000 * second).toISOString(),
  ...fields,
});

export function sendings(calls, options = {}, incidents = new Incidents({ ...OPTIONS, ...options })) {
  return calls.map(recordOf).flatMap((call) => incidents.add(call, Date.parse(call.time)) ?? []);
}
