import { LabelledError } from "../../base/labels.js";

/** A QRE's factory settings. */
export const DEFAULT_ALARM = { selective: "EE", group: "8E", repeatSeconds: 0 };
export const MAX_REPEAT_SECONDS = 255;

/** Eight equal time slots from two hex digits, bit 7 first; true is sound. */
export function alarmSlots(pattern: string): boolean[] {
  if (!/^[0-9A-F]{2}$/i.test(pattern)) {
    throw new LabelledError(
      `an alarm pattern is two hex digits such as EE, not "${pattern}"`,
      `ein Alarmmuster hat zwei Hex-Ziffern wie EE, nicht „${pattern}“`,
    );
  }
  return Array.from({ length: 8 }, (_, slot) => (Number.parseInt(pattern, 16) & (0x80 >> slot)) !== 0);
}

export function toHexByte(value: number): string {
  return value.toString(16).toUpperCase().padStart(2, "0");
}

export function alarmPatternOf(slots: readonly boolean[]): string {
  return toHexByte(slots.reduce((value, on) => 2 * value + Number(on), 0));
}
