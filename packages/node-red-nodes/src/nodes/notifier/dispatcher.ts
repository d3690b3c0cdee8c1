import { setMaxListeners } from "node:events";
import { about, causeLabel, inEachLanguage, type Label, listInWords } from "@selcall/core";
import type { Timer } from "../../framework/lifetime.js";
import type { Kit } from "../../framework/node-kit.js";
import { ageOf, checkRoom, inMemoryOnly, limitOf, lossOf, Outbox, STUCK_MS } from "../../framework/outbox.js";
import { storagePath } from "../../framework/storage.js";
import { TryLater } from "./account.js";
import { Backlog, type Item, type Job, type Lane, type Sending } from "./backlog.js";
import { Ledger } from "./ledger.js";
import { Pacer, TRACKS } from "./pacer.js";
import { OWN, type Person } from "./people.js";
import type { Service } from "./service.js";

const MAX_WAITING = 1000;
const UPKEEP_MS = 1000;
/** A request that is under way as the node closes gets this long, since breaking it off may alert twice. */
const CLOSING_MS = 5000;
const NO_MEMBER = { en: "they have left the list of members", de: "nicht mehr in der Mitgliederliste" };

export interface Delivery {
  service: Service;
  own: Person;
  maxAgeMinutes: number;
  /** Throws `TryLater`, or another error where trying again is of no use. */
  deliver(job: Job, signal: AbortSignal): Promise<void>;
  /** `why` is given for a message that is given up. */
  onOutcome(sendings: Sending[], why?: Label): void;
  onChange(): void;
}

/** Gets each due message to its recipient: the loud ones first, side by side, and through outages and restarts. */
export class Dispatcher {
  readonly ledger: Ledger;
  /** Why messages wait, by whom. */
  readonly troubles = new Map<Lane, TryLater>();
  private readonly outbox: Outbox<Item>;
  private readonly backlog: Backlog;
  private readonly pacer: Pacer;
  private readonly next: Timer;
  private readonly underWay = new Set<Promise<void>>();
  private readonly breakOff = new AbortController();
  private isRunning = false;

  /** `prepare` may add to the ledger before it is held against the outbox. */
  constructor(
    private readonly kit: Kit,
    private readonly delivery: Delivery,
    prepare: (ledger: Ledger, outbox: Outbox<Item>) => void,
  ) {
    const { lifetime, hub } = kit;
    setMaxListeners(0, this.breakOff.signal);
    this.ledger = new Ledger(kit);
    this.outbox = new Outbox(hub.disk, storagePath(kit, "outbox", "jsonl"), kit.fail, {
      onFound: (entries) => {
        for (const entry of entries) this.backlog.add(entry);
      },
    });
    prepare(this.ledger, this.outbox);
    this.backlog = new Backlog(this.ledger, delivery.own);
    for (const entry of this.outbox.all) this.backlog.add(entry);
    this.pacer = new Pacer(delivery.service.minIntervalMs);
    this.next = lifetime.timer(() => this.startDue());
    lifetime.onEnd(() => this.close());
    lifetime.run(() => {
      this.isRunning = true;
      this.startDue();
      lifetime.every(UPKEEP_MS, () => this.keepUp());
    });
  }

  /** The sendings that somebody still lacks. */
  get waiting(): number {
    const { sendings, audience } = this.backlog;
    return sendings.filter(({ waiting }) => waiting.size > 0 || !audience).length;
  }

  /** How many alarms have met with a failure, or have waited for longer than a delivery takes. */
  get stuck(): number {
    const { sendings, audience } = this.backlog;
    const isAlarmFor = (sending: Sending, lane: Lane): boolean =>
      !!lane.due.get(sending)?.some(({ kind }) => kind === "alarm") &&
      (this.troubles.has(lane) || ageOf(sending.entry) > STUCK_MS);
    const isStuck = (sending: Sending): boolean =>
      audience ? [...sending.waiting].some((lane) => isAlarmFor(sending, lane)) : ageOf(sending.entry) > STUCK_MS;
    return new Set(sendings.filter(isStuck).map(({ subject }) => subject)).size;
  }

  /** With nobody, alarms wait until there is somebody. */
  setAudience(people: readonly Person[]): void {
    for (const job of this.backlog.setAudience(people))
      if (job.track === "loud") this.lose([job.sending], [job.lane], NO_MEMBER);
    if (people.length === 0) this.backlog.audience = undefined;
    this.startDue();
  }

  /** False where nobody is due anything of it. */
  accept(item: Item): boolean {
    const { backlog, outbox } = this;
    const { audience } = backlog;
    checkRoom(outbox, item, MAX_WAITING);
    const to = "call" in item && audience && !audience.has(OWN) ? [...audience] : undefined;
    const { waiting } = backlog.add(outbox.add({ ...item, to }));
    const isDue = waiting.size > 0 || !audience;
    this.startDue();
    return isDue;
  }

  async stop(): Promise<void> {
    this.isRunning = false;
    AbortSignal.timeout(CLOSING_MS).addEventListener("abort", () => this.breakOff.abort());
    await Promise.all(this.underWay);
    this.clearOutbox();
  }

  private close(): void {
    const { outbox, kit } = this;
    outbox.close();
    this.ledger.journal.close();
    if (outbox.isInMemoryOnly && this.waiting > 0) kit.node.error(kit.hub.say(inMemoryOnly(this.waiting)));
  }

  private keepUp(): void {
    this.ledger.journal.catchUp();
    this.outbox.catchUp();
    this.ledger.forgetOld(new Set(this.backlog.sendings.map(({ subject }) => subject)));
    if (this.outbox.size > 0) this.startDue();
  }

  private startDue(): void {
    if (!this.isRunning) return;
    this.clearOutbox();
    const { pacer } = this;
    let wakeMs = Infinity;
    for (const job of this.jobsInTurn()) {
      const readyMs = pacer.readyMsOf(job.lane.pace, job.track);
      const startMs = Math.max(readyMs, pacer.readyMs);
      if (startMs > performance.now()) wakeMs = Math.min(wakeMs, startMs);
      else {
        const running: Promise<void> = this.run(job)
          .catch(this.kit.fail)
          .finally(() => this.underWay.delete(running));
        this.underWay.add(running);
      }
      // Nobody further back may take the place that this one waits for.
      if (startMs > performance.now() && readyMs < startMs) break;
    }
    if (wakeMs < Infinity) this.next.start(Math.ceil(wakeMs - performance.now()));
    this.delivery.onChange();
  }

  private jobsInTurn(): Job[] {
    const jobs = [...this.backlog.lanes.values()].flatMap((lane) => lane.jobs);
    const limited = jobs.filter(({ lane, track }) => track !== "side" && lane.pace.waitOf(track).isLimited);
    // A 429 for one recipient may be theirs alone. One for several is the account's, and what it still takes goes to alarms.
    const isRationed = limited.length > 1 && limited.some(({ track }) => track === "loud");
    return jobs
      .filter(({ track }) => track === "loud" || !isRationed)
      .sort((a, b) => TRACKS.indexOf(a.track) - TRACKS.indexOf(b.track) || a.sending.entry.seq - b.sending.entry.seq);
  }

  private async run(job: Job): Promise<void> {
    const { backlog, delivery, troubles } = this;
    const { lane, message, track } = job;
    const finish = this.pacer.start(lane.pace, track);
    const failure = await delivery.deliver(job, this.breakOff.signal).then(
      () => undefined,
      (error: unknown) => error ?? new Error("failed"),
    );
    // Where alarms are rationed, an update must not use up the turn of the next alarm.
    const isDispensable = delivery.service.callsOut && message.kind === "update";
    const passing = failure instanceof TryLater && !(failure.isRateLimit && isDispensable) ? failure : undefined;
    finish(passing);
    if (passing) this.noteTrouble(lane, passing);
    else {
      troubles.delete(lane);
      const isFirstWord = message.kind === "alarm" || message.kind === "report";
      const concerned = failure && isFirstWord ? backlog.skip(job) : backlog.settle(job);
      if (failure) this.lose([job.sending, ...concerned], [lane], causeLabel(failure));
      else delivery.onOutcome(concerned);
    }
    // Answers come in bunches, and each look at the backlog goes through all recipients.
    if ((this.next.leftMs ?? Infinity) > 1) this.next.start(1);
  }

  private noteTrouble(lane: Lane, trouble: TryLater): void {
    const isKnown = [...this.troubles.values()].some(({ message }) => message === trouble.message);
    this.troubles.set(lane, trouble);
    const whose = lane.person.name ? ` (${lane.person.name})` : "";
    if (!isKnown && !this.breakOff.signal.aborted)
      this.kit.warn(
        about({ en: `alarms wait in the outbox${whose}`, de: `Alarme warten im Postausgang${whose}` }, trouble),
      );
  }

  /** Takes out of the outbox, from its front, what nobody waits for or what is past a limit. */
  private clearOutbox(): void {
    const { outbox, backlog, delivery } = this;
    for (let oldest = backlog.sendings[0]; oldest; oldest = backlog.sendings[0]) {
      const lanes = [...oldest.waiting];
      if (lanes.length > 0 || !backlog.audience) {
        const why = limitOf(outbox, { maxCalls: MAX_WAITING, maxAgeMinutes: delivery.maxAgeMinutes });
        if (!why) break;
        for (const lane of lanes) lane.set(oldest, []);
        this.lose([oldest], lanes, why);
      }
      outbox.done(oldest.entry.seq);
      backlog.sendings.shift();
    }
    for (const lane of this.troubles.keys()) if (lane.due.size === 0) this.troubles.delete(lane);
  }

  private lose(sendings: Sending[], lanes: readonly Lane[], cause: Label): void {
    const names = lanes.flatMap(({ person }) => person.name ?? []);
    const who = inEachLanguage((language) => listInWords(names, language));
    const verb =
      names.length > 0 ? { en: `sent to ${who.en}`, de: `an ${who.de} gesendet` } : { en: "sent", de: "gesendet" };
    this.kit.fail(...lossOf(sendings[0].entry, verb, cause));
    this.delivery.onOutcome(sendings, names.length > 0 ? about(who, cause).label : cause);
  }
}
