import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { about, type CallRecord, causeLabel, errorOf, type Label, LabelledError, remember } from "@selcall/core";
import { type Fate, withFate } from "../../../framework/fate.js";
import type { Timer } from "../../../framework/lifetime.js";
import type { Kit } from "../../../framework/node-kit.js";
import type { Reply } from "../../../framework/reply.js";
import type { Found, Search } from "../contract.js";
import type { BoardSettings } from "../definition.js";
import type { Inbox } from "../inbox.js";
import type { TaskResult, Tasks } from "../worker.js";
import type { LatestKind } from "./limits.js";
import { addressesNamed } from "./listed-names.js";
import type { Change } from "./store.js";

/** A call and what becomes of it then mostly go in one write. */
const BATCH_MS = 500;
const RETRY_MS = 5000;
const MAX_WAITING = { changes: 50_000, tasks: 100 };
const MAX_BATCH = 1000;
const MAX_CALL_CHARACTERS = 50_000;
const FORGET_EVERY = { ms: 3_600_000, shareOfLimit: 0.02, bytesPerCall: 1000 };
const MAX_MEGABYTES_IN_MEMORY = 50;
const HISTORY: Label = { en: "the history", de: "Der Verlauf" };

/** The event loop's side of the history. Noting something never waits and never throws. */
export class History {
  /** Why the latest write has failed. */
  fault?: Label;
  private worker?: Worker;
  private serial = 0;
  private readonly replies = new Map<number, (reply: TaskResult) => void>();
  private readonly waiting = new Map<string, Change>();
  private readonly batch: Timer;
  private writing?: Promise<void>;
  private forgetting?: Promise<void>;
  private writtenSinceForgetting = 0;
  private readonly start = { wallMs: Date.now(), steadyMs: performance.now() };
  private readonly path: string;
  private readonly maxBytes: number;

  constructor(
    private readonly kit: Kit<BoardSettings>,
    private readonly inbox: Inbox,
    private readonly onChange: () => void,
  ) {
    const { lifetime, settings, hub } = kit;
    const { isReadOnly } = hub.disk;
    // By the page's path and not the node's id, so that a flow which is imported again finds its history.
    this.path = isReadOnly ? ":memory:" : hub.disk.pathOf(`history${settings.path.replaceAll("/", "-")}.sqlite`);
    this.maxBytes = 1e6 * Math.min(settings.maxMegabytes, isReadOnly ? MAX_MEGABYTES_IN_MEMORY : Infinity);
    this.batch = lifetime.timer(() => this.flush());
    lifetime.run(() => void this.forget());
    lifetime.every(Math.min(FORGET_EVERY.ms, 8_640_000 * settings.keepDays), () => this.forget());
  }

  /** What is older is to be forgotten. A clock that jumps ahead must not wipe the history, so it is caught up with slowly. */
  get oldestMs(): number {
    const nowMs = Math.min(Date.now(), this.start.wallMs + 2 * (performance.now() - this.start.steadyMs));
    return nowMs - 86_400_000 * this.kit.settings.keepDays;
  }

  noteCall(call: CallRecord, fate?: Fate): void {
    const text = JSON.stringify(call);
    if (text.length > MAX_CALL_CHARACTERS) return;
    const earlier = this.waiting.get(call.id) as Extract<Change, { call: unknown }> | undefined;
    const copy: CallRecord = JSON.parse(text);
    const kept = fate && earlier ? { ...earlier.call, name: copy.name ?? earlier.call.name } : copy;
    const { fates = [], isHeard = false } = earlier ?? {};
    this.note(call.id, { call: kept, isHeard: isHeard || !fate, fates: fate ? withFate(fates, fate) : fates });
  }

  noteLatest(kind: LatestKind, id: string, value: object): void {
    this.note(`${kind} ${id}`, { kind, id, ms: Date.now(), value });
  }

  noteReply({ incident, member, reply }: Reply, ms: number): void {
    this.note(JSON.stringify([incident, member]), { incident, member, reply, ms });
  }

  async search(search: Search): Promise<Found> {
    await this.flush();
    const addresses = addressesNamed(this.kit.hub, search.text);
    return this.ask("search", { ...search, addresses, fromMs: Math.max(search.fromMs ?? 0, this.oldestMs) });
  }

  async close(): Promise<void> {
    await this.flush();
    if (this.worker) await this.ask("close").catch(() => undefined);
  }

  ask<Task extends keyof Tasks>(
    task: Task,
    ...values: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    return new Promise((resolve, reject) => {
      if (this.replies.size >= MAX_WAITING.tasks)
        throw new LabelledError("the history is busy", "der Verlauf ist ausgelastet");
      const serial = ++this.serial;
      this.worker ??= this.startWorker();
      this.worker.postMessage({ serial, task, values });
      this.replies.set(serial, (reply) =>
        "fault" in reply ? reject(errorOf(reply.fault)) : resolve(reply.result as never),
      );
    });
  }

  private note(key: string, change: Change): void {
    if (this.waiting.has(key)) this.waiting.set(key, change);
    else remember(this.waiting, key, change, MAX_WAITING.changes);
    if (this.batch.leftMs === undefined) this.batch.start(BATCH_MS);
  }

  /** One write at a time, so that what waits is here, within its limit. */
  private flush(): Promise<void> {
    this.writing ??= this.writeWaiting().finally(() => {
      this.writing = undefined;
      if (this.waiting.size > 0) this.batch.start(this.fault ? RETRY_MS : BATCH_MS);
    });
    return this.writing;
  }

  private async writeWaiting(): Promise<void> {
    const { readSeq } = this.inbox;
    for (let left = this.waiting.size; left > 0; left -= MAX_BATCH) {
      const taken: [string, Change][] = [];
      for (const entry of this.waiting) if (taken.push(entry) === MAX_BATCH) break;
      try {
        await this.ask(
          "write",
          taken.map(([, change]) => change),
        );
      } catch (error) {
        return this.noteFault(causeLabel(error));
      }
      for (const [key, change] of taken) if (this.waiting.get(key) === change) this.waiting.delete(key);
      this.noteFault(undefined);
      this.writtenSinceForgetting += FORGET_EVERY.bytesPerCall * taken.length;
      if (this.writtenSinceForgetting > FORGET_EVERY.shareOfLimit * this.maxBytes) void this.forget();
    }
    this.inbox.done(readSeq);
  }

  private forget(): Promise<void> | undefined {
    if (this.forgetting || this.kit.lifetime.signal.aborted) return undefined;
    this.writtenSinceForgetting = 0;
    this.forgetting = this.ask("forget", this.oldestMs, this.maxBytes)
      .catch((error) => this.noteFault(causeLabel(error)))
      .finally(() => (this.forgetting = undefined));
    return this.forgetting;
  }

  private noteFault(fault: Label | undefined): void {
    if (fault?.en === this.fault?.en) return;
    this.fault = fault;
    if (fault) this.kit.fail(about(HISTORY, fault));
    this.onChange();
  }

  private startWorker(): Worker {
    const worker = new Worker(join(__dirname, "board-worker.js"), { workerData: { path: this.path }, execArgv: [] });
    const answer = (reply: TaskResult): void => {
      this.replies.get(reply.serial)?.(reply);
      this.replies.delete(reply.serial);
    };
    let fault: Label = { en: "its thread has ended", de: "sein Thread ist beendet" };
    return this.kit.lifetime
      .own(worker, () => worker.terminate())
      .on("message", answer)
      .on("error", (error) => (fault = causeLabel(error)))
      .on("exit", () => {
        this.worker = undefined;
        for (const serial of [...this.replies.keys()]) answer({ serial, fault });
      });
  }
}
