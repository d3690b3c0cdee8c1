import type { CallRecord, Label, Origin, Rejection } from "@selcall/core/portable";

export const WATERFALL = { bins: 96, binHz: 37.5, rowsPerSecond: 20 };

/** What the sidebar gets with each poll. */
export interface Snapshot {
  /** To be sent with the next poll. */
  cursor: number;
  sources: { id: string; name: string; health: string; text: string }[];
  /** `rows` are new since the last poll: a byte a bin, in base64. */
  streams: { label: string; source: string; levelDb: number; rows: string[] }[];
  /** Absent when nothing has changed. */
  log?: { calls: CallRecord[]; rejections: (Rejection & Origin & { time: string })[] };
  advice: { about: string; text: Label }[];
}
