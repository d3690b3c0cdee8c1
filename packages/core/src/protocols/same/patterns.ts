import { type Label, LabelledError, same } from "../../base/labels.js";
import type { PatternSyntax, ProtocolTypes } from "../../call/protocol.js";
import { EVENT_CLASSES, type EventClass, eventOf } from "./events.js";
import type { SameCall } from "./record.js";

export interface SameSuffix {
  /** Six digits. */
  place?: string;
  /** Codes in upper case, and classes. */
  events?: string[];
}

const ANY: Label = { en: "any", de: "beliebig" };
const isClass = (word: string): word is EventClass => Object.hasOwn(EVENT_CLASSES, word);

/** Whether two places overlap. Each is a ninth of a county, a state and a county, and zeros stand for the whole. */
export function overlap(a: string, b: string): boolean {
  for (const [from, to] of [
    [1, 3],
    [3, 6],
    [0, 1],
  ]) {
    const parts = [a, b].map((place) => Number(place.slice(from, to)));
    if (parts.includes(0)) return true;
    if (parts[0] !== parts[1]) return false;
  }
  return true;
}

function parseEvents(text: string): SameSuffix | undefined {
  const words = text.split(/[,+]/);
  const isValid = words.every((word) => isClass(word) || /^[a-z]{3}$/.test(word));
  return isValid ? { events: words.map((word) => (isClass(word) ? word : word.toUpperCase())) } : undefined;
}

const hasEvent = ({ events }: SameSuffix, { address }: { address: string }): boolean =>
  events?.some((event) => event === address || event === eventOf(address).eventClass) ?? true;

function explainEvents({ events }: SameSuffix): [Label, Label] {
  const labels = events?.map((event) => (isClass(event) ? EVENT_CLASSES[event] : eventOf(event).label)) ?? [ANY];
  return [
    { en: "event", de: "Ereignis" },
    { en: labels.map(({ en }) => en).join(", "), de: labels.map(({ de }) => de).join(", ") },
  ];
}

export const SAME_PATTERNS: PatternSyntax<ProtocolTypes & { call: SameCall; suffix: SameSuffix }> = {
  aliases: ["eas"],
  address: {
    parse: (text) => {
      // A county's own code has five digits.
      const pattern = text === "x" ? {} : /^\d{5,6}$/.test(text) ? { place: text.padStart(6, "0") } : parseEvents(text);
      if (pattern) return pattern;
      const classes = Object.keys(EVENT_CLASSES).join(", ");
      throw new LabelledError(
        `SAME has places of six digits, events such as TOR, and the classes ${classes}`,
        `SAME hat Orte mit sechs Ziffern, Ereignisse wie TOR und die Klassen ${classes}`,
      );
    },
    fits: ({ place }, { places = [] }) => place === undefined || places.some((other) => overlap(place, other)),
    explain: ({ place }) => [[{ en: "place", de: "Ort" }, place ? same(place) : ANY]],
  },
  suffix: {
    what: { en: "events or their classes", de: "Ereignisse oder ihre Klassen" },
    parse: parseEvents,
    fits: hasEvent,
    explain: explainEvents,
  },
  conditions: {
    class: {
      label: { en: "SAME class", de: "SAME-Klasse" },
      choices: EVENT_CLASSES,
      choiceOf: ({ address }) => eventOf(address).eventClass,
    },
  },
  scopesFor: ({ address, places = [] }) => [
    ...places.map((place) => ({
      label: { en: `every alert for ${place}`, de: `jede Meldung für ${place}` },
      pattern: `same:${place}`,
    })),
    { label: { en: "this event, in any place", de: "dieses Ereignis, an jedem Ort" }, pattern: `same:${address}` },
  ],
  patternFor: ({ address }) => `same:${address}`,
};
