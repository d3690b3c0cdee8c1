import { setImmediate as nextTurn } from "node:timers/promises";
import type { CallRecord } from "@selcall/core";
import type { Kit, Message } from "./node-kit.js";
import { type CallParcel, type Entry, Outbox } from "./outbox.js";
import { storagePath } from "./storage.js";

/** Node-RED moves a message along one wire in each turn of the event loop. This covers any station's chain. */
const TURNS_ON_THE_WAY = 16;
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
      for (let turn = 0; turn < TURNS_ON_THE_WAY; turn++) await nextTurn();
      this.outbox.done(seq);
    })();
  }
}
