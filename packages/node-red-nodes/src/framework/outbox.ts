// The outbox is a journal with an entry for each call, and {"done":n} once everything up to entry n has left.

import { type CallRecord, isCall, type Label, LabelledError } from "@selcall/core";
import { EPOCH, steadyMs } from "./clock.js";
import type { Disk } from "./disk.js";
import { type Health, isHealth } from "./hub.js";
import { Journal } from "./journal.js";
import { isReply, type Reply } from "./reply.js";

const MAX_ENTRY_BYTES = 4 << 20;
const MAX_OUTBOX_BYTES = 64 << 20;
/** What waits longer than this is no longer just on its way. */
export const STUCK_MS = 10_000;
const MAX_DELIVERED_BEFORE = 200;
const NAME = { en: "the outbox", de: "Postausgang" };

/** A call, and whatever else its destination needs to know. */
export interface CallParcel {
  call: CallRecord;
}

export type Parcel = CallParcel | { health: Health } | { answer: Reply };

export type Entry<Item extends Parcel> = Item & {
  seq: number;
  /** Wall time, which tells a parcel's age only where the steady clock has begun anew. */
  queuedMs: number;
  epoch: string;
  steadyMs: number;
  /** The computer has restarted since. With no clock chip, wall time is then wrong until the network sets it. */
  isFromEarlierBoot?: boolean;
};

export function ageOf({ steadyMs: sinceMs, queuedMs, isFromEarlierBoot }: Entry<Parcel>): number {
  return Math.max(steadyMs() - sinceMs, (isFromEarlierBoot && Date.now() - queuedMs) || 0);
}

interface OutboxOptions<Item extends Parcel> {
  isVital?: boolean;
  /** The file could not be read at first, and now has been. */
  onFound?(entries: Entry<Item>[]): void;
}

/** Parcels that wait for their destination, in order, on disk. */
export class Outbox<Item extends Parcel> {
  bytes = 0;
  /** The last that the file shows as delivered. After a kill, their calls may come along the wires once more. */
  readonly deliveredBefore: Entry<Item>[] = [];
  private readonly held: { entry: Entry<Item>; line: string }[] = [];
  private readonly journal: Journal;
  private nextSeq = 1;

  /** `onTrouble` is told once when the disk fails. The calls stay in memory, and are written when it works again. */
  constructor(
    disk: Disk,
    path: string,
    onTrouble: (problem: unknown) => void,
    { isVital, onFound }: OutboxOptions<Item> = {},
  ) {
    this.journal = new Journal(disk, path, {
      name: NAME,
      onTrouble,
      replay: (record, line) => this.replay(record, line),
      snapshot: () => this.held.map(({ line }) => line),
      liveBytes: () => this.bytes,
      isVital,
      loadLate: (load) => {
        const found = this.loadBehind(load);
        if (found.length > 0) onFound?.(found);
      },
    });
    this.journal.load();
  }

  get isInMemoryOnly(): boolean {
    return this.journal.isBehind;
  }

  get size(): number {
    return this.held.length;
  }

  get oldest(): Entry<Item> | undefined {
    return this.held[0]?.entry;
  }

  get all(): Entry<Item>[] {
    return this.held.map(({ entry }) => entry);
  }

  /** Returns its own copy. */
  add(item: Item): Entry<Item> {
    const line = JSON.stringify({
      ...item,
      seq: this.nextSeq++,
      queuedMs: Date.now(),
      epoch: EPOCH,
      steadyMs: steadyMs(),
    });
    if (line.length > MAX_ENTRY_BYTES)
      throw new LabelledError(
        `a call of more than ${MAX_ENTRY_BYTES} bytes cannot be delivered`,
        `ein Ruf von mehr als ${MAX_ENTRY_BYTES} Bytes lässt sich nicht zustellen`,
      );
    const entry: Entry<Item> = JSON.parse(line);
    this.hold(entry, line);
    this.journal.append(line);
    return entry;
  }

  /** Everything up to this entry has left. */
  done(seq: number, { lost }: { lost?: true } = {}): void {
    if (this.drop(seq).length > 0) this.journal.append(JSON.stringify({ done: seq, lost }));
  }

  /** Tries again to write what the disk refused. */
  catchUp(): void {
    this.journal.catchUp();
  }

  close(): void {
    this.journal.close();
  }

  /** What has come since keeps its numbers, since it may be on its way. So the file's entries queue behind that. */
  private loadBehind(load: () => void): Entry<Item>[] {
    const newer = this.held.splice(0);
    load();
    const found = this.held.splice(0).map(({ entry }) => ({ ...entry, seq: this.nextSeq++ }));
    this.bytes = 0;
    for (const { entry, line } of newer) this.hold(entry, line);
    for (const entry of found) this.hold(entry, JSON.stringify(entry));
    return found;
  }

  private replay(
    record: { done?: number; lost?: boolean; seq?: number; call?: unknown; health?: unknown; answer?: unknown },
    line: string,
  ): boolean {
    if (typeof record.done === "number") {
      const left = this.drop(record.done).slice(-MAX_DELIVERED_BEFORE);
      if (!record.lost) this.deliveredBefore.splice(0, this.deliveredBefore.push(...left) - MAX_DELIVERED_BEFORE);
    } else if (
      typeof record.seq === "number" &&
      (isCall(record.call) || isHealth(record.health) || isReply(record.answer))
    )
      this.takeUp(record as unknown as Entry<Item>, line);
    else return false;
    this.nextSeq = Math.max(this.nextSeq, (record.done ?? record.seq ?? 0) + 1);
    return true;
  }

  private takeUp(entry: Entry<Item>, line: string): void {
    if (entry.epoch === EPOCH && typeof entry.steadyMs === "number") this.hold(entry, line);
    else {
      const ageMs = Math.max(0, Date.now() - entry.queuedMs) || 0;
      const restamped = { ...entry, epoch: EPOCH, steadyMs: steadyMs() - ageMs, isFromEarlierBoot: true };
      this.hold(restamped, JSON.stringify(restamped));
      this.journal.isBehind = true;
    }
  }

  private hold(entry: Entry<Item>, line: string): void {
    this.held.push({ entry, line });
    this.bytes += line.length;
  }

  private drop(seq: number): Entry<Item>[] {
    const kept = this.held.findIndex(({ entry }) => entry.seq > seq);
    const left = this.held.splice(0, kept < 0 ? this.size : kept);
    for (const { line } of left) this.bytes -= line.length;
    return left.map(({ entry }) => entry);
  }
}

/** Why the oldest entry must give way, if it must. The newest alarm is the one that still matters. */
export function limitOf(
  outbox: Outbox<Parcel>,
  { maxCalls, maxAgeMinutes }: { maxCalls: number; maxAgeMinutes: number },
): Label | undefined {
  const { oldest, size, bytes } = outbox;
  if (size > maxCalls || bytes > MAX_OUTBOX_BYTES) return { en: "the outbox is full", de: "der Postausgang ist voll" };
  if (!oldest || ageOf(oldest) <= 60_000 * maxAgeMinutes) return undefined;
  return { en: `it waited for more than ${maxAgeMinutes} min`, de: `die Wartezeit von ${maxAgeMinutes} min ist um` };
}

/** A test call is refused where it would push a real one out. */
export function checkRoom(outbox: Outbox<Parcel>, item: Parcel, maxCalls: number): void {
  if ("call" in item && item.call.test && outbox.size >= maxCalls)
    throw new LabelledError(
      "the outbox is full, and a test call takes no other's place",
      "der Postausgang ist voll, und ein Testruf verdrängt keinen anderen",
    );
}

function subjectOf(parcel: Parcel): [unknown, Label] {
  if ("call" in parcel) return [parcel.call, { en: `call ${parcel.call.address}`, de: `Ruf ${parcel.call.address}` }];
  if ("answer" in parcel)
    return [
      parcel.answer,
      { en: `the reply of ${parcel.answer.member}`, de: `Die Rückmeldung von ${parcel.answer.member}` },
    ];
  return [parcel.health, { en: `the state of ${parcel.health.source}`, de: `Der Zustand von ${parcel.health.source}` }];
}

/** For Catch nodes. `verb` completes "the call was not …" and "der Ruf wurde nicht …". */
export function lossOf(parcel: Parcel, verb: Label, why: Label): [Label, { payload: unknown }] {
  const [payload, what] = subjectOf(parcel);
  return [
    { en: `${what.en} was not ${verb.en}: ${why.en}`, de: `${what.de} wurde nicht ${verb.de}: ${why.de}` },
    { payload },
  ];
}

export const inMemoryOnly = (count: number): Label => ({
  en: `${count} calls wait in memory only, and are lost if Node-RED ends now`,
  de: `${count} Rufe warten nur im Arbeitsspeicher und gehen verloren, wenn Node-RED jetzt endet`,
});
