import { type CallRecord, callBehind, idKey, isIncident, type Label, remember } from "@selcall/core";
import { Courier, type Destination, PassingFailure } from "../../framework/courier.js";
import type { Kit } from "../../framework/node-kit.js";
import type { Parcel } from "../../framework/outbox.js";
import type { Reply } from "../../framework/reply.js";
import { TextWait } from "../../framework/text-wait.js";
import type { Announcer } from "./announcer.js";
import type { PublisherSettings } from "./definition.js";
import type { Link, Publication } from "./link.js";
import { callPublications, eventPublications, type Heard, json } from "./publications.js";
import { fillTopic } from "./topics.js";

const PUBLISHED: Label = { en: "published", de: "gesendet" };
const MAX_KNOWN = 20_000;

/**
 * Gets calls to the broker. What has to wait for somebody does so in an outbox of its own, and holds up nobody else:
 * events for Home Assistant, and in BOSWatch's form an address whose text may be still to come.
 */
export class Dispatcher {
  /** The broker would not take the latest call. */
  isRefused = false;
  private readonly calls: Courier<Heard | { answer: Reply }>;
  private readonly events: Courier<Heard>;
  private readonly members: TextWait;
  private readonly known = new Map<string, true>();

  /** `eventDelayMs` is how much longer an event should wait for Home Assistant. */
  constructor(
    private readonly kit: Kit<PublisherSettings>,
    private readonly link: Link,
    private readonly announcer: Announcer,
    { eventDelayMs, onChange }: { eventDelayMs(waitedMs: number): number; onChange(): void },
  ) {
    const { settings } = kit;
    const { maxCalls, maxAgeMinutes } = settings;
    const destination = (kind: string, verb: Label): Omit<Destination<Parcel>, "deliver"> => ({
      kind,
      verb,
      maxCalls,
      maxAgeMinutes,
      onChange,
      onLoss: (item) => "call" in item && this.forget(item.call),
    });

    this.calls = new Courier<Heard | { answer: Reply }>(kit, {
      ...destination("outbox", PUBLISHED),
      name: settings.name || "MQTT",
      deliver: (item) => {
        if (!link.isUp) throw new PassingFailure("not connected");
        if ("call" in item) return this.deliverCall(item);
        return this.publishAll([json(fillTopic(settings.replyTopic, item.answer), item.answer)]);
      },
    });
    // After a kill, a call may come once more from its decoder.
    for (const item of this.calls.parcels)
      if ("call" in item) this.noteKnown(this.keysOf(item.call).slice(item.eventsOnly ? 1 : 0));
    this.events = new Courier<Heard>(kit, {
      ...destination("outbox-events", { en: "told to Home Assistant", de: "an Home Assistant gemeldet" }),
      deliver: async (heard, waitedMs) => {
        if (!link.isUp) throw new PassingFailure("not connected");
        const delayMs = eventDelayMs(waitedMs);
        if (delayMs > 0) throw new PassingFailure("Home Assistant is away", delayMs);
        await this.publishAll(eventPublications(heard, announcer.topics)).catch((error) => {
          if (error instanceof PassingFailure || !heard.wasRefused) throw error;
        });
      },
    });
    this.members = new TextWait(kit, destination("outbox-express", PUBLISHED), (call) =>
      this.publishAll(callPublications(call, settings, announcer.topics)),
    );
  }

  get waiting(): { calls: number; events: number } {
    return { calls: this.calls.waiting, events: this.events.waiting };
  }

  /**
   * A call is published once, however often it comes, and so is its event and that of each of its rules. An incident
   * brings the events of the call that has caused it.
   */
  accept(call: CallRecord): void {
    const { discovery } = this.kit.settings;
    const cause = discovery && isIncident(call) ? callBehind(call) : undefined;
    for (const each of cause ? [call, cause] : [call]) {
      const keys = this.keysOf(each);
      const [hasTopic, hasEvent, hasRuleEvent] = keys.map((key) => this.known.has(key));
      const eventsOnly = hasTopic || each === cause;
      const noEvents = hasEvent && (hasRuleEvent || each.rule === undefined || isIncident(each));
      if (eventsOnly && (noEvents || !discovery)) continue;
      this.calls.accept({
        call: each,
        ...(hasEvent && { ruleOnly: true }),
        ...((eventsOnly || hasEvent) && { eventsOnly, noEvents }),
      });
      this.noteKnown(keys.slice(each === cause ? 1 : 0));
    }
  }

  acceptReply({ incident, member, reply }: Reply): void {
    this.calls.accept({ answer: { incident, member, reply } });
  }

  resume(): void {
    for (const courier of [this.calls, this.events, this.members.courier]) courier.resume();
  }

  async stop(): Promise<void> {
    await Promise.all([this.calls, this.events, this.members.courier].map((courier) => courier.stop()));
  }

  private noteKnown(keys: string[]): void {
    for (const key of keys) remember(this.known, key, true, MAX_KNOWN);
  }

  private keysOf(call: CallRecord): string[] {
    return [["topic"], ["event"], ["rule", call.rule]].map((kind) => JSON.stringify([idKey(call), ...kind]));
  }

  /** A flow may hand a lost call in again. */
  private forget(call: CallRecord): void {
    for (const key of this.keysOf(call)) this.known.delete(key);
  }

  private async deliverCall({ call, ruleOnly, eventsOnly = ruleOnly, noEvents }: Heard): Promise<void> {
    const { settings } = this.kit;
    const isBoswatch = settings.payload === "boswatch" && !eventsOnly && !isIncident(call);
    const awaitsText = isBoswatch && call.expressPart === "address";
    if (awaitsText) this.members.hold(call);
    if (isBoswatch) this.members.note(call);
    const publications = eventsOnly || awaitsText ? [] : callPublications(call, settings, this.announcer.topics);
    for (const each of publications) if (each.retain) this.announcer.noteRetained(each);
    const refusal = await this.publishAll(publications).catch((error: Error) => error);
    if (refusal instanceof PassingFailure) throw refusal;
    this.isRefused = refusal !== undefined;
    if (settings.discovery && !noEvents) this.events.accept({ call, ruleOnly, wasRefused: refusal ? true : undefined });
    if (refusal) throw refusal;
  }

  /** One that is refused costs the others nothing. */
  private async publishAll(publications: Publication[]): Promise<void> {
    const results = await Promise.allSettled(publications.map((each) => this.link.publish(each)));
    const errors = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
    if (errors.length > 0) throw errors.find((error) => error instanceof PassingFailure) ?? errors[0];
  }
}
