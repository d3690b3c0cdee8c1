import type { BaseCall, BaseRejection } from "../../call/call.js";

export interface PocsagCall extends BaseCall {
  protocol: "pocsag";
  function: number;
  functionLabel: string;
  baud: number;
  kind: "text" | "numeric" | "tone-only";
  express?: boolean;
  /** An alarm's start, an address whose text may come within `expressWait` seconds, or the text that has come. */
  expressPart?: "start" | "address" | "text";
  expressWait?: number;
  /** The message as digits if `text` is text, and the other way round, where it may be either. */
  otherText?: string;
  /** It looks encrypted; `rawText` has its characters as they were sent. */
  unreadable?: boolean;
  rawText?: string;
  /** Only on request: its message as sent, with "?" for each bit that was lost. */
  bits?: string;
}

export interface PocsagRejection extends BaseRejection {
  signal: "pocsag";
  reason: "lost-address";
}
