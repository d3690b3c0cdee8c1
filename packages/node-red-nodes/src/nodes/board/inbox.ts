import type { CallRecord, Incident } from "@selcall/core";
import type { Fate } from "../../framework/fate.js";
import type { Hub } from "../../framework/hub.js";
import { Journal } from "../../framework/journal.js";
import type { Reply } from "../../framework/reply.js";

const MAX_NOTES = 50_000;

export type Note =
  | { heard: CallRecord }
  | { call: CallRecord; fate: Fate }
  | { incident: Incident }
  | { wired: CallRecord }
  | { reply: Reply; ms: number };

interface Reader {
  read(note: Note): void;
  onTrouble(problem: unknown): void;
}

const inboxes = new Map<string, Inbox>();

/**
 * What a board has been told and its history does not have yet. It goes on listening while a deploy has closed the
 * board, and is read again after a kill.
 */
export class Inbox {
  /** Of the latest note that a board has read. */
  readSeq = 0;
  private lastSeq = 0;
  private readonly lines = new Map<number, string>();
  private readonly journal: Journal;
  private readonly stopListening: () => void;
  private reader?: Reader;

  private constructor(
    private readonly hub: Hub,
    private readonly file: string,
    onTrouble: Reader["onTrouble"],
  ) {
    this.journal = new Journal(hub.disk, file, {
      name: { en: "the board's inbox", de: "Eingang des Alarm-Monitors" },
      onTrouble: (problem) => (this.reader?.onTrouble ?? onTrouble)(problem),
      isVital: false,
      replay: (record, line) => this.take(record, line),
      snapshot: () => [...this.lines.values()],
    });
    this.journal.load();
    const onCall = (heard: CallRecord): void => this.add({ heard });
    const onFate = (call: CallRecord, fate: Fate): void => this.add({ call, fate });
    const onIncident = (incident: Incident): void => this.add({ incident });
    const onReply = (reply: Reply, ms: number): void => this.add({ reply, ms });
    const onStart = (): void => this.closeIfUnread();
    hub.on("call", onCall).on("fate", onFate).on("incident", onIncident).on("reply", onReply).on("started", onStart);
    this.stopListening = () =>
      hub
        .off("call", onCall)
        .off("fate", onFate)
        .off("incident", onIncident)
        .off("reply", onReply)
        .off("started", onStart);
  }

  /** `path` is the board's. */
  static of(hub: Hub, path: string, onTrouble: Reader["onTrouble"]): Inbox {
    const file = hub.disk.pathOf(`inbox${path.replaceAll("/", "-")}.jsonl`);
    const known = inboxes.get(file);
    const inbox = known?.hub === hub ? known : new Inbox(hub, file, onTrouble);
    inboxes.set(file, inbox);
    return inbox;
  }

  /** The reader first gets what is left over. */
  setReader(reader: Reader | undefined): void {
    this.reader = reader;
    for (const line of [...this.lines.values()]) reader?.read(JSON.parse(line));
    if (reader) this.readSeq = this.lastSeq;
  }

  add(note: Note): void {
    try {
      this.write({ seq: this.lastSeq + 1, ...note });
    } catch (error) {
      this.reader?.onTrouble(error);
    }
    this.reader?.read(note);
    if (this.reader) this.readSeq = this.lastSeq;
  }

  /** The history has all up to this one. */
  done(seq: number): void {
    if (seq >= (this.lines.keys().next().value ?? Infinity)) this.write({ done: seq });
    this.journal.catchUp();
  }

  private closeIfUnread(): void {
    if (this.reader) return;
    this.stopListening();
    this.journal.close();
    this.journal.remove();
    inboxes.delete(this.file);
  }

  private write(record: object): void {
    const line = JSON.stringify(record);
    this.take(record, line);
    this.journal.append(line);
  }

  private take({ seq, done = 0 }: { seq?: number; done?: number }, line: string): boolean {
    this.lastSeq = Math.max(this.lastSeq, seq ?? done);
    if (seq) this.lines.set(seq, line);
    for (const own of this.lines.keys()) {
      if (own > done && this.lines.size <= MAX_NOTES) break;
      this.lines.delete(own);
    }
    return Number.isInteger(seq ?? done);
  }
}
