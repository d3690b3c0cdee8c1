import { LabelledError, same } from "@selcall/core/portable";
import { DIRECTORY } from "../../framework/common-fields.js";
import { define, type SettingsOf } from "../../framework/definition.js";
import { checkTopic } from "./topics.js";

function checkDeviceId(text: string): void {
  if (!/^[\w-]{1,64}$/.test(text))
    throw new LabelledError("letters, digits, _ and - only", "nur Buchstaben, Ziffern, _ und -");
}

export const definition = define({
  type: "selcall-mqtt-publisher",
  title: { en: "MQTT publisher", de: "MQTT-Sender" },
  keywords: "home assistant boswatch",
  ports: {
    icon: "publish",
    input: { en: "Calls, incidents, replies and health", de: "Rufe, Einsätze, Rückmeldungen und Zustand" },
    outputs: [],
  },
  fields: {
    broker: { kind: "config", label: same("Broker"), type: "selcall-mqtt-broker", value: "", required: true },
    topic: {
      kind: "text",
      label: same("Topic"),
      hint: {
        en: "Any field of the call can stand in angle brackets.",
        de: "Jedes Feld des Rufs kann in spitzen Klammern stehen.",
      },
      value: "selcall/<source>/<protocol>/<address>",
      required: true,
      check: checkTopic,
    },
    incidentTopic: {
      kind: "text",
      label: { en: "… for incidents", de: "… für Einsätze" },
      value: "selcall-incident/<source>/<incident>",
      required: true,
      check: checkTopic,
    },
    replyTopic: {
      kind: "text",
      label: { en: "… for replies", de: "… für Rückmeldungen" },
      value: "selcall-reply/<incident>/<member>",
      required: true,
      check: checkTopic,
    },
    payload: {
      kind: "choice",
      label: { en: "Payload", de: "Inhalt" },
      value: "record",
      choices: {
        record: { en: "the call record", de: "der Rufdatensatz" },
        boswatch: { en: "as BOSWatch 2", de: "wie BOSWatch 2" },
      },
    },
    directory: DIRECTORY,
    discovery: {
      kind: "flag",
      label: { en: "Announce to Home Assistant", de: "Bei Home Assistant anmelden" },
      value: false,
    },
    discoveryPrefix: {
      kind: "text",
      label: { en: "Discovery prefix", de: "Discovery-Präfix" },
      value: "homeassistant",
      required: true,
      check: checkTopic,
      when: { discovery: [true] },
    },
    homeAssistantWaitSeconds: {
      kind: "number",
      label: { en: "Wait for it", de: "Wartezeit" },
      hint: {
        en: "While Home Assistant is away, its events wait this long at most.",
        de: "Ist Home Assistant nicht da, warten seine Ereignisse höchstens so lange.",
      },
      unit: "s",
      value: 300,
      min: 0,
      max: 86_400,
      when: { discovery: [true] },
    },
    statusTopic: {
      kind: "text",
      label: { en: "Status topic", de: "Status-Topic" },
      value: "selcall-status",
      required: true,
      check: checkTopic,
    },
    deviceId: {
      kind: "text",
      label: { en: "Device id", de: "Gerätekennung" },
      value: "",
      placeholder: "auto",
      check: checkDeviceId,
    },
    maxCalls: {
      kind: "number",
      label: { en: "Outbox holds", de: "Postausgang fasst" },
      value: 10_000,
      min: 1,
      max: 100_000,
    },
    maxAgeMinutes: {
      kind: "number",
      label: { en: "… for at most", de: "… für höchstens" },
      hint: {
        en: "A call past either limit goes to Catch nodes.",
        de: "Ein Ruf jenseits einer Grenze geht an Catch-Nodes.",
      },
      unit: "min",
      value: 1440,
      min: 0.01,
      max: 525_600,
    },
  },
});

export type PublisherSettings = SettingsOf<typeof definition>;
