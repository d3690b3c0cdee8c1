export const PROTOCOLS = ["zvei", "vdew", "fms", "tone", "pocsag"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export type Language = "en" | "de";
/** A text in each language. */
export type Label = Record<Language, string>;

/** What a decoder knows of a call. docs/call-record.md describes each field. */
export interface Call {
  protocol: Protocol;
  address: string;
  /** Seconds into the input. */
  offset: number;
  digits?: string;
  check?: "ok" | "corrected" | "unverified";
  /** dB: Eb/N0 for data, S/N in 3 kHz for tones. */
  snr?: number;
  text?: string;
  group?: boolean;
  incomplete?: boolean;

  // ZVEI, VDEW, FMS and five-tone
  status?: string;

  // ZVEI, VDEW and FMS
  acknowledgement?: boolean;
  data?: string;

  // ZVEI and VDEW
  bak?: string;
  bakLabel?: string;
  raute?: string;
  manufacturer?: string;
  callNumber?: string;
  expectsAcknowledgement?: boolean;
  telegrams?: string[];
  vdewBakLabel?: string;
  evu3?: string;
  callNumber3?: string;
  evu2?: string;
  callNumber4?: string;

  // FMS
  service?: string;
  serviceLabel?: string;
  state?: string;
  stateLabel?: string;
  district?: string;
  vehicle?: string;
  statusLabel?: string;
  direction?: "to-centre" | "to-vehicle";
  directionLabel?: string;
  equipmentLevel?: number;
  tsi?: string;
  tsiBits?: string;
  blocks?: string[];

  // Five-tone
  tones?: string;
  caller?: string;
  follows?: string;
  fits?: string[];
  siren?: string;
  sirenTones?: number[];

  // POCSAG
  function?: number;
  functionLabel?: string;
  baud?: number;
  kind?: "text" | "numeric" | "tone-only";
  damaged?: boolean;
  express?: boolean;
}

/** Where a call was heard. */
export interface Origin {
  source: string;
  /** Hz. */
  frequency?: number;
  /** How far the carrier was above `frequency`, in Hz. */
  frequencyOffset?: number;
  test?: boolean;
}

/** What nodes, command line and MQTT pass on. */
export interface CallRecord extends Call, Origin {
  id: string;
  /** ISO time of reception. */
  time: string;
  name?: string;
  repeat?: boolean;
  rule?: string;
  rules?: string[];
  match?: "selective" | "group";
  alarmPattern?: string;
  alarmRepeat?: number;
}

export type RejectionReason =
  | "check-failed"
  | "ambiguous"
  | "poor-fit"
  | "cut-short"
  | "blank"
  | "inside-other-data"
  | "unknown-sync"
  | "uncertain-bits"
  | "wrong-length"
  | "off-tune"
  | "wrong-timing"
  | "impure-tones"
  | "bad-repeat"
  | "lost-address";

/** Something that looked like a call and was not taken as one. */
export interface Rejection {
  signal: "ffsk" | "tone" | "pocsag";
  reason: RejectionReason;
  offset: number;
  snr?: number;
  /** The tone standard that was listened for. */
  tones?: string;
  /** The frequencies heard, in Hz. */
  tonesHz?: number[];
  /** Tone standards under which this would have been a call. */
  fits?: string[];
}

export interface CallSink {
  call(call: Call): void;
  reject(rejection: Rejection): void;
}

/** Takes audio at the working rate. No I/O, no clock, and the same result however the audio is cut into chunks. */
export interface AudioDecoder {
  push(samples: Float32Array): void;
  /** The input is over: report what is still held. */
  end(): void;
}

export function roundOffset(seconds: number): number {
  return Math.max(0, Math.round(seconds * 1000) / 1000);
}

export function stampCall(call: Call, origin: Origin): CallRecord {
  return { ...call, id: crypto.randomUUID(), time: new Date().toISOString(), ...origin };
}

export function isCall(value: unknown): value is Call {
  const call = value as Partial<Call> | null | undefined;
  return typeof call?.address === "string" && PROTOCOLS.includes(call.protocol as Protocol);
}
