import { type CallRecord, checkFields, isIncident, vehicleStatusOf } from "@selcall/core";
import { boswatchPayload } from "./boswatch.js";
import type { PublisherSettings } from "./definition.js";
import { ruleId } from "./discovery.js";
import type { Publication } from "./link.js";
import { fillTopic, type StatusTopics } from "./topics.js";

export interface Heard {
  call: CallRecord;
  /** The event of the call itself has gone out already. */
  ruleOnly?: boolean;
  /** It has been published already, or came inside an incident. By default, as `ruleOnly`. */
  eventsOnly?: boolean;
  /** All its events have gone out already. */
  noEvents?: boolean;
  /** Catch nodes have heard that the broker refuses it, and need not hear so again of its event. */
  wasRefused?: boolean;
}

export const json = (topic: string, value: object): Publication => ({ topic, payload: JSON.stringify(value) });

export function callPublications(call: CallRecord, settings: PublisherSettings, topics: StatusTopics): Publication[] {
  // An outbox of an earlier release may hold anything.
  checkFields(call);
  if (isIncident(call)) return [json(fillTopic(settings.incidentTopic, call), call)];
  const payload = settings.payload === "boswatch" ? boswatchPayload(call) : call;
  const vehicle = vehicleOf(call);
  return [
    ...(payload ? [json(fillTopic(settings.topic, call), payload)] : []),
    ...(vehicle ? [{ ...json(topics.vehicle(call.address), vehicle), retain: true }] : []),
  ];
}

export function eventPublications({ call, ruleOnly }: Heard, topics: StatusTopics): Publication[] {
  if (isIncident(call)) {
    // Home Assistant keeps no more than 16 kB of an event's attributes.
    const { calls: _calls, ...brief } = call;
    const event = { ...brief, event_type: call.revision === 1 ? "alarm" : "update" };
    return [json(topics.incident, event), ...(call.revision === 1 ? [json(topics.alarm, event)] : [])];
  }
  const { rule, match = "selective", protocol } = call;
  return [
    ...(ruleOnly ? [] : [json(topics.event, { ...call, event_type: protocol })]),
    ...(typeof rule === "string" ? [json(topics.rule(ruleId(rule)), { ...call, event_type: match })] : []),
  ];
}

function vehicleOf(call: CallRecord): object | undefined {
  const { address, name, time, source } = call;
  const status = vehicleStatusOf(call);
  return status && { address, name, ...status, time, source };
}
