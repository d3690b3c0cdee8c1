// The outbox is a file of JSON lines that is only appended to: {"version":1}, then an entry for each call, and
// {"done":n} once everything up to entry n has left. A torn line costs that line and no other.

import { closeSync, fdatasync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type CallRecord, causeOf, isCall } from "@selcall/core";
import { replaceFile } from "../../framework/storage.js";

const VERSION = 1;
const HEADER = `${JSON.stringify({ version: VERSION })}\n`;
const MAX_ENTRY_BYTES = 64 << 10;
export const MAX_OUTBOX_BYTES = 64 << 20;
/** The file is rewritten once it has this much that is done, and more of that than of anything else. */
const COMPACT_BYTES = 256 << 10;
/** A call that the broker takes within this time never forces a write to the card. */
const SYNC_DELAY_MS = 200;

export interface Entry {
  seq: number;
  queuedMs: number;
  call: CallRecord;
  /** The call itself went out for another rule already. */
  ruleOnly?: boolean;
}

/** Calls that wait for the broker, in order, on disk. */
export class Outbox {
  /** Lines that could not be read when the file was opened. */
  readonly damagedLines: number;
  bytes = 0;
  private readonly held: { entry: Entry; line: string }[] = [];
  private file?: number;
  private fileBytes = 0;
  private nextSeq = 1;
  /** The file lacks something that `held` has. */
  private behind = false;
  private syncTimer?: NodeJS.Timeout;

  /** `onTrouble` is told once when the disk fails. The calls stay in memory, and are written when it works again. */
  constructor(
    private readonly path: string,
    private readonly onTrouble: (problem: string) => void,
  ) {
    this.damagedLines = this.load();
    if (this.damagedLines > 0) this.behind = true;
  }

  get size(): number {
    return this.held.length;
  }

  get oldest(): Entry | undefined {
    return this.held[0]?.entry;
  }

  add(call: CallRecord, ruleOnly: boolean, nowMs: number): void {
    const entry: Entry = { seq: this.nextSeq++, queuedMs: nowMs, call, ...(ruleOnly && { ruleOnly }) };
    const line = `${JSON.stringify(entry)}\n`;
    if (line.length > MAX_ENTRY_BYTES)
      throw new Error(`a call of more than ${MAX_ENTRY_BYTES} bytes cannot be published`);
    this.hold(JSON.parse(line), line);
    this.append(line);
    this.syncTimer ??= setTimeout(() => this.sync(), SYNC_DELAY_MS);
  }

  /** Everything up to this entry has left. */
  done(seq: number): void {
    if (!this.drop(seq)) return;
    this.append(`${JSON.stringify({ done: seq })}\n`);
    if (this.fileBytes - this.bytes > Math.max(COMPACT_BYTES, this.bytes)) this.rewrite();
  }

  /** Tries again to write what the disk refused. */
  catchUp(): void {
    if (this.behind) this.rewrite();
  }

  close(): void {
    clearTimeout(this.syncTimer);
    this.catchUp();
    this.closeFile();
  }

  private load(): number {
    let text = "";
    try {
      text = readFileSync(this.path, "utf8");
    } catch (error) {
      if (!["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) {
        throw new Error(`cannot read the outbox ${this.path}: ${causeOf(error)}`);
      }
    }
    this.fileBytes = text.length;
    // After a power cut, a file may hold a stretch of zeros.
    return text.split(/[\n\0]+/).filter((line) => line !== "" && !this.replay(line)).length;
  }

  private replay(line: string): boolean {
    let record: Partial<Entry> & { version?: number; done?: number };
    try {
      record = JSON.parse(line) ?? {};
    } catch {
      return false;
    }
    if (record.version !== undefined && record.version !== VERSION) {
      throw new Error(`the outbox ${this.path} has version ${record.version}, which this release cannot read`);
    }
    if (record.done !== undefined) this.drop(record.done);
    else if (typeof record.seq === "number" && isCall(record.call)) this.hold(record as Entry, `${line}\n`);
    else if (record.version === undefined) return false;
    this.nextSeq = Math.max(this.nextSeq, (record.seq ?? record.done ?? 0) + 1);
    return true;
  }

  private hold(entry: Entry, line: string): void {
    this.held.push({ entry, line });
    this.bytes += line.length;
  }

  private drop(seq: number): boolean {
    const before = this.size;
    while (this.held.length > 0 && this.held[0].entry.seq <= seq) this.bytes -= this.held.shift()?.line.length ?? 0;
    return this.size < before;
  }

  private append(line: string): void {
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
      replaceFile(this.path, text);
      this.fileBytes = text.length;
      this.behind = false;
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
      if (!this.behind) this.onTrouble(`cannot write the outbox, so calls wait in memory only: ${causeOf(error)}`);
      this.behind = true;
    }
  }

  private closeFile(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }
}
