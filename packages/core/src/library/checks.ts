// A program's options come with no compiler's word on them.

import type { ProtocolOptions } from "../calls/receiver.js";
import { OptionError, protocolFlagsOf, protocolOptionsOf } from "./options.js";

export type Settings = Record<string, string | number | readonly string[]>;

/** `kinds` has the `typeof` words that each option may have. */
export function checkKeys(options: object, kinds: Record<string, string>, prefix = ""): void {
  if (typeof options !== "object" || options === null) throw new OptionError("the options must be an object");
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(kinds, key))
      throw new OptionError(`${prefix}${key} is no option: there are ${Object.keys(kinds).join(", ")}`);
    if (value !== undefined && (value === null || !kinds[key].includes(typeof value)))
      throw new OptionError(`${prefix}${key} cannot be ${value === null ? "null" : `of the type ${typeof value}`}`);
    if (typeof value === "number" && !Number.isFinite(value))
      throw new OptionError(`${prefix}${key} cannot be ${value}`);
  }
}

export function settingsOf(use: "decode" | "encode", settings: Settings = {}): ProtocolOptions {
  const kinds = protocolFlagsOf(use).map(([name, { multiple }]) => [
    name,
    multiple ? "string object" : "string number",
  ]);
  checkKeys(settings, Object.fromEntries(kinds), "settings.");
  return protocolOptionsOf(use, settings, "settings.");
}
