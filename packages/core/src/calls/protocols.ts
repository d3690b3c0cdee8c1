// The list of protocols, as the code above it uses it.

import type { Label } from "../base/labels.js";
import { COMMON_REASONS, RECEIVER_REASONS } from "../call/call.js";
import type { ProtocolDefinition, ProtocolTypes } from "../call/protocol.js";
import { LIST } from "../protocols/list.js";

type TypesOf<Definition> = Definition extends ProtocolDefinition<infer Types> ? Types : never;
/** The union of every protocol's types. */
export type AllTypes = TypesOf<(typeof LIST)[number]>;
export type Protocol = AllTypes["call"]["protocol"];

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type FieldOf<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;
/** One object type for a union: the fields of `Base` as they are there, and every other one optional. */
export type Flat<Union, Base = object> = { [Key in keyof Base]: FieldOf<Union, Key> } & {
  [Key in Exclude<KeysOf<Union>, keyof Base>]?: FieldOf<Union, Key>;
};

type OptionsOf<Types> = Types extends ProtocolTypes ? keyof Types["options"] : never;
type Shared<Types, All = Types> = Types extends unknown ? OptionsOf<Types> & OptionsOf<Exclude<All, Types>> : never;
type OwnTypes<Types> = Types extends ProtocolTypes & { basis: infer Basis extends ProtocolTypes }
  ? Omit<Types, "options"> & { options: Omit<Types["options"], keyof Basis["options"]> }
  : Types;
/** The options that two protocols have, but for the language and those that one takes over from its basis. */
type SharedOptions = Exclude<Shared<OwnTypes<AllTypes>>, "language">;

/** All options stand side by side in one object, so the list does not compile where two protocols name one alike. */
const CHECKED_LIST: [SharedOptions] extends [never] ? typeof LIST : { sharedOption: SharedOptions } = LIST;

export const PROTOCOL_DEFINITIONS: readonly ProtocolDefinition[] = withOwnSettings(CHECKED_LIST);
export const PROTOCOLS = LIST.map(({ name }) => name) as readonly Protocol[];
export const DEFAULT_PROTOCOLS: readonly Protocol[] = LIST.filter(({ isOnByDefault }) => isOnByDefault).map(
  ({ name }) => name,
);

/** The protocols that build on no other. Each has a tick, patterns and names of its own. */
export const FAMILIES = PROTOCOL_DEFINITIONS.filter(({ basis }) => !basis);

/** The same for the keys of the decoder node and for the flags, which types do not show. */
export function withOwnSettings(protocols: readonly ProtocolDefinition[]): readonly ProtocolDefinition[] {
  const owners = new Map<string, string>();
  for (const { name, settings, flags } of protocols) {
    for (const key of [name, ...Object.keys(settings.fields), ...Object.keys(flags).map((flag) => `--${flag}`)]) {
      if (owners.has(key)) throw new Error(`the protocols ${owners.get(key)} and ${name} both have ${key}`);
      owners.set(key, name);
    }
  }
  return protocols;
}

export function protocolNamed(name: unknown): ProtocolDefinition | undefined {
  return PROTOCOL_DEFINITIONS.find((protocol) => protocol.name === name);
}

export const familyOf = (protocol: ProtocolDefinition): ProtocolDefinition => protocol.basis ?? protocol;

export function membersOf(family: ProtocolDefinition): ProtocolDefinition[] {
  return PROTOCOL_DEFINITIONS.filter((protocol) => familyOf(protocol) === family);
}

/** The labels of a family's protocols, with `joint` between them. */
export function labelOfFamily(family: ProtocolDefinition, joint: Label): Label {
  const labels = membersOf(family).map(({ label }) => label);
  return { en: labels.map(({ en }) => en).join(` ${joint.en} `), de: labels.map(({ de }) => de).join(` ${joint.de} `) };
}

export const withBareLength = (length: number): ProtocolDefinition | undefined =>
  PROTOCOL_DEFINITIONS.find(({ bareLength }) => bareLength === length);

/** Squeezed text in a protocol's own short spelling, as that protocol, address and suffix. */
export function readShorthand(text: string): [ProtocolDefinition, string, string] | undefined {
  for (const family of FAMILIES) {
    const parts = family.patterns.shorthand?.(text);
    if (parts) return [family, ...parts];
  }
  return undefined;
}

export type RejectionReason = AllTypes["rejection"]["reason"] | keyof typeof RECEIVER_REASONS;

export const REJECTION_LABELS: Record<RejectionReason, Label> = Object.assign(
  { ...COMMON_REASONS, ...RECEIVER_REASONS },
  ...PROTOCOL_DEFINITIONS.flatMap(({ reception }) => [reception.modem?.reasons, reception.reasons]),
);
