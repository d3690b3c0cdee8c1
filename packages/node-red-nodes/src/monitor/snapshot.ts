import type { CallRecord, Label, Origin, Rejection } from "@selcall/core/portable";
import type { Fate } from "../framework/fate.js";

export const WATERFALL = { bins: 96, binHz: 37.5, rowsPerSecond: 20, rateHz: 9600 };

/** What the sidebar gets with each poll. */
export interface Snapshot {
  /** To be sent with the next poll. */
  cursor: number;
  sources: { id: string; name: string; health: string; text: string; label?: Label }[];
  /** `rows` are new since the last poll: a byte a bin, in base64. So is `audio`, as 16-bit samples, for the stream that was asked for. */
  streams: { label: string; source: string; levelDb: number; rows: string[]; audio?: string }[];
  /** Absent when nothing has changed. */
  log?: {
    calls: (CallRecord & { fates: Fate[] })[];
    rejections: (Rejection & Origin & { time: string })[];
    /** The latest call to each address that has no name. */
    unnamed: { key: string; call: CallRecord; count: number; hasSound: boolean }[];
  };
  /** What is wired or set wrongly. `id` is that of the node to look at. */
  findings: Snapshot["advice"];
  advice: { about: string; text: Label; id?: string }[];
}
