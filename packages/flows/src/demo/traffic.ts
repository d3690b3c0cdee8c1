import { encodeCalls, parseOutgoing, toWav } from "@selcall/core";

const RATE_HZ = 22_050;

/** The loop takes less than ten seconds. */
const CALLS = [
  "fms:6866011031",
  "fms:68660110FF",
  "zvei:1A159131",
  "vdew:52123456,51000001,DA000002",
  "pocsag:1234567/a:Übung: Brand Hauptstraße 12",
  "tone:23282/fire",
  "fms:68660110A2:Anfahrt über Nordtor",
  "fms:6866011041",
];

export function demoTraffic(): Buffer {
  return toWav(encodeCalls(CALLS.map(parseOutgoing), { rateHz: RATE_HZ, pauseMs: 200, snrDb: 24 }), RATE_HZ);
}
