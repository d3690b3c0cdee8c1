import type { Label } from "../../base/labels.js";

export const EVENT_CLASSES = {
  warning: { en: "warning", de: "Warnung" },
  watch: { en: "watch", de: "Vorwarnung" },
  emergency: { en: "emergency", de: "Notfall" },
  statement: { en: "statement", de: "Mitteilung" },
  test: { en: "test", de: "Test" },
} satisfies Record<string, Label>;
export type EventClass = keyof typeof EVENT_CLASSES;

export const ORIGINATORS = ["WXR", "CIV", "EAS", "PEP", "EAN"];

/** What there are warnings of, and watches for, with the codes of each. */
const HAZARDS: [en: string, de: string, warning: string, watch?: string][] = [
  ["Tornado", "Tornado", "TOR", "TOA"],
  ["Severe thunderstorm", "schwerem Gewitter", "SVR", "SVA"],
  ["Avalanche", "Lawinen", "AVW", "AVA"],
  ["Coastal flood", "Küstenhochwasser", "CFW", "CFA"],
  ["Flash flood", "Sturzflut", "FFW", "FFA"],
  ["Flood", "Hochwasser", "FLW", "FLA"],
  ["Hurricane", "Hurrikan", "HUW", "HUA"],
  ["High wind", "Sturm", "HWW", "HWA"],
  ["Storm surge", "Sturmflut", "SSW", "SSA"],
  ["Tropical storm", "Tropensturm", "TRW", "TRA"],
  ["Tsunami", "Tsunami", "TSW", "TSA"],
  ["Winter storm", "Wintersturm", "WSW", "WSA"],
  ["Blizzard", "Schneesturm", "BZW"],
  ["Dust storm", "Staubsturm", "DSW"],
  ["Extreme wind", "Orkan", "EWW"],
  ["Flash freeze", "Blitzeis", "FSW"],
  ["Freeze", "Frost", "FZW"],
  ["Special marine", "Unwetter auf See", "SMW"],
  ["Snow squall", "Schneeböen", "SQW"],
  ["Earthquake", "Erdbeben", "EQW"],
  ["Volcano", "Vulkanausbruch", "VOW"],
  ["Fire", "Feuer", "FRW"],
  ["Civil danger", "Gefahr für die Bevölkerung", "CDW"],
  ["Hazardous materials", "Gefahrstoffen", "HMW"],
  ["Law enforcement", "einer Polizeilage", "LEW"],
  ["Nuclear power plant", "einem Störfall im Kernkraftwerk", "NUW"],
  ["Radiological hazard", "Strahlung", "RHW"],
];

type Row = [code: string, kind: EventClass, en: string, de: string];

const OTHERS: Row[] = [
  ["SPW", "warning", "Shelter in place", "Im Gebäude bleiben"],
  ["EVI", "warning", "Evacuate now", "Sofort räumen"],
  ["EAN", "emergency", "National emergency", "Landesweiter Notfall"],
  ["CEM", "emergency", "Civil emergency", "Ziviler Notfall"],
  ["CAE", "emergency", "Child abduction", "Kindesentführung"],
  ["BLU", "emergency", "Blue alert", "Angriff auf die Polizei"],
  ["LAE", "emergency", "Local emergency", "Örtlicher Notfall"],
  ["TOE", "emergency", "911 outage", "Ausfall des Notrufs"],
  ["FFS", "statement", "Flash flood statement", "Mitteilung zur Sturzflut"],
  ["FLS", "statement", "Flood statement", "Mitteilung zum Hochwasser"],
  ["HLS", "statement", "Hurricane statement", "Mitteilung zum Hurrikan"],
  ["SPS", "statement", "Special weather statement", "Besondere Wettermitteilung"],
  ["SVS", "statement", "Severe weather statement", "Unwettermitteilung"],
  ["ADR", "statement", "Administrative message", "Amtliche Mitteilung"],
  ["NIC", "statement", "National information", "Landesweite Mitteilung"],
  ["NMN", "statement", "Network notice", "Mitteilung des Sendernetzes"],
  ["RWT", "test", "Weekly test", "Wöchentlicher Test"],
  ["RMT", "test", "Monthly test", "Monatlicher Test"],
  ["NPT", "test", "National test", "Landesweiter Test"],
  ["NAT", "test", "National audible test", "Landesweiter Test mit Ton"],
  ["NST", "test", "National silent test", "Landesweiter stiller Test"],
  ["DMO", "test", "Practice", "Übung"],
];

const ROWS = HAZARDS.flatMap(([en, de, warning, watch]): Row[] => [
  [warning, "warning", `${en} warning`, `Warnung vor ${de}`],
  ...(watch ? [[watch, "watch", `${en} watch`, `Vorwarnung vor ${de}`] satisfies Row] : []),
]).concat(OTHERS);

export const EVENTS = new Map(ROWS.map(([code, eventClass, en, de]) => [code, { eventClass, label: { en, de } }]));

const BY_LAST_LETTER: Record<string, EventClass | undefined> = { A: "watch", E: "emergency", S: "statement" };

/** A code that is not listed goes by its last letter, and in doubt is a warning. */
export function eventOf(code: string): { eventClass: EventClass; label: Label } {
  const eventClass = BY_LAST_LETTER[code.slice(-1)] ?? "warning";
  const { en, de } = EVENT_CLASSES[eventClass];
  return EVENTS.get(code) ?? { eventClass, label: { en: `Unknown ${en} ${code}`, de: `${de} ${code}` } };
}
