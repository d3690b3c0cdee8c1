import { causeLabel, type Label, LabelledError } from "@selcall/core";
import { steadyMs } from "./clock.js";
import type { Fate } from "./fate.js";
import type { Timer } from "./lifetime.js";
import type { Kit } from "./node-kit.js";
import { MAX_OUTBOX_BYTES, Outbox, type Parcel, subjectOf } from "./outbox.js";
import { storagePath } from "./storage.js";

const UPKEEP_MS = 1000;

/** The same parcel is tried again: after `retryMs`, or when the courier is told to resume. */
export class PassingFailure extends Error {
  constructor(
    message: string,
    readonly retryMs?: number,
  ) {
    super(message);
  }
}

export interface Destination<Item extends Parcel> {
  /** Of its file. */
  kind: string;
  /** Completes "the call was not …" and "der Ruf wurde nicht …". */
  verb: Label;
  /** Given where the fate of its calls is to be told: its name for a person. */
  name?: string;
  maxCalls: number;
  maxAgeMinutes: number;
  /** Any failure but a `PassingFailure` is final: that parcel goes to Catch nodes, and the rest go on. */
  deliver(item: Item, waitedMs: number): Promise<void>;
  onLoss?(item: Item, why: Label): void;
  onChange?(): void;
}

/** Takes parcels into an outbox, and out of it one at a time, each only once the one before has arrived. */
export class Courier<Item extends Parcel> {
  private readonly outbox: Outbox<Item>;
  private readonly retry: Timer;
  private round?: Promise<void>;
  private isRunning = false;
  /** Told to resume during an attempt, whose failure may therefore be out of date. */
  private isWanted = false;

  constructor(
    private readonly kit: Kit,
    private readonly destination: Destination<Item>,
  ) {
    const { lifetime, hub } = kit;
    this.outbox = new Outbox(hub.disk, storagePath(kit, destination.kind, "jsonl"), kit.fail);
    this.retry = lifetime.timer(() => this.resume());
    lifetime.onEnd(() => this.close());
    lifetime.run(() => {
      this.isRunning = true;
      this.resume();
      lifetime.every(UPKEEP_MS, () => {
        this.enforceLimits();
        this.outbox.catchUp();
      });
    });
  }

  get waiting(): number {
    return this.outbox.size;
  }

  get held(): Item[] {
    return this.outbox.all;
  }

  accept(item: Item): void {
    if ("call" in item && item.call.test && this.waiting >= this.destination.maxCalls)
      throw new LabelledError(
        "the outbox is full, and a test call takes no other's place",
        "der Postausgang ist voll, und ein Testruf verdrängt keinen anderen",
      );
    this.outbox.add(item);
    this.tellFate(item, "waiting");
    this.enforceLimits();
    // A destination that has asked for time gets it, however many calls come.
    if (this.retry.leftMs === undefined) this.resume();
    else this.destination.onChange?.();
  }

  resume(): void {
    this.retry.stop();
    this.isWanted = true;
    if (this.isRunning) this.round ??= this.drain().catch(this.kit.fail);
  }

  /** Resolves when the parcel that is on its way has arrived or failed. */
  async stop(): Promise<void> {
    this.isRunning = false;
    await this.round;
  }

  private close(): void {
    this.isRunning = false;
    this.outbox.close();
    if (this.outbox.isInMemoryOnly && this.waiting > 0)
      this.kit.node.error(
        this.kit.hub.say({
          en: `${this.waiting} calls wait in memory only, and are lost if Node-RED ends now`,
          de: `${this.waiting} Rufe warten nur im Arbeitsspeicher und gehen verloren, wenn Node-RED jetzt endet`,
        }),
      );
  }

  private async drain(): Promise<void> {
    // Lets `resume` note this round before it can end.
    await undefined;
    const { outbox, destination } = this;
    try {
      for (this.enforceLimits(); outbox.oldest && this.isRunning; this.enforceLimits()) {
        const entry = outbox.oldest;
        this.isWanted = false;
        try {
          await destination.deliver(entry, steadyMs() - entry.steadyMs);
          this.tellFate(entry, "delivered");
          outbox.done(entry.seq);
        } catch (error) {
          if (!(error instanceof PassingFailure)) this.giveUp(entry, causeLabel(error));
          else if (error.retryMs !== undefined && !this.isWanted) return this.retry.start(error.retryMs);
          else if (!this.isWanted) return;
        }
        destination.onChange?.();
      }
    } finally {
      this.round = undefined;
      destination.onChange?.();
    }
  }

  /** The oldest call gives way, since the newest alarm is the one that still matters. */
  private enforceLimits(): void {
    const { outbox } = this;
    const { maxCalls, maxAgeMinutes } = this.destination;
    for (let entry = outbox.oldest; entry && this.isRunning; entry = outbox.oldest) {
      const isFull = outbox.size > maxCalls || outbox.bytes > MAX_OUTBOX_BYTES;
      if (!isFull && steadyMs() - entry.steadyMs <= 60_000 * maxAgeMinutes) return;
      this.giveUp(
        entry,
        isFull
          ? { en: "the outbox is full", de: "der Postausgang ist voll" }
          : { en: `it waited for more than ${maxAgeMinutes} min`, de: `die Wartezeit von ${maxAgeMinutes} min ist um` },
      );
    }
  }

  private tellFate(item: Item, kind: Fate["kind"], why?: Label): void {
    const { name } = this.destination;
    if (name && "call" in item) this.kit.tellFate(item.call, kind, name, why);
  }

  private giveUp(entry: Item & { seq: number }, why: Label): void {
    const [payload, { verb }] = [subjectOf(entry), this.destination];
    const what =
      "address" in payload
        ? { en: `call ${payload.address}`, de: `Ruf ${payload.address}` }
        : { en: `the state of ${payload.source}`, de: `Der Zustand von ${payload.source}` };
    this.kit.fail(
      { en: `${what.en} was not ${verb.en}: ${why.en}`, de: `${what.de} wurde nicht ${verb.de}: ${why.de}` },
      { payload },
    );
    this.tellFate(entry, "failed", why);
    this.destination.onLoss?.(entry, why);
    this.outbox.done(entry.seq);
  }
}
