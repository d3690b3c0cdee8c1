import type { Label, Language } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";
import { FMS_STATUS_DIGIT, TEXT_ENDS } from "./frame.js";
import type { FmsCall, FmsTelegram } from "./record.js";
import {
  BLOCKED,
  DIRECTIONS,
  SERVICES,
  STATE_TABLES,
  STATUS_TO_CENTRE,
  STATUS_TO_VEHICLE,
  type StateEntry,
  TACTICAL_SHORT_INFORMATION,
} from "./tables.js";
import { payloadOf, readText } from "./text.js";

export type FmsDirection = keyof typeof DIRECTIONS;

export interface FmsOptions {
  language?: Language;
  stateTable?: keyof typeof STATE_TABLES;
  /** The user's own texts, by direction and status digit. */
  statusTexts?: Partial<Record<FmsDirection, Readonly<Record<string, string>>>>;
}

const FLAG = { equipmentLevel: 1, toVehicle: 2, x: 4, y: 8 };

export function fmsDirection(digits: string): FmsDirection {
  return Number.parseInt(digits[9], 16) & FLAG.toVehicle ? "to-vehicle" : "to-centre";
}

/** The places of a telegram that stand for any digit: the vehicle is xxFF, xFFF or FFFF. */
export function fmsGroupPlaces(digits: string): number[] {
  const length = /F{2,4}$/.exec(digits.slice(4, 8))?.[0].length ?? 0;
  return Array.from({ length }, (_, i) => 7 - i);
}

/** The bare record of a telegram, as the parser gives it. */
export function fmsCall(digits: string): Omit<FmsTelegram, "offset"> {
  return { protocol: "fms", address: digits.slice(0, 8), digits };
}

/** Adds the meaning of every field. Calls of other protocols come back as they are. */
export function interpretFms<T extends BaseCall & { blocks?: string[] }>(call: T, options: FmsOptions = {}): T {
  const { digits, blocks } = call;
  if (call.protocol !== "fms" || digits === undefined) return call;
  const { language = "en", stateTable = "current", statusTexts } = options;
  const value = (place: number): number => Number.parseInt(digits[place], 16);
  const district = digits.slice(2, 4);
  const status = digits[FMS_STATUS_DIGIT];
  const direction = fmsDirection(digits);
  const toVehicle = direction === "to-vehicle";
  const standardStatus =
    stateTable === "bosch" && status === "0" && !toVehicle
      ? BLOCKED
      : (toVehicle ? STATUS_TO_VEHICLE : STATUS_TO_CENTRE)[value(FMS_STATUS_DIGIT)];
  const tsiBits = `${value(9) & FLAG.x ? 1 : 0}${value(9) & FLAG.y ? 1 : 0}`;
  return {
    ...call,
    service: digits[0],
    serviceLabel: SERVICES[value(0)][language],
    state: digits[1],
    stateLabel: stateOf(STATE_TABLES[stateTable][value(1)], district, language),
    district,
    vehicle: digits.slice(4, 8),
    status,
    statusLabel: statusTexts?.[direction]?.[status] || standardStatus[language],
    direction,
    directionLabel: DIRECTIONS[direction][language],
    equipmentLevel: value(9) & FLAG.equipmentLevel ? 2 : 1,
    tsi: TACTICAL_SHORT_INFORMATION[tsiBits],
    tsiBits,
    group: fmsGroupPlaces(digits).length > 0,
    acknowledgement: status === (toVehicle ? "F" : "E"),
    ...(blocks?.length ? contentOf(blocks, toVehicle) : {}),
  };
}

function stateOf(entry: StateEntry, district: string, language: Language): string {
  if (!Array.isArray(entry)) return (entry as Label)[language];
  const names = (entry as Label[]).map((label) => label[language]);
  return /^\d/.test(district) ? names[district < "5" ? 0 : 1] : names.join(" / ");
}

function contentOf(blocks: readonly string[], toVehicle: boolean): Partial<FmsCall> {
  const ended = blocks[blocks.length - 1][FMS_STATUS_DIGIT] === TEXT_ENDS;
  if (!toVehicle) return { data: payloadOf(blocks), ...(ended ? {} : { incomplete: true }) };
  const { text, whole } = readText(blocks);
  return { text, ...(ended && whole ? {} : { incomplete: true }) };
}
