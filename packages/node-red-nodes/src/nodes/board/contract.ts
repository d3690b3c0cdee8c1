// What the page gets from the node.

import type { CallRecord, Incident, Label } from "@selcall/core/portable";
import type { Fate } from "../../framework/fate.js";
import type { Replies } from "../../framework/reply.js";

/** The first call of an incident has the replies to it. */
export type LoggedCall = CallRecord & { fates: Fate[]; replies?: Replies };

export interface Search {
  /** Words that must all be in its address, name, text or rule. */
  text?: string;
  /** For each word, addresses that may stand in its place. */
  addresses?: string[][];
  fromMs?: number;
  toMs?: number;
  /** The `next` of the page before. */
  before?: number;
  limit: number;
}

export interface Found {
  /** The newest first. */
  calls: LoggedCall[];
  /** Absent at the end. */
  next?: number;
}

export interface Vehicle {
  address: string;
  name?: string;
  status: string;
  label: Label;
  time: string;
}

/** It tells whether there is an announcement, and not where the server keeps it. */
export type ShownAlarm = Omit<Incident, "calls" | "recording" | "announcements"> & {
  notes: Label;
  hasAnnouncement: boolean;
  /** Each one's `n` for the route that plays it, and the labels of its units. */
  announcements: { n: number; units: string[] }[];
  /** How often it has been loud for the station, and how long ago that last was. */
  rings: number;
  rangMs: number;
  replies?: Replies;
  ageMs: number;
};

export interface ShownExpectation {
  name: string;
  isMissed: boolean;
  label: Label;
  nextMs: number;
  /** One for each day on which it was heard, the oldest first. */
  heard: { ms: number; snr?: number }[];
}

export interface BoardState {
  title: string;
  /** Of the page's code, so that a wall display follows an update. */
  version: string;
  alarmMs: number;
  /** The newest first. */
  alarms: ShownAlarm[];
  vehicles: Vehicle[];
  sources: { source: string; health: string; label: Label }[];
  /** The flows have a source, even if none runs. */
  hasSource: boolean;
  /** The alarms from before the start are not back yet. */
  isRestoring: boolean;
  expected: ShownExpectation[];
  /** Changes with each call. */
  revision: number;
  historyFault?: Label;
}

/** The page counts its connection as lost after two of these are missing. */
export const HEARTBEAT_MS = 4000;
export const HOUR_MS = 3_600_000;
