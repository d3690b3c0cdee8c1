import { createHash } from "node:crypto";
import { PROTOCOLS, VERSION } from "@selcall/core";
import type { StatusTopics } from "./topics.js";

/** Of each kind. Home Assistant gets the whole device in one message. */
export const MAX_ANNOUNCED = 500;

export type Components = Record<string, { platform: string; [option: string]: unknown }>;

export interface Device {
  id: string;
  name: string;
  rules: readonly string[];
  hasIncidents: boolean;
  /** Names by address. */
  vehicles: ReadonlyMap<string, string>;
}

/** Readable, and still different for names that differ only in what an id cannot hold. */
export function ruleId(name: string): string {
  const readable = name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "_")
    .slice(0, 40);
  return `${readable}_${createHash("sha256").update(name).digest("hex").slice(0, 6)}`;
}

export function componentsOf({ id, rules, vehicles, hasIncidents }: Device, topics: StatusTopics): Components {
  const components: Components = {};
  const entity = (key: string, platform: string, name: string, topic: string, options: object): void => {
    const common = {
      name,
      unique_id: `selcall_${id}_${key}`,
      state_topic: topic,
      // An event that comes back from being unavailable fires state triggers with its last call again.
      ...(platform !== "event" && { availability_topic: topics.availability }),
    };
    components[key] = { platform, ...common, qos: 1, ...options };
  };

  entity("call", "event", "Call", topics.event, { event_types: PROTOCOLS, icon: "mdi:radio-tower" });
  entity("health", "sensor", "Health", topics.health, {
    value_template: "{{ value_json.health }}",
    json_attributes_topic: topics.health,
    entity_category: "diagnostic",
  });
  if (hasIncidents) {
    entity("incident", "event", "Incident", topics.incident, {
      event_types: ["alarm", "update"],
      icon: "mdi:alarm-light",
    });
    // A state holds 255 characters.
    entity("summary", "sensor", "Last incident", topics.incident, {
      value_template: "{{ value_json.summary[:255] }}",
      icon: "mdi:message-alert",
    });
    const trigger = { automation_type: "trigger", topic: topics.alarm, type: "incident", subtype: "alarm", qos: 1 };
    components.trigger_incident = { platform: "device_automation", ...trigger };
  }
  for (const name of rules.slice(0, MAX_ANNOUNCED)) {
    const topic = topics.rule(ruleId(name));
    entity(`rule_${ruleId(name)}`, "event", name, topic, {
      event_types: ["selective", "group"],
      icon: "mdi:bell-ring",
    });
    const trigger = { automation_type: "trigger", topic, type: "call", subtype: name, qos: 1 };
    components[`trigger_${ruleId(name)}`] = { platform: "device_automation", ...trigger };
  }
  for (const [address, name] of [...vehicles].slice(0, MAX_ANNOUNCED)) {
    const topic = topics.vehicle(address);
    entity(`vehicle_${address}`, "sensor", name, topic, {
      value_template: "{{ value_json.status }}",
      json_attributes_topic: topic,
      icon: "mdi:fire-truck",
    });
  }
  return components;
}

export function discoveryPayload({ id, name }: Device, components: Components): string {
  return JSON.stringify({
    device: {
      identifiers: [`selcall_${id}`],
      name,
      manufacturer: "selcall",
      model: "Selective call receiver",
      sw_version: VERSION,
    },
    origin: { name: "selcall", sw_version: VERSION },
    components,
  });
}
