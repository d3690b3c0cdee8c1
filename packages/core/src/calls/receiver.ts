import type { Language } from "../base/labels.js";
import type { AudioDecoder, BaseCall } from "../call/call.js";
import type { Joiner, Modem, ProtocolDefinition } from "../call/protocol.js";
import { Resampler, WORKING_RATE_HZ } from "../dsp/resampler.js";
import { interpretCall } from "./describe.js";
import { type AllTypes, DEFAULT_PROTOCOLS, type Flat, PROTOCOL_DEFINITIONS, type Protocol } from "./protocols.js";
import type { Call, CallSink, Rejection } from "./record.js";

/** The options of every protocol's decoder and encoder, side by side. */
export type ProtocolOptions = Omit<Flat<AllTypes["options"]>, "protocols">;

export type ReceiverOptions = ProtocolOptions & {
  /** By default, those that are on by default. A protocol includes those that build on it. */
  protocols?: readonly Protocol[];
  language?: Language;
};

/** One reader serves a protocol and the one that builds on it. */
export const WITH_OWN_READER = PROTOCOL_DEFINITIONS.filter(
  (each) => !PROTOCOL_DEFINITIONS.some(({ basis }) => basis === each),
);

/** The decoders take turns at fixed stream positions, so that calls come in the same order for any chunks. */
const TURN_SAMPLES = 1024;

/** A decoder, and what joins its calls. */
interface Line {
  decoder: AudioDecoder;
  joiners: Joiner<BaseCall>[];
  maxDelaySeconds: number;
}

/** Audio of any rate in, calls of every protocol out. */
export class Receiver {
  private readonly resampler: Resampler;
  private readonly lines: Line[];
  private position = 0;

  constructor(rateHz: number, sink: CallSink, options: ReceiverOptions = {}) {
    const names: readonly string[] = options.protocols ?? DEFAULT_PROTOCOLS;
    const wanted = PROTOCOL_DEFINITIONS.filter(
      ({ name, basis }) => names.includes(name) || (basis && names.includes(basis.name)),
    );
    const emit = (call: BaseCall): void => {
      if (wanted.some(({ name }) => name === call.protocol)) sink.call(interpretCall(call as Call, options));
    };
    const reject = (rejection: unknown): void => sink.reject(rejection as Rejection);

    const signalOf = (protocol: ProtocolDefinition): Modem | ProtocolDefinition => protocol.reception.modem ?? protocol;
    this.lines = [...new Set(wanted.map(signalOf))].map((signal): Line => {
      // On a shared modem the usual protocols all listen, so that one's frames are not taken for damaged ones of another.
      const listeners = WITH_OWN_READER.filter(
        (each) => signalOf(each) === signal && (each.isOnByDefault || wanted.includes(each)),
      );
      const joiners: Joiner<BaseCall>[] = [];
      const parts = listeners.map(({ reception }) => {
        const joiner = reception.join?.(emit, options);
        if (joiner) joiners.push(joiner);
        const call = joiner ? (part: BaseCall): void => joiner.push(part) : emit;
        return reception.modem
          ? reception.createReader(call, options)
          : reception.createDecoder({ call, reject }, options);
      });
      const { modem } = listeners[0].reception;
      const decoder = modem ? modem.createDecoder(parts, reject) : (parts[0] as AudioDecoder);
      return { decoder, joiners, maxDelaySeconds: modem?.maxDelaySeconds ?? 0 };
    });
    this.resampler = new Resampler(rateHz, (samples) => this.distribute(samples));
  }

  push(samples: Float32Array): void {
    this.resampler.push(samples);
  }

  end(): void {
    this.resampler.end();
    for (const { decoder, joiners } of this.lines) {
      decoder.end();
      for (const joiner of joiners) joiner.flush();
    }
  }

  private distribute(samples: Float32Array): void {
    for (let from = 0; from < samples.length; ) {
      const piece = samples.subarray(from, from + TURN_SAMPLES - (this.position % TURN_SAMPLES));
      from += piece.length;
      this.position += piece.length;
      for (const { decoder, joiners, maxDelaySeconds } of this.lines) {
        decoder.push(piece);
        for (const joiner of joiners) joiner.advance(this.position / WORKING_RATE_HZ - maxDelaySeconds);
      }
    }
  }
}
