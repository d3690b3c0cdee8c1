import type { BaseCall, BaseRejection } from "../../call/call.js";

export interface PocsagCall extends BaseCall {
  protocol: "pocsag";
  function: number;
  functionLabel: string;
  baud: number;
  kind: "text" | "numeric" | "tone-only";
  express?: boolean;
  /** An address whose text may be still to come, or the text that has gone to such addresses. */
  expressPart?: "address" | "text";
}

export interface PocsagRejection extends BaseRejection {
  signal: "pocsag";
  reason: "lost-address";
}
