// All that the notifier knows of a service. The editor reads these descriptions too, so they need nothing from Node.

import type { Incident, Label, Unit } from "@selcall/core/portable";
import type { Credential } from "../../framework/definition.js";

export type Urgency = "quiet" | "normal" | "high" | "emergency";

/** What a person is to be told. */
export interface Notice {
  title: string;
  text: string;
  urgency: Urgency;
  time: string;
  /** The whole of it, for a program. */
  data: object;
  /** Absent where it tells of a receiver. */
  incident?: Incident;
  /** Those that this service has not been told of before. */
  units: Unit[];
  /** Where it tells no more than that. */
  vehicleStatus?: string;
}

export interface Request {
  method?: "PUT";
  /** Behind the service's address. */
  path?: string;
  query?: Record<string, string>;
  bearer?: string;
  /** Sent as JSON, unless it is a form or a file. */
  body?: object;
}

export interface Answer {
  status: number;
  /** Empty where the body is no JSON object. */
  json: Record<string, unknown>;
}

export interface Service<Secret extends string = string> {
  label: string;
  /** Empty where there is no usual one. */
  url: string;
  urlHint?: Label;
  secrets: Record<Secret, Credential & { required?: boolean }>;
  /** It calls a brigade out, so it gets nothing but alarms. */
  callsOut?: boolean;
  /** It is a program, which is told where a recording is. */
  takesData?: boolean;
  minIntervalMs?: number;
  /** Undefined for what the service does not take. */
  request(notice: Notice, secrets: Record<Secret, string>): Request | undefined;
  requestForSound?(notice: Notice, mp3: Blob, secrets: Record<Secret, string>): Request;
  /** For an answer with a good HTTP status. */
  isSuccess?(answer: Answer): boolean;
  /** The service's own words for a failure. */
  reasonOf?(answer: Answer): unknown;
  retrySeconds?(answer: Answer): unknown;
}

export const service = <Secret extends string>(description: Service<Secret>): Service => description as Service;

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
  const { latitude, longitude } = incident ?? {};
  const isPlaced = Number.isFinite(latitude) && Number.isFinite(longitude);
  return isPlaced ? `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}&zoom=17` : undefined;
}
