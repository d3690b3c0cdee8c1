import type { Label } from "../../base/labels.js";
import { ANY_DIGIT, literally } from "../../call/places.js";
import type { PatternSyntax, ProtocolTypes, Scope } from "../../call/protocol.js";
import { FMS_STATUS_DIGIT } from "./frame.js";
import { fmsDirection, fmsGroupPlaces } from "./interpreter.js";
import type { FmsCall } from "./record.js";
import { DIRECTIONS, SERVICES, STATE_TABLES, STATUS_TO_CENTRE, STATUS_TO_VEHICLE } from "./tables.js";

const STATUSES = Object.fromEntries(
  STATUS_TO_CENTRE.map(({ en, de }, value): [string, Label] => {
    const [digit, order] = [value.toString(16).toUpperCase(), STATUS_TO_VEHICLE[value]];
    return [
      digit,
      { en: `${digit} ${en} (from the centre: ${order.en})`, de: `${digit} ${de} (von der Leitstelle: ${order.de})` },
    ];
  }),
);

const anyStatus = (address: string): string => `${literally(address)}xx`;

export const FMS_PATTERNS: PatternSyntax<ProtocolTypes & { call: FmsCall }> = {
  parts: [
    { name: { en: "service", de: "Dienst" }, length: 1, meanings: SERVICES },
    { name: { en: "state", de: "Land" }, length: 1, meanings: STATE_TABLES.current },
    { name: { en: "district", de: "Ort" }, length: 2 },
    { name: { en: "vehicle", de: "Fahrzeug" }, length: 4 },
    { name: { en: "status", de: "Status" }, length: 1, meanings: STATUS_TO_CENTRE },
    { name: { en: "flags", de: "Merker" }, length: 1 },
  ],
  lengths: "10 (8)",
  complete: (places) => ({ 8: [...places, ANY_DIGIT, ANY_DIGIT], 10: places })[places.length],
  groupPlaces: fmsGroupPlaces,
  patternFor: ({ address }) => anyStatus(address),
  addressLength: 8,
  conditions: {
    status: {
      label: { en: "FMS status", de: "FMS-Status" },
      choices: STATUSES,
      choiceOf: ({ digits }) => digits?.[FMS_STATUS_DIGIT].toUpperCase(),
    },
    direction: {
      label: { en: "FMS direction", de: "FMS-Richtung" },
      choices: DIRECTIONS,
      choiceOf: ({ digits }) => digits && fmsDirection(digits),
      question: (places) =>
        places[FMS_STATUS_DIGIT] !== ANY_DIGIT && places.at(-1) === ANY_DIGIT
          ? {
              en: "The centre sends this status digit too, with another meaning. Which direction?",
              de: "Auch die Leitstelle sendet diese Statusziffer, mit anderer Bedeutung. Welche Richtung?",
            }
          : undefined,
    },
  },
  scopesFor: ({ address, digits = "" }): Scope[] => {
    const [pattern, status, direction] = [anyStatus(address), digits[FMS_STATUS_DIGIT], fmsDirection(digits)];
    const { en, de } = DIRECTIONS[direction];
    return [
      { label: { en: "every telegram of this vehicle", de: "jedes Telegramm dieses Fahrzeugs" }, pattern },
      { label: { en: `every status, ${en}`, de: `jeder Status, ${de}` }, pattern, choices: { direction } },
      {
        label: { en: `only status ${status}, ${en}`, de: `nur Status ${status}, ${de}` },
        pattern,
        choices: { status, direction },
      },
    ];
  },
};
