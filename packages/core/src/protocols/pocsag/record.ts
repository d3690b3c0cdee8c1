import type { BaseCall, BaseRejection } from "../../call/call.js";

export interface PocsagCall extends BaseCall {
  protocol: "pocsag";
  function: number;
  functionLabel: string;
  baud: number;
  kind: "text" | "numeric" | "tone-only";
  express?: boolean;
}

export interface PocsagRejection extends BaseRejection {
  signal: "pocsag";
  reason: "lost-address";
}
