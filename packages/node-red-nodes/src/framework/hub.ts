import { EventEmitter } from "node:events";
import {
  type CallRecord,
  causeLabel,
  type Directory,
  type FrameProfile,
  type Incident,
  type Label,
  type Language,
  type Origin,
  type Recording,
  type Rejection,
} from "@selcall/core";
import type { Disk } from "./disk.js";
import type { Fate } from "./fate.js";
import type { FlowNode } from "./flows.js";
import type { Reply } from "./reply.js";

const SOURCE_TYPE = "selcall-audio-source";

/** Worst first. */
export const FAULTS = [
  "down",
  "stalled",
  "overloaded",
  "no-decoder",
  "silent",
  "keep-alive-missing",
  "call-missing",
  "clipping",
  "waiting",
  "idle",
] as const;
export type HealthState = "ok" | (typeof FAULTS)[number];

export interface Health {
  health: HealthState;
  /** Where it is about a regular call, and not about hearing at all. */
  subject?: "keep-alive" | "call";
  source: string;
  /** The id of its node. */
  sourceId?: string;
  text: string;
  /** The text in each language. */
  label?: Label;
  time: string;
}

export const isHealth = (value: unknown): value is Health => typeof (value as Health | undefined)?.health === "string";

export const isDeaf = ({ health }: Health): boolean =>
  !["ok", "keep-alive-missing", "call-missing", "clipping", "waiting", "idle"].includes(health);

export interface ExpectedCall {
  health: Health;
  nextMs: number;
  /** One for each day on which it was heard, the oldest first. */
  heard: { ms: number; snr?: number }[];
}

/** Something that is set or wired wrongly. It stays on its node and in the monitor until it is mended. */
export interface Finding {
  /** Of the node. */
  id: string;
  name: string | Label;
  status: Label;
  /** With the way to mend it. */
  text: Label;
}

export interface SharedSettings {
  timeZone?: string;
  language?: Language;
}

export interface SourceHandle {
  name: string;
  health(): Health;
  /** It has only just started, and cannot tell its health yet. */
  isStarting(): boolean;
  advice(): Label[];
  /** Plays a whole WAV file as a stream of its own, marked as a test. */
  playTest(wav: Buffer): Promise<void>;
}

export interface DirectoryService {
  directory: Directory;
  /** What is wrong with the lists now. */
  problems: Label[];
  /** While a long list is read for the first time. */
  loading?: Promise<void>;
}

export interface ProfileHandle {
  readonly profile: FrameProfile | undefined;
  readonly progress: Label;
  /** Whether it has begun to learn, and is not done. */
  readonly isBusy: boolean;
  forget(): void;
}

interface HubEvents {
  call: [CallRecord];
  fate: [CallRecord, Fate];
  incident: [Incident];
  /** Somebody has answered an alarm. `ms` is the wall time of that. */
  reply: [Reply, ms: number];
  rejection: [Rejection & Origin];
  /** The announcement on this channel is over, so many seconds into its stream. */
  endMark: [Origin, offset: number];
  /** Working-rate audio. It has listeners only while a monitor is open. */
  audio: [origin: Origin, samples: Float32Array];
  /** Working-rate audio as a decoder gets it. `position` counts its samples, as a call's `offset` does. */
  samples: [tap: object, origin: Origin, position: number, samples: Float32Array];
  /** A recorder has finished what followed these calls. */
  recorded: [callIds: string[], recording: Recording];
  /** Audio of this stream has reached a decoder. */
  heard: [stream: string];
  overloaded: [stream: string];
  /** No channel in this I/Q has had a carrier, and there is a strong one at this frequency. */
  stray: [stream: string, hz: number | undefined];
  /** The flows of a deploy are all running. */
  started: [];
  health: [];
  names: [];
  findings: [];
  language: [];
}

/** What the nodes of one Node-RED know of each other apart from their wires. The maps are by node id. */
export class Hub extends EventEmitter<HubEvents> {
  readonly sources = new Map<string, SourceHandle>();
  readonly expectedCalls = new Map<string, () => ExpectedCall>();
  /** Whatever holds alarms until they are delivered. */
  readonly senders = new Set<{ name: string; isStuck(): boolean }>();
  readonly ruleNames = new Map<string, string[]>();
  readonly profiles = new Map<string, ProfileHandle>();
  readonly directories = new Map<string, DirectoryService>();
  /** Each tells whether it is behind with its I/Q, so that a file can wait for it. */
  readonly tuners = new Map<string, () => boolean>();
  /** The protocols of the decoders that each source's audio has reached, by `sourceKey`. */
  readonly decoding = new Map<string, Set<string>>();
  readonly incidentNodes = new Set<string>();
  /** Each tells whether it has heard somebody speak between two calls. */
  readonly recorders = new Map<string, (earlier: CallRecord, later: CallRecord) => boolean>();
  /** The latest, by file, for an incident node that a deploy had closed just then. */
  readonly recordings = new Map<string, [callIds: string[], recording: Recording]>();
  /** Of the boards that phones can reach. Each outlasts a deploy that restarts its board. */
  readonly recordingLinks = new Map<string, (file: string) => string>();
  readonly startFailures = new Map<string, { type: string; name: string; cause: Label; time: string }>();
  /** selcall's nodes, with those that the current deploy has closed. */
  readonly nodeIds = new Set<string>();
  /** Some nodes are closed, and will be back in a moment. */
  isDeploying = false;
  /** What the latest deploy has removed. */
  removedIds: readonly string[] = [];

  /** The nodes that are enabled, and what they have set for all. */
  flowNodes: readonly FlowNode[] = [];
  shared: SharedSettings = {};
  /** The flows have an audio source, though it may be disabled. */
  hasSource = false;
  /** By what has found them. */
  private readonly found = new Map<string, readonly Finding[]>();

  /** Of statuses and errors. */
  language: Language = "en";

  constructor(readonly disk: Disk) {
    super();
    // Every source and publisher listens, and a flow may have many.
    this.setMaxListeners(0);
  }

  /** Of every source, also of one that could not start. Those that share a name are numbered. */
  healths(): Health[] {
    const failed = [...this.startFailures]
      .filter(([, { type }]) => type === SOURCE_TYPE)
      .map(
        ([sourceId, { name, cause, time }]): Health => ({
          health: "down",
          source: name || "radio",
          sourceId,
          text: cause.en,
          label: cause,
          time,
        }),
      );
    const all = [...failed, ...[...this.sources.values()].map((source) => source.health())];
    return all.map((health) => {
      const place = all.filter(
        ({ source, sourceId = "" }) => source === health.source && sourceId < (health.sourceId ?? ""),
      ).length;
      return place === 0 ? health : { ...health, source: `${health.source} (${place + 1})` };
    });
  }

  get findings(): Finding[] {
    return [...this.found.values()].flat();
  }

  setFindings(finder: string, findings: readonly Finding[]): void {
    if (findings.length > 0) this.found.set(finder, findings);
    else if (!this.found.delete(finder)) return;
    this.emit("findings");
  }

  expectations(): ExpectedCall[] {
    return [...this.expectedCalls.values()].map((report) => report());
  }

  /** A source's name as `healths` gives it. */
  nameOfSource({ source, sourceId }: Origin): string {
    const own = this.sources.get(sourceId ?? "")?.name;
    const shown = this.healths().find((health) => health.sourceId === sourceId)?.source;
    return own && shown && source.startsWith(own) ? shown + source.slice(own.length) : source;
  }

  explain(problem: unknown): string {
    return this.say(causeLabel(problem));
  }

  /** From whichever list has it. */
  nameOf(call: CallRecord): string | undefined {
    return call.name ?? [...this.directories.values()].map(({ directory }) => directory.nameOf(call)).find(Boolean);
  }

  say(text: string | Label): string {
    return typeof text === "string" ? text : text[this.language];
  }
}
