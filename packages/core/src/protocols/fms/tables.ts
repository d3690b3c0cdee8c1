import type { Label } from "../../base/labels.js";

const both = (name: string): Label => ({ en: name, de: name });

/** Each table is indexed by the digit's value. */
export const SERVICES: readonly Label[] = [
  { en: "unassigned", de: "nicht vergeben" },
  { en: "state police", de: "Landespolizei" },
  { en: "federal police", de: "Bundespolizei" },
  both("Bundeskriminalamt"),
  { en: "disaster relief", de: "Katastrophenschutz" },
  { en: "customs", de: "Zoll" },
  { en: "fire brigade", de: "Feuerwehr" },
  both("THW"),
  both("ASB"),
  both("DRK"),
  both("Johanniter"),
  both("Malteser"),
  both("DLRG"),
  { en: "other rescue services", de: "sonstige Rettungsdienste" },
  { en: "civil defence", de: "Zivilschutz" },
  { en: "remote control", de: "Fernwirken" },
];

/** A pair is split by district: 00-49, then 50-99. */
export type StateEntry = Label | readonly [Label, Label];

const CURRENT_STATES: readonly StateEntry[] = [
  both("Sachsen"),
  { en: "federal", de: "Bund" },
  both("Baden-Württemberg"),
  both("Bayern I"),
  both("Berlin"),
  both("Bremen"),
  both("Hamburg"),
  both("Hessen"),
  both("Niedersachsen"),
  both("Nordrhein-Westfalen"),
  both("Rheinland-Pfalz"),
  both("Schleswig-Holstein"),
  both("Saarland"),
  both("Bayern II"),
  [both("Mecklenburg-Vorpommern"), both("Sachsen-Anhalt")],
  [both("Brandenburg"), both("Thüringen")],
];

const UNDEFINED: Label = { en: "undefined", de: "nicht festgelegt" };

export const STATE_TABLES = {
  current: CURRENT_STATES,
  bosch: CURRENT_STATES.with(0x0, UNDEFINED)
    .with(0x8, both("Niedersachsen I"))
    .with(0xe, both("Niedersachsen II"))
    .with(0xf, UNDEFINED),
} as const;

/** What Bosch's manual calls status 0. */
export const BLOCKED: Label = { en: "blocked", de: "gesperrt" };

const AUTOMATIC_ACKNOWLEDGEMENT: Label = { en: "automatic acknowledgement", de: "automatische Quittung" };
const CANNED_TEXT: Label = { en: "canned text", de: "Festtext" };

export const STATUS_TO_CENTRE: readonly Label[] = [
  { en: "emergency", de: "Notruf" },
  { en: "available by radio", de: "einsatzbereit über Funk" },
  { en: "available at station", de: "einsatzbereit auf Wache" },
  { en: "job accepted", de: "Auftrag übernommen" },
  { en: "at the scene", de: "am Einsatzort" },
  { en: "request to speak", de: "Sprechwunsch" },
  { en: "not available", de: "nicht einsatzbereit" },
  { en: "patient aboard", de: "Patient aufgenommen" },
  { en: "at destination", de: "am Transportziel" },
  { en: "regional use", de: "regionale Verwendung" },
  { en: "follow-ups begin", de: "Folgetelegramme beginnen" },
  { en: "follow-ups end", de: "Folgetelegramme enden" },
  { en: "special use 1", de: "Sonderverwendung 1" },
  { en: "special use 2", de: "Sonderverwendung 2" },
  AUTOMATIC_ACKNOWLEDGEMENT,
  { en: "push-to-talk identification", de: "Sprechtastenkennung" },
];

export const STATUS_TO_VEHICLE: readonly Label[] = [
  { en: "status query", de: "Statusabfrage" },
  { en: "call to all", de: "Sammelruf" },
  { en: "return, job cancelled", de: "einrücken, Auftrag abgebrochen" },
  { en: "report to take a job", de: "für Auftrag melden" },
  { en: "phone in", de: "über Telefon melden" },
  { en: "drive to the station", de: "Wache anfahren" },
  { en: "go ahead, speak", de: "Sprechaufforderung" },
  { en: "give a situation report", de: "Lagemeldung geben" },
  { en: "remote control 1", de: "Fernwirken 1" },
  { en: "remote control 2", de: "Fernwirken 2" },
  { en: "text begins", de: "Text beginnt" },
  { en: "text ends", de: "Text endet" },
  CANNED_TEXT,
  CANNED_TEXT,
  CANNED_TEXT,
  AUTOMATIC_ACKNOWLEDGEMENT,
];

export const DIRECTIONS = {
  "to-centre": { en: "vehicle to centre", de: "Fahrzeug an Leitstelle" },
  "to-vehicle": { en: "centre to vehicle", de: "Leitstelle an Fahrzeug" },
} as const satisfies Record<string, Label>;

/** By the bits X and Y. Sources agree on I and IV only; II and III are as multimon-ng has them. */
export const TACTICAL_SHORT_INFORMATION: Readonly<Record<string, string>> = {
  "00": "I",
  "10": "II",
  "01": "III",
  "11": "IV",
};
