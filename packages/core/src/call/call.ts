import type { Label } from "../base/labels.js";
import { WORKING_RATE_HZ } from "../base/stream.js";

/** What calls of any protocol may have. docs/call-record.md describes each field. */
export interface BaseCall {
  protocol: string;
  address: string;
  /** Seconds into the input. */
  offset: number;
  digits?: string;
  check?: "ok" | "corrected" | "unverified";
  /** dB: Eb/N0 for data, S/N in 3 kHz for tones. */
  snr?: number;
  text?: string;
  data?: string;
  group?: boolean;
  incomplete?: boolean;
  damaged?: boolean;
}

/** Something that looked like a call and was not taken as one. */
export interface BaseRejection {
  /** The protocol's name, or its modem's. */
  signal: string;
  reason: string;
  offset: number;
  snr?: number;
  /** With "wrong-rate": the sample rate at which it is read, in Hz. */
  fitsRate?: number;
}

/** The reasons that any decoder may give. */
export const COMMON_REASONS = {
  ambiguous: { en: "too weak to tell between two telegrams", de: "zu schwach, um zwei Telegramme zu unterscheiden" },
  "poor-fit": { en: "too noisy or distorted", de: "zu verrauscht oder verzerrt" },
} satisfies Record<string, Label>;
export type CommonReason = keyof typeof COMMON_REASONS;

/** Given by a receiver, for any of its protocols. */
export const RECEIVER_REASONS = {
  "wrong-rate": { en: "the sample rate is set wrongly", de: "die Abtastrate ist falsch eingestellt" },
} satisfies Record<string, Label>;

export interface Sink<Call extends BaseCall = BaseCall, Rejection extends BaseRejection = BaseRejection> {
  call(call: Call): void;
  reject(rejection: Rejection): void;
  /** The transmitter has said that the announcement after its call is over. */
  endMark?(mark: Pick<BaseCall, "protocol" | "offset">): void;
  /** A stretch that was read, in seconds, where that is more than its calls show. */
  read?(from: number, to: number): void;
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

/** The `offset` of a record that begins at this stream position. */
export const offsetAt = (position: number): number => roundOffset(position / WORKING_RATE_HZ);
