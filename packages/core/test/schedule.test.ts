import { expect, test } from "vitest";
import { lastDue, nextDue, parseTimeOfDay } from "../src/index.js";

// Berlin's clocks go forward on 28 March 2027 and back on 31 October.
test.each([
  ["saturday", "every", "12:00", "2027-03-30T00:00Z", "2027-03-27T11:00Z", "2027-04-03T10:00Z"],
  ["wednesday", "first", "19:30", "2027-10-20T00:00Z", "2027-10-06T17:30Z", "2027-11-03T18:30Z"],
  ["friday", "last", "0:10", "2027-12-30T23:10Z", "2027-12-30T23:10Z", "2028-01-27T23:10Z"],
  ["daily", "every", "2:30", "2027-03-28T01:00Z", "2027-03-27T01:30Z", "2027-03-28T01:30Z"],
  ["sunday", "every", "2:30", "2027-10-31T01:00Z", "2027-10-31T00:30Z", "2027-11-07T01:30Z"],
])("%s, %s, at %s, seen from %s", (day, week, time, now, last, next) => {
  const schedule = { day, week, time, timeZone: "Europe/Berlin" };
  expect([lastDue, nextDue].map((find) => find(schedule, Date.parse(now)))).toEqual([last, next].map(Date.parse));
});

test("a time of day is read as people write it", () => {
  expect(["12:00", "12.00", "12 Uhr", "12:00:00"].map(parseTimeOfDay)).toEqual(Array(4).fill(43_200_000));
  expect(() => parseTimeOfDay("24:00")).toThrow("a time of day");
});
