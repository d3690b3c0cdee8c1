import { type Label, same } from "@selcall/core/portable";
import { DIRECTORY, LANGUAGE, TIME_ZONE } from "../../framework/common-fields.js";
import { define, type Field, type SettingsOf } from "../../framework/definition.js";
import { checkUrl, type Service } from "./service.js";
import { SERVICES, type ServiceName } from "./services/list.js";

const ALL = Object.entries(SERVICES);
const servicesThat = (holds: (service: Service) => unknown): string[] =>
  ALL.filter(([, service]) => holds(service)).map(([name]) => name);
const CALLING_OUT = servicesThat(({ callsOut }) => callsOut);
const PATIENT = servicesThat(({ callsOut }) => !callsOut);
const TELLING = servicesThat(({ callsOut, logsCalls }) => !callsOut && !logsCalls);

/** Each service has its own address, so that choosing another never sends its secret to the last one's server. */
const ownFields = ALL.flatMap(([name, { url, urlHint, settings, checkUrl: ownCheck }]) => {
  const address: Field = {
    kind: "text",
    label: { en: "Address", de: "Adresse" },
    hint: urlHint,
    value: url,
    required: true,
    check: ownCheck ?? checkUrl,
  };
  return Object.entries({ [`${name}Url`]: address, ...settings }).map(([key, field]): [string, Field] => [
    key,
    { ...field, when: { service: [name], ...field.when } },
  ]);
});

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
  keywords:
    "alarm handy phone push ntfy telegram pushover mail smtp divera alamos fe2 pagermon webhook gotify members mitglieder rückmeldung",
  ports: {
    icon: "phone",
    input: { en: "Incidents, calls and health", de: "Einsätze, Rufe und Zustand" },
    outputs: [{ en: "Replies: who is coming", de: "Rückmeldungen: wer kommt" }],
  },
  fields: {
    service: {
      kind: "choice",
      label: { en: "Service", de: "Dienst" },
      value: "ntfy",
      choices: Object.fromEntries(ALL.map(([name, { label }]) => [name, same(label)])) as Record<ServiceName, Label>,
    },
    ...Object.fromEntries(ownFields),
    members: {
      kind: "config",
      label: { en: "Members", de: "Mitglieder" },
      hint: {
        en: "Alarms then go to each member. The address above is told only of faults.",
        de: "Alarme gehen dann an jedes Mitglied. Die Adresse oben erfährt nur von Störungen.",
      },
      type: "selcall-members",
      value: "",
      when: { service: servicesThat(({ addressee }) => addressee) },
    },
    replies: {
      kind: "choice",
      label: { en: "Who is coming", de: "Rückmeldung" },
      value: "members",
      choices: {
        members: { en: "ask members", de: "Mitglieder fragen" },
        always: { en: "ask, also with no members", de: "fragen, auch ohne Mitglieder" },
        never: { en: "do not ask", de: "nicht fragen" },
      },
      when: { service: servicesThat(({ hasButtons }) => hasButtons) },
    },
    functionLetters: {
      kind: "flag",
      label: { en: "Name a RIC with its function, as in 1234567B", de: "RIC mit Unteradresse nennen, etwa 1234567B" },
      value: false,
      when: { service: CALLING_OUT },
    },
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
    testUnit: {
      kind: "text",
      label: { en: "Unit for the test", de: "Einheit für den Test" },
      hint: {
        en: "Its RIC or code there. The button below alarms only this unit.",
        de: "Ihre RIC oder ihr Code dort. Der Knopf unten alarmiert nur diese Einheit.",
      },
      value: "",
      when: { service: CALLING_OUT, sendTests: [true] },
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
      label: { en: "Tell me of a deaf receiver or a missed call", de: "Empfängerausfall und fehlende Rufe melden" },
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
    maxAgeMinutes: { ...AGE, value: 1440, when: { service: PATIENT } },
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
