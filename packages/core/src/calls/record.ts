import { LabelledError } from "../base/labels.js";
import type { BaseCall, BaseRejection, Sink } from "../call/call.js";
import { type FieldCheck, FLAG, listOf, NUMBER, oneOf, required, TEXT } from "../call/fields.js";
import {
  type AllTypes,
  type Flat,
  PROTOCOLS,
  type Protocol,
  protocolNamed,
  type RejectionReason,
} from "./protocols.js";

/** What a decoder knows of a call, with the fields of every protocol. docs/call-record.md describes each. */
export type Call = Flat<AllTypes["call"], BaseCall>;
export type Rejection = Omit<Flat<AllTypes["rejection"], BaseRejection>, "reason"> & { reason: RejectionReason };
export type CallSink = Sink<Call, Rejection>;

/** Where a call was heard. */
export interface Origin {
  source: string;
  /** The id of the source's node, since two may have one name. */
  sourceId?: string;
  /** Hz. */
  frequency?: number;
  /** How far the carrier was above `frequency`, in Hz. */
  frequencyOffset?: number;
  test?: boolean;
}

/** What is added to a call on its way. */
interface Stamps extends Origin {
  id: string;
  /** ISO time of reception. */
  time: string;
  name?: string;
  repeat?: boolean;
  rule?: string;
  rules?: string[];
  match?: "selective" | "group";
  alarmPattern?: string;
  alarmRepeat?: number;
  /** Its rule's word on whether it is everyday traffic, in place of its protocol's. */
  routine?: boolean;
  /** The groups of members that it is for, where those are not its `rules`. */
  memberGroups?: string[];
}

/** What nodes, command line and MQTT pass on. */
export type CallRecord = Call & Stamps;
/** The call or record of one protocol, with just the fields that it has; with no name given, the union of all. */
export type CallOf<Name extends Protocol = Protocol> = Extract<AllTypes["call"], { protocol: Name }>;
export type RecordOf<Name extends Protocol = Protocol> = CallOf<Name> & Stamps;

const COMMON_FIELDS: Record<keyof (BaseCall & Stamps), FieldCheck> = {
  protocol: required(oneOf(...PROTOCOLS)),
  address: required(TEXT),
  offset: NUMBER,
  digits: TEXT,
  check: oneOf("ok", "corrected", "unverified"),
  snr: NUMBER,
  text: TEXT,
  data: TEXT,
  group: FLAG,
  incomplete: FLAG,
  damaged: FLAG,
  source: TEXT,
  sourceId: TEXT,
  frequency: NUMBER,
  frequencyOffset: NUMBER,
  test: FLAG,
  id: TEXT,
  time: TEXT,
  name: TEXT,
  repeat: FLAG,
  rule: TEXT,
  rules: listOf(TEXT),
  match: oneOf("selective", "group"),
  alarmPattern: TEXT,
  alarmRepeat: NUMBER,
  routine: FLAG,
  memberGroups: listOf(TEXT),
};

export function stampCall(call: Call, origin: Origin): CallRecord {
  return { ...call, id: crypto.randomUUID(), time: new Date().toISOString(), ...origin };
}

export function isCall(value: unknown): value is Call {
  const call = value as Partial<Call> | null | undefined;
  return typeof call?.address === "string" && PROTOCOLS.includes(call.protocol as Protocol);
}

/** Narrows a call that a `Receiver` or the decoder node made to the type of its protocol. */
export function isOfProtocol<Heard extends Call, Name extends Protocol>(
  call: Heard,
  name: Name,
): call is Heard & CallOf<Name> {
  return call.protocol === name;
}

/** Throws for the first field that its protocol knows, and that holds something else. */
export function checkFields(call: Call): void {
  const checks: Record<string, FieldCheck> = { ...COMMON_FIELDS, ...protocolNamed(call.protocol)?.record.fields };
  for (const [field, { accepts, what, required: isRequired }] of Object.entries(checks)) {
    const value = call[field as keyof Call];
    if (value === undefined ? isRequired : !accepts(value))
      throw new LabelledError(
        `the "${field}" of a ${call.protocol} call must be ${what}`,
        `das Feld „${field}“ dieses Rufs (${call.protocol}) fehlt oder hat einen falschen Wert`,
      );
  }
}
