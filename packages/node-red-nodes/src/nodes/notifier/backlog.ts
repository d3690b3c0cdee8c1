// What each recipient is still due. Only the incidents are stored: the messages follow from them and from the ledger,
// so a restart finds the same ones again.

import { type DueMessage, type Incident, messagesDue, unitKey } from "@selcall/core";
import type { Health } from "../../framework/hub.js";
import type { Entry } from "../../framework/outbox.js";
import type { Ledger } from "./ledger.js";
import { Pace, type Track } from "./pacer.js";
import { OWN, type Person } from "./people.js";

export interface Alarm {
  call: Incident;
  /** How old it was when it came. */
  ageMs: number;
  /** The ids of the members at that time. One who is added later is not woken for it. */
  to?: string[];
}
export type Item = Alarm | { health: Health };
export type Message = Omit<DueMessage, "kind"> & { kind: DueMessage["kind"] | "health" };

/** An entry of the outbox. */
export interface Sending {
  entry: Entry<Item>;
  /** The id of its incident. */
  subject: string;
  /** The latest sending that says all that this one does. After an outage an incident is told once, with all that is known. */
  latest?: Incident;
  /** Those who are still due something of it. */
  waiting: Set<Lane>;
}

export interface Job {
  lane: Lane;
  sending: Sending;
  message: Message;
  track: Track;
}

const TRACK_OF: Record<Message["kind"], Track> = {
  alarm: "loud",
  report: "quiet",
  update: "quiet",
  health: "quiet",
  status: "side",
  announcement: "side",
};

/** One recipient's queue. */
export class Lane {
  readonly pace = new Pace();
  /** The oldest first. */
  readonly due = new Map<Sending, Message[]>();
  private heads?: Job[];

  constructor(public person: Person) {}

  /** The oldest job of each track. While an alarm waits for them, it is the only one. */
  get jobs(): Job[] {
    if (this.heads) return this.heads;
    const heads = new Map<Track, Job>();
    for (const [sending, messages] of this.due) {
      for (const message of messages) {
        const track = TRACK_OF[message.kind];
        if (!heads.has(track)) heads.set(track, { lane: this, sending, message, track });
      }
      if (heads.has("loud")) break;
    }
    this.heads = [...heads.values()].filter(({ track }) => track === "loud" || !heads.has("loud"));
    return this.heads;
  }

  set(sending: Sending, messages: Message[]): void {
    this.heads = undefined;
    if (messages.length > 0) {
      this.due.set(sending, messages);
      sending.waiting.add(this);
    } else {
      this.due.delete(sending);
      sending.waiting.delete(this);
    }
  }
}

function covers(later: Incident, earlier: Incident): boolean {
  const calledIn = ({ units, memberGroups = [] }: Incident): string[] => [
    ...memberGroups,
    ...units.flatMap((unit) => [unitKey(unit), ...(unit.rules ?? []).map((rule) => `${unitKey(unit)} ${rule}`)]),
  ];
  const called = new Set(calledIn(later));
  return (
    later.revision >= earlier.revision &&
    !(later.routine && !earlier.routine) &&
    calledIn(earlier).every((each) => called.has(each))
  );
}

export class Backlog {
  /** As in the outbox. */
  readonly sendings: Sending[] = [];
  readonly lanes = new Map<string, Lane>();
  /** The ids of those who get alarms. Undefined while that is not known; nothing leaves the backlog then. */
  audience?: Set<string>;

  constructor(
    private readonly ledger: Ledger,
    own: Person,
  ) {
    this.lanes.set(OWN, new Lane(own));
  }

  /** Returns the jobs of those who are gone. */
  setAudience(people: readonly Person[]): Job[] {
    const before = this.audience;
    const audience = new Set(people.map(({ id }) => id));
    this.audience = audience;
    const gone = [...this.lanes.values()].filter(({ person: { id } }) => id !== OWN && !audience.has(id));
    const dropped = gone.flatMap((lane) => lane.jobs);
    for (const lane of gone) {
      this.lanes.delete(lane.person.id);
      for (const sending of lane.due.keys()) lane.set(sending, []);
    }
    if (people.length > 0) for (const { entry } of this.sendings) if ("call" in entry) entry.to ??= [...audience];
    for (const person of people) {
      const lane = Object.assign(this.lanes.get(person.id) ?? new Lane(person), { person });
      this.lanes.set(person.id, lane);
      // What somebody has been given up on stays so.
      for (const sending of before?.has(person.id) ? [...lane.due.keys()] : this.sendings) this.consider(lane, sending);
    }
    return dropped;
  }

  add(entry: Entry<Item>): Sending {
    const subject =
      "call" in entry
        ? entry.call.incident
        : JSON.stringify([entry.health.source, entry.health.time, entry.health.health]);
    const sending: Sending = { entry, subject, latest: "call" in entry ? entry.call : undefined, waiting: new Set() };
    for (const earlier of this.sendings) {
      if (earlier.subject !== subject || !earlier.latest || !sending.latest || !covers(sending.latest, earlier.latest))
        continue;
      earlier.latest = sending.latest;
      for (const lane of [...earlier.waiting]) this.reconsider(lane, earlier);
    }
    this.sendings.push(sending);
    for (const lane of this.lanes.values()) this.consider(lane, sending);
    return sending;
  }

  /** The message has arrived, or is not to be tried again. Returns the sendings that it has spoken for. */
  settle({ lane, sending, message }: Job): Sending[] {
    this.ledger.note(sending.subject, lane.person.id, message.tells);
    const concerned = [...lane.due.keys()].filter(({ subject }) => subject === sending.subject);
    for (const each of concerned) this.reconsider(lane, each);
    return concerned;
  }

  /** A refused alarm is not noted as told, so that the incident's next sending tries again. */
  skip({ lane, sending }: Job): Sending[] {
    const concerned = [...lane.due.keys()].filter(
      (each) => each === sending || (each.latest && each.latest === sending.latest),
    );
    for (const each of concerned) lane.set(each, []);
    return concerned;
  }

  private consider(lane: Lane, sending: Sending): void {
    const [{ entry, subject }, { id }] = [sending, lane.person];
    // While nobody has been told, a change of the list must not leave the alarm with nobody.
    const isMeant =
      "call" in entry
        ? this.audience?.has(id) && (!this.ledger.knows(subject) || (entry.to?.includes(id) ?? true))
        : id === OWN;
    if (isMeant || lane.due.has(sending)) this.reconsider(lane, sending);
  }

  private reconsider(lane: Lane, sending: Sending): void {
    const told = this.ledger.toldOf(sending.subject, lane.person.id);
    const health: Message[] = told ? [] : [{ kind: "health", units: [], tells: { units: [] } }];
    lane.set(sending, sending.latest ? messagesDue(sending.latest, lane.person, told) : health);
  }
}
