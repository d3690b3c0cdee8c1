import { encodeCalls, parseOutgoing, Receiver, WORKING_RATE_HZ } from "@selcall/core";

const TELEGRAMS = 4;
let isWarm = false;

/** The first telegram that a process reads waits for the code to be compiled. That should not be somebody's alarm. */
export function warmUp(): void {
  if (isWarm) return;
  isWarm = true;
  const calls = Array(TELEGRAMS).fill(parseOutgoing("fms:6866011031"));
  const receiver = new Receiver(
    WORKING_RATE_HZ,
    { call: () => undefined, reject: () => undefined },
    { protocols: ["fms"] },
  );
  receiver.push(encodeCalls(calls, { rateHz: WORKING_RATE_HZ, pauseMs: 100, snrDb: 12 }));
}
