import { type Label, LabelledError, same } from "@selcall/core/portable";
import { DIRECTORY, LANGUAGE, TIME_ZONE } from "../../framework/common-fields.js";
import { define, type Field, type SettingsOf } from "../../framework/definition.js";
import { SERVICES, type ServiceName } from "./services/list.js";

const ALL = Object.entries(SERVICES);
const CALLING_OUT = ALL.filter(([, { callsOut }]) => callsOut).map(([name]) => name);
const TELLING = ALL.filter(([, { callsOut }]) => !callsOut).map(([name]) => name);

function checkUrl(text: string): void {
  if (/^https?:\/\/[^/\s]/i.test(text) && URL.canParse(text)) return;
  throw new LabelledError(
    "an address that begins with https:// or http://",
    "eine Adresse, die mit https:// oder http:// beginnt",
  );
}

/** Each service has its own, so that choosing another never sends its secret to the last one's server. */
const addresses = ALL.map(([name, { url, urlHint }]): [string, Field] => [
  `${name}Url`,
  {
    kind: "text",
    label: { en: "Address", de: "Adresse" },
    hint: urlHint,
    value: url,
    required: true,
    check: checkUrl,
    when: { service: [name] },
  },
]);

const AGE = {
  kind: "number",
  label: { en: "Try for at most", de: "Versuchen für höchstens" },
  unit: "min",
  min: 0.01,
  max: 525_600,
} as const;

export const definition = define({
  type: "selcall-notifier",
  title: { en: "notifier", de: "Alarm senden" },
  keywords: "alarm handy phone push ntfy telegram pushover divera alamos fe2 webhook",
  ports: { icon: "phone", input: { en: "Incidents, calls and health", de: "Einsätze, Rufe und Zustand" }, outputs: [] },
  fields: {
    service: {
      kind: "choice",
      label: { en: "Service", de: "Dienst" },
      value: "ntfy",
      choices: Object.fromEntries(ALL.map(([name, { label }]) => [name, same(label)])) as Record<ServiceName, Label>,
    },
    ...Object.fromEntries(addresses),
    sendTests: {
      kind: "flag",
      label: { en: "Send test calls too", de: "Auch Testrufe senden" },
      hint: {
        en: "They call the brigade out like any other.",
        de: "Sie alarmieren die Einsatzkräfte wie jeder andere.",
      },
      value: false,
      when: { service: CALLING_OUT },
    },
    trial: { kind: "custom", label: same("Test"), value: "" },
    urgency: {
      kind: "choice",
      label: { en: "Alarms are", de: "Alarme sind" },
      value: "high",
      choices: {
        normal: { en: "normal", de: "normal" },
        high: { en: "urgent", de: "dringend" },
        emergency: { en: "urgent, until confirmed (Pushover)", de: "dringend, bis bestätigt (Pushover)" },
      },
      when: { service: ["ntfy", "pushover", "divera"] },
    },
    updates: {
      kind: "choice",
      label: { en: "Updates", de: "Nachträge" },
      value: "important",
      choices: {
        important: { en: "a further unit, the text, the announcement", de: "weitere Einheit, Text, Durchsage" },
        all: { en: "all, also a siren that follows", de: "alle, auch eine folgende Sirene" },
        none: { en: "none", de: "keine" },
      },
    },
    tellDeaf: {
      kind: "flag",
      label: { en: "Tell me when a receiver goes deaf", de: "Melden, wenn ein Empfänger ausfällt" },
      value: false,
      when: { service: TELLING },
    },
    deafSeconds: {
      kind: "number",
      label: { en: "… for longer than", de: "… länger als" },
      unit: "s",
      value: 60,
      min: 0,
      max: 86_400,
      when: { service: TELLING, tellDeaf: [true] },
    },
    maxAgeMinutes: { ...AGE, value: 1440, when: { service: TELLING } },
    maxCallOutAgeMinutes: { ...AGE, value: 60, when: { service: CALLING_OUT } },
    language: LANGUAGE,
    timeZone: TIME_ZONE,
    directory: DIRECTORY,
  },
  credentials: Object.fromEntries(
    ALL.flatMap(([name, { secrets }]) =>
      Object.entries(secrets).map(([key, secret]) => [
        key,
        { ...secret, when: { service: [name] }, after: `${name}Url` },
      ]),
    ),
  ),
});

export type NotifierSettings = SettingsOf<typeof definition>;
