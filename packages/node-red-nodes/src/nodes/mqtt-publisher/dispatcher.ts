import { type CallRecord, idKey, isIncident, type Label, remember } from "@selcall/core";
import { Courier, type Destination, PassingFailure } from "../../framework/courier.js";
import type { Kit } from "../../framework/node-kit.js";
import { TextWait } from "../../framework/text-wait.js";
import type { Announcer } from "./announcer.js";
import type { PublisherSettings } from "./definition.js";
import type { Link, Publication } from "./link.js";
import { callPublications, eventPublications, type Heard } from "./publications.js";

const PUBLISHED: Label = { en: "published", de: "gesendet" };
const MAX_KNOWN = 20_000;

/**
 * Gets calls to the broker. What has to wait for somebody does so in an outbox of its own, and holds up nobody else:
 * events for Home Assistant, and in BOSWatch's form an address whose text may be still to come.
 */
export class Dispatcher {
  /** The broker would not take the latest call. */
  isRefused = false;
  private readonly calls: Courier<Heard>;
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
    const destination = (kind: string, verb: Label): Omit<Destination<Heard>, "deliver"> => ({
      kind,
      verb,
      maxCalls,
      maxAgeMinutes,
      onChange,
      onLoss: ({ call }) => this.forget(call),
    });

    this.calls = new Courier(kit, {
      ...destination("outbox", PUBLISHED),
      name: settings.name || "MQTT",
      deliver: (heard) => this.deliverCall(heard),
    });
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

  /** A call is published once, however often it comes, and once more for the event of each further rule. */
  accept(call: CallRecord): void {
    const [key, ruleKey] = this.keysOf(call);
    const ruleOnly = this.known.has(key);
    if (
      ruleOnly &&
      (call.rule === undefined || isIncident(call) || this.known.has(ruleKey) || !this.kit.settings.discovery)
    )
      return;
    this.calls.accept({ call, ...(ruleOnly && { ruleOnly }) });
    for (const each of [ruleKey, key]) remember(this.known, each, true, MAX_KNOWN);
  }

  resume(): void {
    for (const courier of [this.calls, this.events, this.members.courier]) courier.resume();
  }

  async stop(): Promise<void> {
    await Promise.all([this.calls, this.events, this.members.courier].map((courier) => courier.stop()));
  }

  private keysOf(call: CallRecord): string[] {
    return [JSON.stringify([idKey(call)]), JSON.stringify([idKey(call), call.rule])];
  }

  /** A flow may hand a lost call in again. */
  private forget(call: CallRecord): void {
    for (const key of this.keysOf(call)) this.known.delete(key);
  }

  private async deliverCall({ call, ruleOnly }: Heard): Promise<void> {
    const { settings } = this.kit;
    if (!this.link.isUp) throw new PassingFailure("not connected");
    const isBoswatch = settings.payload === "boswatch" && !ruleOnly && !isIncident(call);
    const awaitsText = isBoswatch && call.expressPart === "address";
    if (awaitsText) this.members.hold(call);
    if (isBoswatch) this.members.note(call);
    const publications = ruleOnly || awaitsText ? [] : callPublications(call, settings, this.announcer.topics);
    for (const each of publications) if (each.retain) this.announcer.noteRetained(each);
    const refusal = await this.publishAll(publications).catch((error: Error) => error);
    if (refusal instanceof PassingFailure) throw refusal;
    this.isRefused = refusal !== undefined;
    if (settings.discovery) this.events.accept({ call, ruleOnly, wasRefused: refusal ? true : undefined });
    if (refusal) throw refusal;
  }

  /** One that is refused costs the others nothing. */
  private async publishAll(publications: Publication[]): Promise<void> {
    const results = await Promise.allSettled(publications.map((each) => this.link.publish(each)));
    const errors = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
    if (errors.length > 0) throw errors.find((error) => error instanceof PassingFailure) ?? errors[0];
  }
}
