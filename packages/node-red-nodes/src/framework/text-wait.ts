import { type CallRecord, remember, textWaitOf, unitKey } from "@selcall/core";
import { Courier, type Destination, PassingFailure } from "./courier.js";
import type { Kit } from "./node-kit.js";
import type { CallParcel } from "./outbox.js";
import { RecentCalls } from "./recent-calls.js";

/** For a text that begins in time to be sent and read. */
const GRACE_MS = 3000;
const TEXTS_KEPT_MS = 3_600_000;
const MAX_COMPLETED = 20_000;

const keyOf = (call: CallRecord): string => JSON.stringify([call.sourceId, call.source, unitKey(call)]);

/** Holds calls whose text may follow in another, on disk, and lets out those whose text never comes. */
export class TextWait {
  readonly courier: Courier<CallParcel>;
  private readonly completed = new Map<string, string>();
  /** An address waits behind those before it, so its text must outlive a kill as it does. */
  private readonly texts: RecentCalls;

  constructor(kit: Kit, destination: Omit<Destination<CallParcel>, "deliver">, release: (call: CallRecord) => unknown) {
    this.texts = new RecentCalls(kit, `${destination.kind}-texts`, TEXTS_KEPT_MS);
    for (const { call } of this.texts.all) remember(this.completed, keyOf(call), call.time, MAX_COMPLETED);
    this.courier = new Courier(kit, {
      ...destination,
      deliver: async ({ call }, waitedMs) => {
        if ((this.completed.get(keyOf(call)) ?? "") >= call.time) return;
        const leftMs = 1000 * (textWaitOf(call) ?? 0) + GRACE_MS - waitedMs;
        if (leftMs > 0) throw new PassingFailure("its text may come", leftMs);
        await release(call);
      },
    });
  }

  hold(call: CallRecord): void {
    this.courier.accept({ call });
  }

  /** For every call, since any may be the one that brings a text. */
  note(call: CallRecord): void {
    if (call.text === undefined || this.courier.waiting === 0) return;
    remember(this.completed, keyOf(call), call.time, MAX_COMPLETED);
    this.texts.note({ ...call, text: "" });
    this.courier.resume();
  }
}
