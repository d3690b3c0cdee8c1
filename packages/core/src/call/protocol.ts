// All that the rest of selcall knows of a protocol. A protocol's folder fills this in, mostly by way of
// define-protocol.ts, and protocols/list.ts names it.

import type { Label, Language } from "../base/labels.js";
import type { AudioDecoder, BaseCall, BaseRejection, Sink } from "./call.js";
import type { FieldCheck } from "./fields.js";
import type { Flag, Form } from "./settings.js";

/** A protocol's own types. The list merges them into the flat ones that the library exports. */
export interface ProtocolTypes {
  call: BaseCall;
  rejection: BaseRejection;
  /** Of its decoder and its encoder. */
  options: object;
  /** A call to be sent. */
  outgoing: { protocol: string };
  /** What a pattern says after its "/", or of an address that has no places. */
  suffix: object;
  /** The types of the protocol that it builds on, whose options it may use too. */
  basis?: object;
}

/** A call from a flow or from another receiver may lack any field that its protocol does not require. */
export type Given<T extends ProtocolTypes> = Omit<BaseCall, "offset"> & Partial<T["call"]>;
export type Options<T extends ProtocolTypes> = T["options"] & { language?: Language };

export interface ProtocolDefinition<T extends ProtocolTypes = ProtocolTypes> {
  /** As in a record's `protocol`, in topics, and before the colon of a pattern. */
  name: T["call"]["protocol"];
  label: Label;
  /** Whether a receiver listens for it without being told to. */
  isOnByDefault: boolean;
  /** A protocol whose telegrams this one builds on. They share a tick, patterns and names, and this one's reader reads both. */
  basis?: ProtocolDefinition;
  /** So many digits with no prefix mean this protocol. */
  bareLength?: number;

  settings: Form<T["options"]>;
  flags: Record<string, Flag<T["options"]>>;
  reception: Reception<T>;
  record: RecordRules<T>;
  patterns: PatternSyntax<T>;
  names: NameRules<T>;
  encoder: Encoder<T>;
}

/** Samples to frames, for the readers of all protocols that share it. */
export interface Modem<Reader = unknown> {
  /** As in the `signal` of its rejections. */
  name: string;
  createDecoder(readers: Reader[], reject: (rejection: BaseRejection) => void): AudioDecoder;
  /** No frame is reported later than this after its start. */
  maxDelaySeconds: number;
  /** The pitch of its signal, which rules out most sample rates without a trial. */
  pitchHz?: { min: number; max: number };
  reasons: Record<string, Label>;
}

/** Makes one call of several that were heard. */
export interface Joiner<Call> {
  push(call: Call): void;
  /** No call that begins before `offset` seconds is still to come. */
  advance(offset: number): void;
  flush(): void;
}

export type Reception<T extends ProtocolTypes> = {
  /** The reasons for a rejection that are this protocol's own. */
  reasons: Record<string, Label>;
  /** Its calls never have a `check`, and so prove no sample rate. */
  isUnchecked?: boolean;
  /** Options that hold what it learns from the air, for as long as they are in use. */
  newMemory?(): T["options"];
  join?(emit: (call: BaseCall) => void, options: Options<T>): Joiner<BaseCall>;
  /** What a call or a rejection shows to be set wrongly, in words for the command line and for the editor. */
  advise?(
    heard: Partial<T["call"] | T["rejection"]>,
    options: Options<T>,
  ): { command?: string; editor?: Label } | undefined;
} & (
  | { modem?: undefined; createDecoder(sink: Sink<T["call"], T["rejection"]>, options: Options<T>): AudioDecoder }
  | { modem: Modem; createReader(emit: (call: BaseCall) => void, options: Options<T>): unknown }
);

export interface RecordRules<T extends ProtocolTypes> {
  /** Every field of its own, and any common one of which it asks more. */
  fields: Record<Exclude<keyof T["call"], keyof BaseCall>, FieldCheck> & Partial<Record<keyof BaseCall, FieldCheck>>;
  /** From `bareLength` digits in upper case, as a person types them, and what follows a "/". */
  fromDigits?(
    digits: string,
    extra: string | undefined,
    language: Language,
  ): Omit<T["call"] | BaseCall, "offset"> | undefined;
  /** Adds the meaning of its digits. */
  interpret?<Call extends BaseCall>(call: Call, options: Options<T>): Call;
  /** Beside address, digits, data and text: what two calls must share for one to be a repeat of the other. */
  identity?(call: Partial<T["call"]>): unknown[];
  /** The parts of its one-line description that come before its text. */
  describe(call: Partial<T["call"]>, language: Language): (string | false | undefined)[];
  /** The standard texts of each field that is a label, so that a record can be shown in the other language. */
  labels?: Record<string, readonly Label[]>;
  /** What a person is told of the call, beside its name and its text. */
  inWords?(call: Partial<T["call"]>, language: Language): string | undefined;
  /** For a call whose text may follow in another: how many seconds later. */
  textWait?(call: Partial<T["call"]>): number | undefined;
  /** Where an announcement follows the call and has an end mark: within how many seconds of the call that comes. */
  endMarkWithinS?: number;
  /** Its own fields that the description shows in brackets when they are true. */
  marks?: Record<string, Label>;
  /** The digits of each of the calls that it was joined from. */
  partsOf?(call: Given<T>): readonly string[] | undefined;
  /** Whether it is everyday traffic that wakes nobody, or an emergency. Any other call that matches a rule is an alarm. */
  gravityOf?(call: Partial<T["call"]>): "routine" | "emergency" | undefined;
  /** Where one address serves several units: the letter that tells this call's unit from the others. */
  functionOf?(call: Partial<T["call"]>): string | undefined;
  /** Where `call` is the rest of `earlier`, as a siren is of its address: within how many seconds it follows. */
  completes?(call: Given<T>, earlier: Given<T>): number | undefined;
  /** Where the call tells a vehicle's status, to be kept until the next. */
  vehicleStatus?(call: Given<T>): { status: string; statusLabel?: string } | undefined;
}

export interface PatternPart {
  name: Label;
  length: number;
  /** By digit. */
  meanings?: readonly (Label | readonly Label[])[];
}

/** A condition of a rule, on something that only this protocol's calls have. */
export interface FieldCondition<T extends ProtocolTypes> {
  label: Label;
  choices: Record<string, Label>;
  choiceOf(call: Given<T>): string | undefined;
  /** What the editor asks about a pattern that leaves this open where that may surprise. */
  question?(places: readonly number[]): Label | undefined;
}

/** One way to make a rule from a call. */
export interface Scope {
  label: Label;
  pattern: string;
  /** The choice for each of the protocol's conditions. */
  choices?: Record<string, string>;
}

export interface PatternSyntax<T extends ProtocolTypes> {
  /** Prefixes beside the protocol's name. */
  aliases?: readonly string[];
  /** Left out for a pattern that is all address. */
  parts?: readonly PatternPart[];
  /** For addresses that are no row of hex digits: it reads and matches them itself, and needs no places. */
  address?: {
    /** Throws for text that is none. */
    parse(text: string): T["suffix"];
    fits(pattern: T["suffix"], call: Given<T>): boolean;
    /** Of two patterns that both fit: whether the first is so much nearer that the second is not meant. */
    displaces?(nearer: T["suffix"], other: T["suffix"], call: Given<T>): boolean;
    explain(pattern: T["suffix"]): [Label, Label][];
    /** Whether this, with no prefix, may have been meant as one. */
    isUsual?(text: string): boolean;
  };
  /** The numbers of places that `complete` takes, for an error's text. */
  lengths?: string;
  /** So many digits with no prefix may have been meant as just an address. */
  addressLength?: number;
  /** A spelling that is this protocol's whatever its length, as address and suffix. */
  shorthand?(text: string): [string, string] | undefined;
  conditions?: Record<string, FieldCondition<T>>;
  /** The widest first. By default there is only that of `patternFor`. */
  scopesFor?(call: Given<T>): Scope[];
  /** The places of a whole call from those that were typed as `text`; undefined for a wrong number of them. */
  complete?(places: number[], text: string): number[] | undefined;
  /** Given where addresses are numbers, so that a range with no prefix is this protocol's. Throws for one that cannot be. */
  checkRange?(low: number, high: number): void;
  suffix?: {
    what: Label;
    parse(text: string): T["suffix"] | undefined;
    fits(suffix: T["suffix"], call: Given<T>): boolean;
    /** A name and a value. */
    explain(suffix: T["suffix"]): [Label, Label];
  };
  /** The digits that it answers to, if any; by default its digits, or else its address. */
  formsOf?(call: Given<T>): string[];
  /** Whether a pattern picks one kind of telegram, so that its rule alarms even where that kind is routine. */
  picksKind?(places: readonly number[]): boolean;
  /** Whether a call is only for rules that ask for it, and not for one that has conditions alone. */
  needsPattern?(call: Given<T>): boolean;
  /** The places that stand for any digit. */
  groupPlaces?(digits: string): number[];
  /** The pattern that takes this call, and others to the same unit. */
  patternFor(call: Given<T>): string;
}

export interface ListedRow {
  line: number;
  address: string;
  name: string;
}

export interface TableRow {
  line: number;
  cells: string[];
}

export interface NameRules<T extends ProtocolTypes> {
  /** Column headings that mean this protocol, in lower case. */
  headings: readonly string[];
  /** An address in a list, in upper case. */
  form: RegExp;
  /** Letters that may follow an address, and the headings of a column that has them apart. */
  subaddress?: { letters: string; headings: readonly string[] };
  /** For addresses that are measured: how far a listed one is from the call's, or undefined where it is too far. */
  distance?(listed: string, address: string, call?: Pick<BaseCall, "address"> & Partial<T["call"]>): number | undefined;
  /** For an address that lists spread over several columns: their headings in lower case, and the address in their cells. */
  columns?: { headings: readonly RegExp[]; join(cells: readonly string[]): string };
  /** The entries of another program's file; undefined for any other text. */
  readForeign?(text: string): ListedRow[] | undefined;
  /** The same for a table that only this protocol can read. */
  readTable?(rows: readonly TableRow[]): ListedRow[] | undefined;
  /** A protocol whose lists name this one's addresses too, since pager programs keep one list for both. */
  isListedAs?: string;
  /** No plan says whose an address is. So the monitor lists those with no name, each with its announcement. */
  isLearnedByEar?: boolean;
  /** How a list may spell the call's address, the most exact first; by default just as it is. */
  spellings?(call: Pick<BaseCall, "address"> & Partial<T["call"]>): string[];
  /** A list's entry as a vehicle's address. `isOurs` is false where the list names no protocol. */
  vehicleOf?(address: string, isOurs: boolean): string | undefined;
}

export interface Encoder<T extends ProtocolTypes> {
  /** Texts for `parse`, with no prefix. The first is a plain call. */
  examples: readonly string[];
  /** What whoever makes its calls has to know. */
  warning?: Label;
  /** Of its full amplitude on the air, where that is not that of speech in a narrow channel. */
  deviationHz?: number;
  /** The settings that the encoder needs too. */
  settings?: Form<T["options"]>;
  /** Undefined for text of the wrong form. */
  parse(text: string): T["outgoing"] | undefined;
  /** The text that sends a call again, and the options that it was heard with. */
  textOf(call: Given<T>): string;
  optionsOf?(call: Given<T>): T["options"];
  /** At unit amplitude, with no silence around it. */
  modulate(call: T["outgoing"], rateHz: number, options: T["options"]): Float32Array;
  acknowledge?(call: T["outgoing"]): T["outgoing"];
}
