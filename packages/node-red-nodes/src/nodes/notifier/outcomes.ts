import { type CallRecord, callBehind, type Incident, type Label } from "@selcall/core";
import type { Fate } from "../../framework/fate.js";
import type { Kit } from "../../framework/node-kit.js";
import type { Sending } from "./backlog.js";

const LEFT_OUT = {
  test: {
    why: { en: "test calls are not sent", de: "Testrufe werden nicht gesendet" },
    status: { en: "test not sent", de: "Test nicht gesendet" },
  },
  noAlarm: {
    why: { en: "it is no new alarm", de: "das ist kein neuer Alarm" },
    status: { en: "no new alarm", de: "kein neuer Alarm" },
  },
  noMember: {
    why: { en: "no member is in its group", de: "kein Mitglied ist in dieser Gruppe" },
    status: { en: "nobody in its group", de: "niemand in Gruppe" },
  },
} satisfies Record<string, { why: Label; status: Label }>;

/** Tells the monitor and the history what has become of each sending. */
export class Outcomes {
  /** The latest sending has not reached everybody. */
  hasFailed = false;
  private readonly soFar = new WeakMap<Sending, { isDelivered: boolean; why?: Label }>();

  constructor(
    private readonly kit: Kit,
    private readonly name: string,
  ) {}

  /** An update is about the call that caused it, and leaves the fate of the first alone. */
  tell(incident: Incident, kind: Fate["kind"], why?: Label): void {
    const call = callBehind(incident) ?? incident.calls[incident.calls.length - 1];
    this.kit.tellFate(call, kind, this.name, why);
  }

  leaveOut(call: CallRecord, reason: keyof typeof LEFT_OUT): void {
    const { why, status } = LEFT_OUT[reason];
    this.kit.status(reason === "noMember" ? "yellow" : "grey", status);
    this.kit.tellFate(call, "skipped", this.name, why);
  }

  /** One that has reached anybody counts as sent, and names the latest whom it has missed. */
  note(sendings: readonly Sending[], failure?: Label): void {
    for (const sending of sendings) {
      const before = this.soFar.get(sending);
      const now = { isDelivered: !failure || !!before?.isDelivered, why: failure ?? before?.why };
      this.soFar.set(sending, now);
      this.hasFailed = now.why !== undefined;
      const { entry } = sending;
      if (!("call" in entry) || (now.isDelivered === before?.isDelivered && now.why === before.why)) continue;
      const { why } = now;
      if (now.isDelivered)
        this.tell(entry.call, "delivered", why && { en: `but not all: ${why.en}`, de: `aber nicht alles: ${why.de}` });
      else if (!entry.call.news.includes("recording")) this.tell(entry.call, "failed", why);
    }
  }
}
