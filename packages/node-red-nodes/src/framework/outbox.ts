// The outbox is a file of JSON lines that is only appended to: {"version":1}, then an entry for each call, and
// {"done":n} once everything up to entry n has left. A torn line costs that line and no other.

import { closeSync, fdatasync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { about, type CallRecord, isCall, LabelledError } from "@selcall/core";
import { EPOCH, steadyMs } from "./clock.js";
import { type Disk, laterVersion } from "./disk.js";
import { type Health, isHealth } from "./hub.js";

const VERSION = 1;
const HEADER = `${JSON.stringify({ version: VERSION })}\n`;
const MAX_ENTRY_BYTES = 4 << 20;
export const MAX_OUTBOX_BYTES = 64 << 20;
/** The file is rewritten once it has this much that is done, and more of that than of anything else. */
const COMPACT_BYTES = 256 << 10;
/** A call that is delivered within this time never forces a write to the card. */
const SYNC_DELAY_MS = 200;

/** A call, and whatever else its destination needs to know. */
export interface CallParcel {
  call: CallRecord;
}

export type Parcel = CallParcel | { health: Health };

export const subjectOf = (parcel: Parcel): CallRecord | Health => ("call" in parcel ? parcel.call : parcel.health);

export type Entry<Item extends Parcel> = Item & {
  seq: number;
  /** Wall time, which tells a parcel's age only where the steady clock has begun anew. */
  queuedMs: number;
  epoch: string;
  steadyMs: number;
};

/** Parcels that wait for their destination, in order, on disk. */
export class Outbox<Item extends Parcel> {
  bytes = 0;
  private readonly held: { entry: Entry<Item>; line: string }[] = [];
  private file?: number;
  private fileBytes = 0;
  private nextSeq = 1;
  /** The file lacks something that `held` has. */
  private behind = false;
  private isTroubleTold = false;
  private isClosed = false;
  private syncTimer?: NodeJS.Timeout;

  /** `onTrouble` is told once when the disk fails. The calls stay in memory, and are written when it works again. */
  constructor(
    private readonly disk: Disk,
    private readonly path: string,
    private readonly onTrouble: (problem: unknown) => void,
  ) {
    try {
      this.load();
    } catch (error) {
      const { en, de } = disk.setAside(path);
      onTrouble(
        about(
          { en: `the outbox ${en}, with any calls in it`, de: `Der Postausgang ${de}, mit allen Rufen darin` },
          error,
        ),
      );
    }
  }

  get isInMemoryOnly(): boolean {
    return this.behind;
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

  /** Returns its `seq`. */
  add(item: Item): number {
    const entry = { ...item, seq: this.nextSeq++, queuedMs: Date.now(), epoch: EPOCH, steadyMs: steadyMs() };
    const line = `${JSON.stringify(entry)}\n`;
    if (line.length > MAX_ENTRY_BYTES)
      throw new LabelledError(
        `a call of more than ${MAX_ENTRY_BYTES} bytes cannot be delivered`,
        `ein Ruf von mehr als ${MAX_ENTRY_BYTES} Bytes lässt sich nicht zustellen`,
      );
    this.hold(JSON.parse(line), line);
    this.append(line);
    this.syncTimer ??= setTimeout(() => this.sync(), SYNC_DELAY_MS).unref();
    return entry.seq;
  }

  /** Everything up to this entry has left. */
  done(seq: number): void {
    if (this.isClosed || !this.drop(seq)) return;
    this.append(`${JSON.stringify({ done: seq })}\n`);
    if (this.fileBytes - this.bytes > Math.max(COMPACT_BYTES, this.bytes)) this.rewrite();
  }

  /** Tries again to write what the disk refused. */
  catchUp(): void {
    if (this.behind && !this.disk.isReadOnly) this.rewrite();
  }

  close(): void {
    clearTimeout(this.syncTimer);
    if (this.behind) this.rewrite();
    this.closeFile();
    this.isClosed = true;
  }

  private load(): void {
    const text = this.disk.read(this.path) ?? "";
    this.fileBytes = text.length;
    // After a power cut, a file may hold a stretch of zeros.
    const damaged = text.split(/[\n\0]+/).filter((line) => line !== "" && !this.replay(line)).length;
    if (damaged > 0)
      this.onTrouble({
        en: `${damaged} damaged line(s) in the outbox were skipped; each may have been a call`,
        de: `${damaged} beschädigte Zeile(n) im Postausgang übersprungen; jede kann ein Ruf gewesen sein`,
      });
    this.behind ||= damaged > 0 || this.disk.isBehind(this.path);
  }

  private replay(line: string): boolean {
    let record: { version?: number; done?: number; seq?: number; call?: unknown; health?: unknown };
    try {
      record = JSON.parse(line) ?? {};
    } catch {
      return false;
    }
    if (record.version !== undefined && record.version !== VERSION) throw laterVersion(record.version);
    if (typeof record.done === "number") this.drop(record.done);
    else if (typeof record.seq === "number" && (isCall(record.call) || isHealth(record.health)))
      this.takeUp(record as unknown as Entry<Item>, line);
    else return record.version !== undefined;
    this.nextSeq = Math.max(this.nextSeq, (record.done ?? record.seq ?? 0) + 1);
    return true;
  }

  private takeUp(entry: Entry<Item>, line: string): void {
    if (entry.epoch === EPOCH && typeof entry.steadyMs === "number") this.hold(entry, `${line}\n`);
    else {
      const ageMs = Math.max(0, Date.now() - entry.queuedMs) || 0;
      const restamped = { ...entry, epoch: EPOCH, steadyMs: steadyMs() - ageMs };
      this.hold(restamped, `${JSON.stringify(restamped)}\n`);
      this.behind = true;
    }
  }

  private hold(entry: Entry<Item>, line: string): void {
    this.held.push({ entry, line });
    this.bytes += line.length;
  }

  private drop(seq: number): boolean {
    const before = this.size;
    while (this.held.length > 0 && this.held[0].entry.seq <= seq) this.bytes -= this.held.shift()?.line.length ?? 0;
    return this.size < before;
  }

  private append(line: string): void {
    this.behind ||= this.disk.isReadOnly;
    if (this.disk.isReadOnly) return;
    // The line before may be torn, so a line that follows a failure or a restart begins afresh.
    const opening = this.fileBytes === 0 ? HEADER : "\n";
    const text = this.file === undefined ? opening + line : line;
    this.attempt(() => {
      if (this.file === undefined) mkdirSync(dirname(this.path), { recursive: true });
      this.file ??= openSync(this.path, "a", 0o600);
      writeFileSync(this.file, text);
      this.fileBytes += text.length;
    });
  }

  private rewrite(): void {
    this.attempt(() => {
      const text = HEADER + this.held.map(({ line }) => line).join("");
      this.closeFile();
      this.disk.write(this.path, text);
      this.fileBytes = text.length;
      this.behind = this.disk.isReadOnly;
      this.isTroubleTold = false;
    });
  }

  private sync(): void {
    this.syncTimer = undefined;
    // If it fails, the calls are still in memory and with the operating system.
    if (this.size > 0 && this.file !== undefined) fdatasync(this.file, () => undefined);
  }

  private attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.closeFile();
      if (!this.isTroubleTold)
        this.onTrouble(
          about(
            {
              en: "cannot write the outbox, so calls wait in memory only",
              de: "Der Postausgang lässt sich nicht schreiben, Rufe warten nur im Arbeitsspeicher",
            },
            error,
          ),
        );
      this.isTroubleTold = true;
      this.behind = true;
    }
  }

  private closeFile(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }
}
