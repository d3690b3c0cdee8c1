import type { CallRecord } from "@selcall/core";
import type { Kit } from "./node-kit.js";
import { ageOf, type CallParcel, type Entry, Outbox } from "./outbox.js";
import { storagePath } from "./storage.js";

const MAX_CALLS = 10_000;

/** The calls that a node has passed on lately, so that it still knows them after a deploy or a kill. */
export class RecentCalls {
  private readonly outbox: Outbox<CallParcel>;

  constructor(
    kit: Kit,
    kind: string,
    private readonly keepMs: number,
  ) {
    this.outbox = new Outbox(kit.hub.disk, storagePath(kit, kind, "jsonl"), kit.warn, { isVital: false });
    kit.lifetime.onEnd(() => this.outbox.close());
  }

  /** The oldest first. One from before a boot is left out, since its age is not known. */
  get all(): Entry<CallParcel>[] {
    return this.outbox.all.filter((entry) => !entry.isFromEarlierBoot && ageOf(entry) < this.keepMs);
  }

  note(call: CallRecord): void {
    const { outbox } = this;
    const { all } = outbox;
    const spent = all.findLast((entry, at) => ageOf(entry) >= this.keepMs || all.length - at >= MAX_CALLS);
    if (spent) outbox.done(spent.seq);
    outbox.add({ call });
    outbox.catchUp();
  }
}
