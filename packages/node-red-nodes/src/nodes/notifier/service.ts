// All that the notifier knows of a service. The editor reads these descriptions too, so they need nothing from Node.

import { type Incident, type Label, LabelledError, mapLinkOf, type Unit, unitCode } from "@selcall/core/portable";
import type { Credential, Field } from "../../framework/definition.js";

export type Urgency = "quiet" | "normal" | "high" | "emergency";

export interface Button {
  label: string;
  /** What comes back when it is pressed. */
  token: string;
  /** Where the phone publishes that, for a service that has no way back of its own. */
  topic: string;
}

/** What a person is to be told. */
export interface Notice {
  kind: "alarm" | "report" | "status" | "update" | "announcement" | "health";
  title: string;
  text: string;
  urgency: Urgency;
  time: string;
  /** The whole of it, for a program. */
  data: object;
  /** Absent where it tells of a receiver. */
  incident?: Incident;
  /** Those that an alarm wakes, or that another message is about. */
  units: Unit[];
  buttons?: Button[];
  /** Where a phone can play the announcement. */
  link?: string;
}

export interface Mail {
  from: string;
  to: string[];
  subject: string;
  text: string;
  mp3?: Blob;
  login?: { user: string; pass: string };
}

export interface Request {
  method?: string;
  /** In place of the service's address. */
  url?: string;
  /** Behind that. */
  path?: string;
  query?: Record<string, string>;
  bearer?: string;
  headers?: Record<string, string>;
  /** Sent as JSON, unless it is a form or a file. */
  body?: object;
  /** In place of all that: it goes to a mail server. */
  mail?: Mail;
}

export interface Answer {
  status: number;
  /** Empty where the body is no JSON object. */
  json: Record<string, unknown>;
  text: string;
}

/** A notifier's settings and secrets, with the address of the one who is to be told in the place of its own. */
export type Values<Key extends string = string> = Record<Key, string> & { url: string; functionLetters?: boolean };

export interface Service<Secret extends string = string, Setting extends string = string> {
  label: string;
  /** Empty where there is no usual one. */
  url: string;
  urlHint?: Label;
  /** Where its address is not one of HTTP. */
  checkUrl?(text: string): void;
  secrets: Record<Secret, Credential & { required?: boolean }>;
  /** Its own rows in the dialog. */
  settings?: Record<Setting, Field>;
  /** The secret that says who is told. A member has their own. */
  addressee?: NoInfer<Secret>;
  /** It calls a brigade out, so it gets nothing but alarms. */
  callsOut?: boolean;
  /** It keeps a log of pages, so it gets each unit's call once, and nothing else. */
  logsCalls?: boolean;
  takesStatuses?: boolean;
  /** It is a program, which is told where a recording is. */
  takesData?: boolean;
  /** It takes no sound file, and gets a link to the announcement. */
  takesLink?: boolean;
  hasButtons?: boolean;
  /** Between two messages to one recipient, and between any two. */
  minIntervalMs?: { recipient: number; all: number };
  /** After a fault on its side. */
  minRetryMs?: number;
  /** Its 429 means that a quota is used up for weeks. */
  isLimitFinal?: boolean;
  /** Throws for values with which no message can be sent. */
  check?(values: Values<Secret | Setting>): void;
  request(notice: Notice, values: Values<Secret | Setting>): Request | Request[];
  requestForSound?(notice: Notice, mp3: Blob, values: Values<Secret | Setting>): Request;
  /** For an answer with a good HTTP status. */
  isSuccess?(answer: Answer): boolean;
  /** Whether trying again is of no use, though the status says that the fault is the service's. */
  isFinal?(answer: Answer): boolean;
  /** The service's own words for a failure. */
  reasonOf?(answer: Answer): unknown;
  retrySeconds?(answer: Answer): unknown;
  /** Where a failure says that the recipient has a new address. */
  movedTo?(answer: Answer): unknown;
}

export const service = <Secret extends string, Setting extends string = never>(
  description: Service<Secret, Setting>,
): Service => description as unknown as Service;

export function checkUrl(text: string): void {
  // A placeholder in the host would let a text from the air choose the server.
  if (/^https?:\/\/[^/\s{?#]+([/?#]|$)/i.test(text) && URL.canParse(text)) return;
  throw new LabelledError(
    "an address that begins with https:// or http://",
    "eine Adresse, die mit https:// oder http:// beginnt",
  );
}

/** `sizeOf` measures one character; by default as JavaScript and Java do, which is the stricter way to count. */
export function cut(text: string, limit: number, sizeOf = (character: string): number => character.length): string {
  const characters = [...text];
  if (characters.reduce((size, character) => size + sizeOf(character), 0) <= limit) return text;
  let room = limit - sizeOf("…");
  const end = characters.findIndex((character) => {
    room -= sizeOf(character);
    return room < 0;
  });
  return `${characters.slice(0, end).join("")}…`;
}

export const cutToBytes = (text: string, limit: number): string =>
  cut(text, limit, (character) => new TextEncoder().encode(character).length);

export function mapLink({ incident }: Notice): string | undefined {
  return incident && mapLinkOf(incident);
}

/** The notice's units as a service that calls them out knows them. */
export const codesOf = ({ units }: Notice, withLetters = false): string[] => [
  ...new Set(units.map((unit) => (withLetters ? unitCode(unit) : unit.address))),
];
