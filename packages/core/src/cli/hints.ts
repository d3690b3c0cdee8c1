// What a run that has found nothing, or has named nothing, should say about it.

import { samplesIn, WORKING_RATE_HZ } from "../base/stream.js";
import type { AudioDecoder } from "../call/call.js";
import type { Directory } from "../calls/names/directory.js";
import { FAMILIES, membersOf, type Protocol } from "../calls/protocols.js";
import { Receiver, type ReceiverOptions } from "../calls/receiver.js";
import type { Call } from "../calls/record.js";

/** Of each stream. Whoever has chosen the protocols is seldom wrong, and should not pay for all the others. */
const TRIED_S = { byDefault: 600, afterChoice: 30 };
/** Of all streams together, which may be the 64 channels of a tuner. */
const MAX_KEPT_S = 1800;

/** Keeps the start of each stream, and tries the protocols that are off on it where the run has had no call. */
export class Scout {
  hasCall = false;
  private readonly off: Protocol[];
  private readonly triedS: number;
  private readonly found = new Set<string>();
  private wasCutShort = false;
  private openStreams = 0;

  constructor(
    private readonly options: ReceiverOptions & { protocols: readonly Protocol[] },
    wasChosen: boolean,
  ) {
    const isOff = ({ name }: { name: string }): boolean => !options.protocols.includes(name as Protocol);
    this.off = FAMILIES.filter((family) => membersOf(family).every(isOff)).map(({ name }) => name as Protocol);
    this.triedS = wasChosen ? TRIED_S.afterChoice : TRIED_S.byDefault;
  }

  beside(decoder: AudioDecoder): AudioDecoder {
    if (this.off.length === 0) return decoder;
    let [kept, length] = [[] as Float32Array[], 0];
    this.openStreams++;
    return {
      push: (samples) => {
        decoder.push(samples);
        if (this.hasCall) kept = [];
        else if (length < samplesIn(Math.min(this.triedS, MAX_KEPT_S / this.openStreams))) kept.push(samples.slice());
        else this.wasCutShort = true;
        length += samples.length;
      },
      end: () => {
        decoder.end();
        this.openStreams--;
        if (!this.hasCall && kept.length > 0) this.tryOn(kept);
      },
    };
  }

  get hint(): string | undefined {
    const names = [...this.found];
    if (this.hasCall) return undefined;
    if (names.length > 0)
      return `${names.join(" and ")} would have read a call, but ${names.length > 1 ? "are" : "is"} off: add --protocols ${names}`;
    return this.wasCutShort
      ? `the protocols that are off were tried on the first ${this.triedS} s at most; --protocols all tries them on everything`
      : undefined;
  }

  private tryOn(pieces: readonly Float32Array[]): void {
    const sink = { call: ({ protocol }: Call) => this.found.add(protocol), reject: () => undefined };
    const receiver = new Receiver(WORKING_RATE_HZ, sink, { ...this.options, protocols: this.off });
    for (const piece of pieces) receiver.push(piece);
    receiver.end();
  }
}

export function whyNoNames(path: string, { entries }: Directory, heard: Call): string {
  const [{ protocol, address }] = entries;
  const example = [protocol, address].filter(Boolean).join(" ");
  return `${path} names none of the calls: it has addresses such as ${example}, and the calls went to addresses such as ${heard.protocol} ${heard.address}`;
}
