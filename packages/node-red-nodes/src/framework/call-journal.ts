import type { CallRecord } from "@selcall/core";
import type { Kit, Message } from "./node-kit.js";
import { type CallParcel, type Entry, Outbox } from "./outbox.js";
import { storagePath } from "./storage.js";
import { travelled } from "./travel.js";

const UPKEEP_MS = 5000;

/** Keeps a node's calls on disk while they travel to an outbox. After a kill they come out again, with their ids. */
export class CallJournal {
  private readonly outbox: Outbox<CallParcel>;

  constructor(
    private readonly kit: Kit,
    kind = "decoded",
    messageOf = (call: CallRecord): Message => ({ payload: call }),
  ) {
    const { hub, lifetime } = kit;
    const sendAgain = (entries: Entry<CallParcel>[]): void => {
      for (const { call } of entries) kit.send(messageOf(call));
      if (entries.length > 0) this.clearSoon(entries[entries.length - 1].seq);
    };
    const outbox = new Outbox<CallParcel>(hub.disk, storagePath(kit, kind, "jsonl"), kit.warn, { onFound: sendAgain });
    const left = outbox.all;
    let isTakenUp = false;
    this.outbox = outbox;
    lifetime.run(() => {
      isTakenUp = true;
      sendAgain(left);
      lifetime.every(UPKEEP_MS, () => outbox.catchUp());
    });
    lifetime.onEnd(() => {
      // What is on its way now is stored with the deploy's other messages.
      if (isTakenUp) outbox.done(outbox.all.at(-1)?.seq ?? 0);
      outbox.close();
    });
  }

  note(call: CallRecord): void {
    this.clearSoon(this.outbox.add({ call }).seq);
  }

  private clearSoon(seq: number): void {
    this.kit.lifetime.guard(async () => {
      await travelled();
      this.outbox.done(seq);
    })();
  }
}
