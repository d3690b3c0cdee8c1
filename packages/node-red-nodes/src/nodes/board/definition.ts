import { LabelledError } from "@selcall/core/portable";
import { PORT, TIME_ZONE } from "../../framework/common-fields.js";
import { define, type SettingsOf } from "../../framework/definition.js";

function checkPath(text: string): void {
  if (/^(\/[\w-]{1,40}){1,3}$/.test(text)) return;
  throw new LabelledError("a path such as /selcall-board", "ein Pfad wie /selcall-board");
}

function checkPublicUrl(text: string): void {
  if (text === "" || (/^https?:\/\/[^\s?#@]+$/i.test(text) && URL.canParse(text))) return;
  throw new LabelledError(
    "an address such as https://example.org/selcall-board, without the key",
    "eine Adresse wie https://example.org/selcall-board, ohne den Schlüssel",
  );
}

export const definition = define({
  type: "selcall-board",
  title: { en: "alarm board", de: "Alarm-Monitor" },
  keywords: "alarm history verlauf archiv display anzeige einsatzmonitor dashboard",
  ports: { icon: "board", input: PORT.alarms, outputs: [] },
  fields: {
    path: {
      kind: "text",
      label: { en: "Path", de: "Pfad" },
      value: "/selcall-board",
      required: true,
      check: checkPath,
    },
    link: { kind: "custom", label: { en: "Link", de: "Link" }, value: "" },
    publicUrl: {
      kind: "text",
      label: { en: "Address for phones", de: "Adresse für Handys" },
      hint: {
        en: "Optional. Pushover then gets a link to each announcement, which opens nothing else.",
        de: "Optional. Pushover bekommt dann zu jeder Durchsage einen Link, der nichts anderes öffnet.",
      },
      value: "",
      check: checkPublicUrl,
    },
    allIncidents: {
      kind: "flag",
      label: { en: "Show every incident, also with no wire", de: "Jeden Einsatz zeigen, auch ohne Leitung" },
      value: true,
    },
    alarmMinutes: {
      kind: "number",
      label: { en: "An alarm stays for", de: "Ein Alarm bleibt" },
      unit: "min",
      value: 20,
      min: 0.05,
      max: 1440,
    },
    keepDays: {
      kind: "number",
      label: { en: "Forget calls after", de: "Rufe löschen nach" },
      unit: "d",
      value: 90,
      min: 0.001,
      max: 36_500,
    },
    maxMegabytes: {
      kind: "number",
      label: { en: "… or above", de: "… oder über" },
      unit: "MB",
      value: 1000,
      min: 1,
      max: 100_000,
    },
    heartbeatMinutes: {
      kind: "number",
      label: { en: "Heartbeat every", de: "Heartbeat alle" },
      unit: "min",
      value: 5,
      min: 0.01,
      max: 1440,
    },
    timeZone: {
      ...TIME_ZONE,
      hint: { en: "For a CSV file that a program fetches.", de: "Für eine CSV-Datei, die ein Programm abruft." },
    },
  },
  credentials: {
    key: {
      type: "text",
      label: { en: "Key", de: "Schlüssel" },
      hint: { en: "Whoever has it can read every call.", de: "Wer ihn hat, kann alle Rufe lesen." },
      after: "path",
    },
    heartbeatUrl: {
      type: "text",
      label: { en: "Heartbeat URL", de: "Heartbeat-URL" },
      hint: {
        en: "Optional, from Uptime Kuma or Healthchecks. It is called while the station could alarm.",
        de: "Optional, von Uptime Kuma oder Healthchecks. Sie wird aufgerufen, solange die Station alarmieren kann.",
      },
      after: "maxMegabytes",
    },
  },
});

export type BoardSettings = SettingsOf<typeof definition>;
