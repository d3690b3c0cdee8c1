import { causeLabel, type Label } from "@selcall/core";
import { steadyMs } from "./clock.js";
import type { Fate } from "./fate.js";
import type { Timer } from "./lifetime.js";
import type { Kit } from "./node-kit.js";
import { ageOf, checkRoom, inMemoryOnly, limitOf, lossOf, Outbox, type Parcel, STUCK_MS } from "./outbox.js";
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

/** Lets the station's health know of alarms that wait for longer than a delivery takes. */
export function listSender({ hub, lifetime }: Kit, name: string, isStuck: () => boolean): void {
  const sender = { name, isStuck };
  hub.senders.add(sender);
  lifetime.onEnd(() => hub.senders.delete(sender));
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
    this.outbox = new Outbox(hub.disk, storagePath(kit, destination.kind, "jsonl"), kit.fail, {
      onFound: () => this.resume(),
    });
    this.retry = lifetime.timer(() => this.resume());
    lifetime.onEnd(() => this.close());
    const { outbox } = this;
    if (destination.name) listSender(kit, destination.name, () => !!outbox.oldest && ageOf(outbox.oldest) > STUCK_MS);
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

  /** What waits, and what was delivered just before this Node-RED started. */
  get parcels(): Item[] {
    const { deliveredBefore, all } = this.outbox;
    return [...deliveredBefore.filter((entry) => entry.steadyMs < steadyMs() - performance.now()), ...all];
  }

  accept(item: Item): void {
    checkRoom(this.outbox, item, this.destination.maxCalls);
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
      this.kit.node.error(this.kit.hub.say(inMemoryOnly(this.waiting)));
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
          await destination.deliver(entry, ageOf(entry));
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

  private enforceLimits(): void {
    const { outbox } = this;
    for (let entry = outbox.oldest; entry && this.isRunning; entry = outbox.oldest) {
      const why = limitOf(outbox, this.destination);
      if (!why) return;
      this.giveUp(entry, why);
    }
  }

  private tellFate(item: Item, kind: Fate["kind"], why?: Label): void {
    const { name } = this.destination;
    if (name && "call" in item) this.kit.tellFate(item.call, kind, name, why);
  }

  private giveUp(entry: Item & { seq: number }, why: Label): void {
    this.kit.fail(...lossOf(entry, this.destination.verb, why));
    this.tellFate(entry, "failed", why);
    this.destination.onLoss?.(entry, why);
    this.outbox.done(entry.seq, { lost: true });
  }
}
