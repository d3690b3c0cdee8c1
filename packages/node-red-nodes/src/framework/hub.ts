import { EventEmitter } from "node:events";
import type { CallRecord, Directory, FrameProfile, Label, Origin, Rejection } from "@selcall/core";

export type HealthState = "ok" | "down" | "stalled" | "overloaded" | "silent" | "keep-alive-missing" | "clipping";

export interface Health {
  health: HealthState;
  source: string;
  text: string;
  time: string;
}

export interface SourceHandle {
  name: string;
  health(): Health;
  advice(): Label[];
  /** Plays a whole WAV file as a stream of its own, marked as a test. */
  playTest(wav: Buffer): Promise<void>;
}

export interface DirectoryService {
  directory: Directory;
  /** What is wrong with the lists now. */
  problems: string[];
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
  rejection: [Rejection & Origin];
  /** Working-rate audio. It has listeners only while a monitor is open. */
  audio: [origin: Origin, samples: Float32Array];
  overloaded: [stream: string];
  /** The flows of a deploy are all running. */
  started: [];
  health: [];
  names: [];
}

/** What the nodes of one Node-RED know of each other apart from their wires. The maps are by node id. */
export class Hub extends EventEmitter<HubEvents> {
  readonly sources = new Map<string, SourceHandle>();
  readonly ruleNames = new Map<string, string[]>();
  readonly profiles = new Map<string, ProfileHandle>();
  readonly directories = new Map<string, DirectoryService>();
  /** Each tells whether it is behind with its I/Q, so that a file can wait for it. */
  readonly tuners = new Map<string, () => boolean>();

  constructor() {
    super();
    // Every source and publisher listens, and a flow may have many.
    this.setMaxListeners(0);
  }
}
