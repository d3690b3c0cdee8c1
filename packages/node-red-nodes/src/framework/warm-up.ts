import { encodeCalls, type Protocol, parseOutgoing, protocolNamed, Receiver, WORKING_RATE_HZ } from "@selcall/core";

const REPEATS = 4;
const warm = new Set<Protocol>();

/** The first call that a process reads waits for the code to be compiled. That should not be somebody's alarm. */
export function warmUp(protocols: readonly Protocol[]): void {
  for (const name of protocols.filter((each) => !warm.has(each))) {
    warm.add(name);
    const call = parseOutgoing(`${name}:${protocolNamed(name)?.encoder.examples[0]}`);
    const receiver = new Receiver(
      WORKING_RATE_HZ,
      { call: () => undefined, reject: () => undefined },
      { protocols: [name] },
    );
    receiver.push(encodeCalls(Array(REPEATS).fill(call), { rateHz: WORKING_RATE_HZ, pauseMs: 100, snrDb: 12 }));
  }
}
