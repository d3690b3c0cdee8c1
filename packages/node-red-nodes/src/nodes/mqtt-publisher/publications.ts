import { type CallRecord, protocolNamed } from "@selcall/core";
import { boswatchPayload } from "./boswatch.js";
import type { PublisherSettings } from "./definition.js";
import { ruleId } from "./discovery.js";
import type { Publication } from "./link.js";
import type { Entry } from "./outbox.js";
import { fillTopic, type StatusTopics } from "./topics.js";

/** Everything that one call puts on the broker. */
export function publicationsOf(
  { call, ruleOnly }: Entry,
  settings: PublisherSettings,
  topics: StatusTopics,
): Publication[] {
  const json = (topic: string, value: object): Publication => ({ topic, payload: JSON.stringify(value) });
  const publications: Publication[] = [];
  if (!ruleOnly) {
    const payload = settings.payload === "boswatch" ? boswatchPayload(call) : call;
    if (payload) publications.push(json(fillTopic(settings.topic, call), payload));
    if (settings.discovery) publications.push(json(topics.event, { ...call, event_type: call.protocol }));
    const vehicle = vehicleStatusOf(call);
    if (vehicle) publications.push({ ...json(topics.vehicle(call.address), vehicle), retain: true });
  }
  if (settings.discovery && typeof call.rule === "string") {
    publications.push(json(topics.rule(ruleId(call.rule)), { ...call, event_type: call.match ?? "selective" }));
  }
  return publications;
}

function vehicleStatusOf(call: CallRecord): object | undefined {
  const { address, name, time, source } = call;
  const status = call.test || call.alarmRepeat ? undefined : protocolNamed(call.protocol)?.record.vehicleStatus?.(call);
  return status && { address, name, ...status, time, source };
}
