import type { BaseCall, BaseRejection } from "../../call/call.js";
import type { Mode } from "./frame.js";

export const PRIORITIES = ["A0", "A1", "A2", "B", "B1", "B2", "P1", "P2", "P3"] as const;
export type Priority = (typeof PRIORITIES)[number];

export interface FlexCall extends BaseCall {
  protocol: "flex";
  kind: "text" | "numeric" | "tone-only" | "binary";
  mode: Mode["name"];
  phase: string;
  cycle?: number;
  frame?: number;
  /** The temporary capcode to which a group call's text was sent. */
  groupAddress?: string;
  /** P2000's, from the start of the text. */
  priority?: Priority;
}

export type Content = Pick<FlexCall, "kind" | "text" | "data" | "damaged" | "incomplete">;

/** Of a page that was sent, and could not be read. */
export const LOST: Content = { kind: "text", damaged: true };

export interface FlexRejection extends BaseRejection {
  signal: "flex";
  reason: "lost-address";
}

/** Only the start counts, since A2 is a motorway too. */
export function priorityOf(text = ""): Priority | undefined {
  const [, ambulance, fire] = /^\s*(?:(A[0-2]|B[12]?)|P(?:RIO)?:? ?([1-3]))(?![\p{L}\d\uFFFD-])/iu.exec(text) ?? [];
  return (fire ? `P${fire}` : ambulance?.toUpperCase()) as Priority | undefined;
}
