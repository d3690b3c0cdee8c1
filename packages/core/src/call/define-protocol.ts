// The short way to a `ProtocolDefinition`: a protocol gives what is its own, and the rest has defaults.

import { type Label, same } from "../base/labels.js";
import type { BaseCall, BaseRejection } from "./call.js";
import { filledWithZeros, literally } from "./places.js";
import type {
  Encoder,
  NameRules,
  PatternSyntax,
  ProtocolDefinition,
  ProtocolTypes,
  Reception,
  RecordRules,
} from "./protocol.js";
import { form } from "./settings.js";

/** Only `call` must be given. By default, what is sent is an address. */
type Own = Pick<ProtocolTypes, "call"> & Partial<ProtocolTypes>;
type Part<T, Key extends string, Default> = T extends Record<Key, infer Given> ? Given : Default;
type WithDefaults<T extends Own> = {
  call: T["call"];
  rejection: Part<T, "rejection", never> & BaseRejection;
  options: Part<T, "options", object> & object;
  outgoing: Part<T, "outgoing", Pick<T["call"], "protocol" | "address">> & { protocol: string };
  suffix: Part<T, "suffix", object> & object;
};

/** So many hex digits, or a decimal number that is filled with zeros to so many digits. */
export type AddressForm = { hexDigits: number } | { decimalDigits: number };

type WithOptionalReasons<R> = R extends unknown ? Omit<R, "reasons"> & { reasons?: Record<string, Label> } : never;

type Short<T extends ProtocolTypes> = Pick<ProtocolDefinition<T>, "name"> &
  Partial<Pick<ProtocolDefinition<T>, "isOnByDefault" | "basis" | "bareLength" | "settings" | "flags">> & {
    label: Label | string;
    reception: WithOptionalReasons<Reception<T>>;
    record?: Partial<RecordRules<T>> &
      (keyof T["call"] extends keyof BaseCall ? unknown : Pick<RecordRules<T>, "fields">);
    patterns?: Partial<PatternSyntax<T>>;
    names?: Partial<NameRules<T>>;
    encoder: Omit<Encoder<T>, "textOf"> & Partial<Encoder<T>>;
  } & (
    | { address: AddressForm }
    | { address?: undefined; patterns: Pick<PatternSyntax<T>, "address">; names: Pick<NameRules<T>, "form"> }
  );

function rulesOf(address: AddressForm): { patterns: Partial<PatternSyntax<ProtocolTypes>>; form: RegExp } {
  if ("hexDigits" in address) {
    const { hexDigits } = address;
    return {
      patterns: {
        lengths: `${hexDigits}`,
        complete: (places) => (places.length === hexDigits ? places : undefined),
        formsOf: (call) => [call.address],
      },
      form: new RegExp(`^[0-9A-F]{1,${hexDigits}}$`),
    };
  }
  const { decimalDigits } = address;
  return {
    patterns: {
      lengths: `1-${decimalDigits}`,
      complete: (places) => filledWithZeros(places, decimalDigits),
      formsOf: (call) => [call.address.padStart(decimalDigits, "0")],
    },
    form: new RegExp(`^\\d{1,${decimalDigits}}$`),
  };
}

/** It is off until it is ticked, and has no settings. Its name is its prefix in patterns and its heading in lists. */
export function defineProtocol<T extends Own>(short: Short<WithDefaults<T>>): ProtocolDefinition<WithDefaults<T>> {
  const { name, label, address, reception, record, patterns, names, encoder, ...rest } = short;
  const usual = address && rulesOf(address);
  const addressOf = (call: BaseCall): string => call.address;
  return {
    name,
    label: typeof label === "string" ? same(label) : label,
    isOnByDefault: false,
    settings: form({}, () => ({})),
    flags: {},
    ...rest,
    reception: { reasons: {}, ...reception },
    record: { fields: {}, describe: () => [], ...record },
    patterns: { patternFor: (call: BaseCall) => `${name}:${literally(call.address)}`, ...usual?.patterns, ...patterns },
    names: { headings: [name], form: usual?.form, ...names },
    encoder: { textOf: addressOf, ...encoder },
  } as ProtocolDefinition<WithDefaults<T>>;
}
