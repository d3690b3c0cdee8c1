import { type CallRecord, interpretFms } from "@selcall/core";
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
  const isBoswatch = settings.payload === "boswatch";
  const publications: Publication[] = [];
  if (!ruleOnly) {
    // To a BOSWatch subscriber, a siren's record would be the same alarm a second time.
    if (!(isBoswatch && call.siren))
      publications.push(json(fillTopic(settings.topic, call), isBoswatch ? boswatchPayload(call) : call));
    if (settings.discovery) publications.push(json(topics.event, { ...call, event_type: call.protocol }));
    const vehicle = vehicleStatusOf(call);
    if (vehicle) publications.push({ ...json(topics.vehicle(call.address), vehicle), retain: true });
  }
  if (settings.discovery && typeof call.rule === "string") {
    publications.push(json(topics.rule(ruleId(call.rule)), { ...call, event_type: call.match ?? "selective" }));
  }
  return publications;
}

/** Only statuses 0 to 9 from the vehicle say where it is; acknowledgements and texts do not. */
function vehicleStatusOf(call: CallRecord): object | undefined {
  if (call.protocol !== "fms" || call.test || call.alarmRepeat) return undefined;
  const {
    address,
    name,
    status = "",
    statusLabel,
    direction,
    group,
    time,
    source,
  } = { ...interpretFms(call), ...call };
  const isStatus = direction === "to-centre" && !group && /^\d$/.test(status);
  return isStatus ? { address, name, status, statusLabel, time, source } : undefined;
}
