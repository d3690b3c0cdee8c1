import { LabelledError } from "@selcall/core/portable";

const PLACEHOLDER = /<(\w+)>/g;
const MAX_LEVEL_LENGTH = 100;
const MAX_TEMPLATE_LENGTH = 500;

export function checkTopic(template: string): void {
  if (/[+#\p{Cc}]|^\$/u.test(template) || template.length > MAX_TEMPLATE_LENGTH) {
    throw new LabelledError(
      "a topic has no + or #, and does not begin with $",
      "ein Topic enthält weder + noch # und beginnt nicht mit $",
    );
  }
}

/** A value as exactly one topic level, with nothing in it that a broker would refuse or act on. */
export function toLevel(value: unknown): string {
  const text = [...String(value ?? "")].slice(0, MAX_LEVEL_LENGTH).join("");
  return text.replace(/[/+#\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]|^\$/gu, "_") || "_";
}

/** Puts each field of the call in the place of its name in angle brackets. */
export function fillTopic(template: string, call: object): string {
  const fields = new Map(Object.entries(call));
  return template.replace(PLACEHOLDER, (_, field: string) => toLevel(fields.get(field)));
}

/** Everything but the calls. It has a root of its own, so that a subscriber to the calls gets nothing else. */
export class StatusTopics {
  readonly availability: string;
  readonly health: string;
  readonly event: string;
  readonly incident: string;
  /** Only the first sending of each incident. */
  readonly alarm: string;

  constructor(private readonly root: string) {
    this.availability = `${root}/availability`;
    this.health = `${root}/health`;
    this.event = `${root}/event`;
    this.incident = `${root}/incident`;
    this.alarm = `${root}/alarm`;
  }

  rule(id: string): string {
    return `${this.root}/rule/${id}`;
  }

  vehicle(address: string): string {
    return `${this.root}/vehicle/${toLevel(address)}`;
  }
}
