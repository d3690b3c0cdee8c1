import { type CallRecord, remember } from "@selcall/core";
import type { Kit } from "../../framework/node-kit.js";
import { storagePath } from "../../framework/storage.js";
import type { PublisherSettings } from "./definition.js";
import { type Entry, MAX_OUTBOX_BYTES, Outbox } from "./outbox.js";

const UPKEEP_MS = 1000;
/** The copies of a call that matched several rules arrive within moments of each other. */
const MAX_RECENT_CALLS = 256;

/** Takes calls into the outbox, and out of it one at a time, each only once the one before is acknowledged. */
export class Courier {
  private readonly outbox: Outbox;
  /** The rule under which each recent call was published. */
  private readonly recent = new Map<string, string | undefined>();
  private upkeep?: NodeJS.Timeout;
  private round?: Promise<void>;
  private stopped = false;

  /** `deliver` rejects when the broker is not there. */
  constructor(
    private readonly kit: Kit<PublisherSettings>,
    private readonly deliver: (entry: Entry) => Promise<void>,
    private readonly onChange: () => void,
  ) {
    this.outbox = new Outbox(storagePath(kit, "outbox", "jsonl"), (problem) => kit.fail(problem));
  }

  get waiting(): number {
    return this.outbox.size;
  }

  /** Once Catch nodes exist to hear of what went wrong. */
  start(): void {
    const { damagedLines } = this.outbox;
    if (damagedLines > 0)
      this.kit.fail(`${damagedLines} damaged line(s) in the outbox were skipped; each may have been a call`);
    this.upkeep = setInterval(() => {
      this.enforceLimits();
      this.outbox.catchUp();
    }, UPKEEP_MS);
  }

  accept(call: CallRecord): void {
    const key = `${call.id}/${call.alarmRepeat}`;
    const ruleOnly = this.recent.has(key) && call.rule !== undefined && this.recent.get(key) !== call.rule;
    this.outbox.add(call, ruleOnly, Date.now());
    if (!ruleOnly && (call.rules?.length ?? 0) > 1) remember(this.recent, key, call.rule, MAX_RECENT_CALLS);
    this.enforceLimits();
    this.resume();
  }

  resume(): void {
    this.round ??= this.drain();
  }

  /** Resolves when the call that is on its way has arrived or failed. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.upkeep);
    await this.round;
  }

  close(): void {
    this.outbox.close();
  }

  private async drain(): Promise<void> {
    // Lets `resume` note this round before it can end.
    await undefined;
    try {
      this.enforceLimits();
      for (let entry = this.outbox.oldest; entry && !this.stopped; entry = this.outbox.oldest) {
        await this.deliver(entry);
        this.outbox.done(entry.seq);
        this.onChange();
      }
    } catch {
      // The call stays in the outbox, and the next connection resumes with it.
    }
    this.round = undefined;
    this.onChange();
  }

  /** The oldest call gives way, since the newest alarm is the one that still matters. */
  private enforceLimits(): void {
    const { outbox, kit } = this;
    const { maxCalls, maxAgeMinutes } = kit.settings;
    for (let entry = outbox.oldest; entry; entry = outbox.oldest) {
      const isFull = outbox.size > maxCalls || outbox.bytes > MAX_OUTBOX_BYTES;
      if (!isFull && Date.now() - entry.queuedMs <= 60_000 * maxAgeMinutes) return;
      const why = isFull ? "the outbox is full" : `it waited for more than ${maxAgeMinutes} min`;
      kit.fail(`call ${entry.call.address} was not published: ${why}`, { payload: entry.call });
      outbox.done(entry.seq);
    }
  }
}
