// A file of JSON lines that is only appended to, with {"version":1} as its first. A torn line costs that line and no other.

import { closeSync, fdatasync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { about, type Label } from "@selcall/core";
import { type Disk, laterVersion } from "./disk.js";

const VERSION = 1;
const HEADER = `${JSON.stringify({ version: VERSION })}\n`;
/** The file is rewritten once it has this much that is out of date, and more of that than of anything else. */
const COMPACT_BYTES = 256 << 10;
/** What is out of date within this time never forces a write to the card. */
const SYNC_DELAY_MS = 200;

/** What a journal needs of the one who keeps its content in memory. */
export interface JournalOwner {
  /** The English with its article, the German without. */
  name: Label;
  onTrouble(problem: unknown): void;
  /** False for a record that cannot be used. */
  replay(record: object, line: string): boolean;
  /** The lines that say all that still holds. */
  snapshot(): string[];
  /** Their size, where that is known. */
  liveBytes?(): number;
  /** False where a power cut may take its last lines. They then never force a write to the card. */
  isVital?: boolean;
  /** Runs `load` for a file that could not be read at first, where its lines cannot simply follow the newer ones. */
  loadLate?(load: () => void): void;
}

export class Journal {
  /** The file lacks something that the owner has. */
  isBehind = false;
  private file?: number;
  private fileBytes = 0;
  private snapshotBytes = 0;
  private isTroubleTold = false;
  private isClosed = false;
  private syncTimer?: NodeJS.Timeout;

  constructor(
    private readonly disk: Disk,
    private readonly path: string,
    private readonly owner: JournalOwner,
  ) {}

  load(): void {
    const { disk, path } = this;
    const { name, onTrouble } = this.owner;
    const replayAll = (text: string): boolean => {
      // After a power cut, a file may hold a stretch of zeros.
      const lines = text.split(/[\n\0]+/).filter(Boolean);
      const damaged = [...lines.keys()].filter((at) => !this.replay(lines[at]));
      if (damaged.length > 0)
        onTrouble({
          en: `${damaged.length} damaged line(s) in ${name.en} were skipped; each may have been of a call`,
          de: `${name.de}: ${damaged.length} beschädigte Zeile(n) übersprungen; jede kann zu einem Ruf gehört haben`,
        });
      // A torn last line is what a kill leaves, and is of no use to anybody.
      if (damaged.some((at) => at === 0 || at < lines.length - 1)) disk.keepCopy(path);
      this.fileBytes = text.length;
      return damaged.length > 0;
    };
    const isDamaged = disk.load(path, replayAll, (problem) => onTrouble(about(name, problem)));
    this.isBehind ||= isDamaged || disk.isBehind(path) || this.isUnread;
    disk.setJournal(path, true);
  }

  /** The file is there, and could not be read. Lines stay in memory until it can. */
  get isUnread(): boolean {
    return this.disk.isUnread(this.path);
  }

  /** The owner has taken the line into its own state already. */
  append(line: string): void {
    if (this.isClosed) return;
    this.isBehind ||= this.disk.isReadOnly;
    if (this.disk.isReadOnly || this.isUnread) return;
    // The line before may be torn, so a line that follows a failure or a restart begins afresh.
    const opening = this.fileBytes === 0 ? HEADER : "\n";
    const text = `${this.file === undefined ? opening : ""}${line}\n`;
    this.attempt(() => {
      if (this.file === undefined) mkdirSync(dirname(this.path), { recursive: true });
      this.file ??= openSync(this.path, "a", 0o600);
      writeFileSync(this.file, text);
      this.fileBytes += text.length;
    });
    if (this.owner.isVital ?? true) this.syncTimer ??= setTimeout(() => this.sync(), SYNC_DELAY_MS).unref();
    const liveBytes = this.owner.liveBytes?.() ?? this.snapshotBytes;
    if (this.fileBytes - liveBytes > Math.max(COMPACT_BYTES, liveBytes)) this.rewrite();
  }

  /** Tries again to read or write what the disk refused. */
  catchUp(): void {
    if (this.isUnread && !this.isClosed) (this.owner.loadLate ?? ((load) => load()))(() => this.load());
    if (this.isBehind && !this.disk.isReadOnly && !this.isUnread && !this.isClosed) this.rewrite();
  }

  close(): void {
    clearTimeout(this.syncTimer);
    if (this.isClosed) return;
    if (this.isUnread) this.catchUp();
    if (this.isBehind) this.rewrite();
    this.disk.setJournal(this.path, false);
    this.closeFile();
    this.isClosed = true;
  }

  /** For one that is closed, and whose owner is gone for good. */
  remove(): void {
    this.attempt(() => this.disk.write(this.path, undefined));
  }

  private replay(line: string): boolean {
    let record: { version?: number };
    try {
      record = Object(JSON.parse(line));
    } catch {
      return false;
    }
    if (record.version !== undefined && record.version !== VERSION) throw laterVersion(record.version);
    return record.version !== undefined || this.owner.replay(record, line);
  }

  private rewrite(): void {
    this.attempt(() => {
      const text =
        HEADER +
        this.owner
          .snapshot()
          .map((line) => `${line}\n`)
          .join("");
      this.closeFile();
      this.disk.write(this.path, text);
      this.fileBytes = this.snapshotBytes = text.length;
      this.isBehind = this.disk.isBehind(this.path);
      this.isTroubleTold = false;
    });
  }

  private sync(): void {
    this.syncTimer = undefined;
    // If it fails, the lines are still in memory and with the operating system.
    if (this.owner.liveBytes?.() !== 0 && this.file !== undefined) fdatasync(this.file, () => undefined);
  }

  private attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      const { name, onTrouble } = this.owner;
      this.closeFile();
      this.disk.noteFault(this.path, error);
      const what = {
        en: `cannot write ${name.en}, which is kept in memory only`,
        de: `${name.de} lässt sich nicht schreiben und steht nur im Arbeitsspeicher`,
      };
      if (!this.isTroubleTold) onTrouble(about(what, error));
      this.isTroubleTold = true;
      this.isBehind = true;
    }
  }

  private closeFile(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }
}
