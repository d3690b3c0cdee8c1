import type { Language } from "../base/labels.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import { type AudioDecoder, type BaseCall, roundOffset } from "../call/call.js";
import type { Joiner, Modem, ProtocolDefinition } from "../call/protocol.js";
import { tame } from "../dsp/kernels.js";
import { Resampler } from "../dsp/resampler.js";
import { BLOCK_SAMPLES } from "../dsp/sample-history.js";
import { interpretCall } from "./describe.js";
import { HeldRejections } from "./held-rejections.js";
import {
  type AllTypes,
  DEFAULT_PROTOCOLS,
  type Flat,
  PROTOCOL_DEFINITIONS,
  PROTOCOLS,
  type Protocol,
  protocolNamed,
} from "./protocols.js";
import { RateCheck } from "./rate-check.js";
import type { Call, CallSink, Rejection } from "./record.js";

/** The options of every protocol's decoder and encoder, side by side. */
export type ProtocolOptions = Omit<Flat<AllTypes["options"]>, "protocols">;

export type ReceiverOptions = ProtocolOptions & {
  /** By default, those that are on by default. A protocol includes those that build on it. */
  protocols?: readonly Protocol[];
  language?: Language;
  /** The rate that the source was said to have. With it, a rejection tells when another would fit. */
  sourceRateHz?: number;
};

/** One reader serves a protocol and the one that builds on it. */
export const WITH_OWN_READER = PROTOCOL_DEFINITIONS.filter(
  (each) => !PROTOCOL_DEFINITIONS.some(({ basis }) => basis === each),
);

/** The decoders take turns at fixed stream positions, so that calls come in the same order for any chunks. */
const TURN_SAMPLES = 1024;
/** What counts as read around a call, unless its decoder says more. */
const SIGNAL_LEAD_S = 0.05;
const SIGNAL_LENGTH_S = 0.35;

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
  private readonly rejections: HeldRejections<Rejection>;
  private readonly rateCheck?: RateCheck;
  private readonly block = new Float32Array(BLOCK_SAMPLES);
  private position = 0;

  constructor(rateHz: number, sink: CallSink, options: ReceiverOptions = {}) {
    const names = (options.protocols ?? DEFAULT_PROTOCOLS).map((name) => name.toLowerCase());
    const unknown = names.find((name) => !protocolNamed(name));
    if (unknown !== undefined) throw new RangeError(`"${unknown}" is no protocol: there are ${PROTOCOLS.join(", ")}`);
    const wanted = PROTOCOL_DEFINITIONS.filter(
      ({ name, basis }) => names.includes(name) || (basis && names.includes(basis.name)),
    );
    const emit = (call: BaseCall): void => {
      if (wanted.some(({ name }) => name === call.protocol)) sink.call(interpretCall(call as Call, options));
    };
    this.rejections = new HeldRejections((rejection) => sink.reject(rejection));
    const reject = (rejection: unknown): void => this.rejections.add(rejection as Rejection);
    if (options.sourceRateHz)
      this.rateCheck = rateCheck(options.sourceRateHz, { ...options, protocols: names as Protocol[] }, sink);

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
        const read = (from: number, to: number): void => this.rejections.noteRead(signal.name, from, to);
        const call = (heard: BaseCall): void => {
          read(heard.offset - SIGNAL_LEAD_S, Math.min(heard.offset + SIGNAL_LENGTH_S, this.position / WORKING_RATE_HZ));
          if (heard.check) this.rateCheck?.noteCheckedCall();
          if (joiner) joiner.push(heard);
          else emit(heard);
        };
        return reception.modem
          ? reception.createReader(call, options)
          : reception.createDecoder({ call, reject, read, endMark: (mark) => sink.endMark?.(mark) }, options);
      });
      const { modem } = listeners[0].reception;
      const decoder = modem ? modem.createDecoder(parts, reject) : (parts[0] as AudioDecoder);
      return { decoder, joiners, maxDelaySeconds: modem?.maxDelaySeconds ?? 0 };
    });
    this.resampler = new Resampler(rateHz, (samples) => this.distribute(samples));
  }

  push(samples: Float32Array): void {
    for (let from = 0; from < samples.length; from += BLOCK_SAMPLES)
      this.resampler.push(tame(samples.subarray(from, from + BLOCK_SAMPLES), this.block));
  }

  end(): void {
    this.resampler.end();
    for (const { decoder, joiners } of this.lines) {
      decoder.end();
      for (const joiner of joiners) joiner.flush();
    }
    this.rejections.advance(Infinity);
    this.rateCheck?.end();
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
      this.rateCheck?.push(piece);
      if (this.position % TURN_SAMPLES > 0) continue;
      this.rejections.advance(this.position / WORKING_RATE_HZ);
      this.rateCheck?.step();
    }
  }
}

function rateCheck(assumedHz: number, { profiles, ...options }: ReceiverOptions, sink: CallSink): RateCheck {
  const candidates = (options.protocols ?? DEFAULT_PROTOCOLS).flatMap((protocol) => {
    const reception = protocolNamed(protocol)?.reception;
    return reception?.isUnchecked ? [] : [{ protocol, pitchHz: reception?.modem?.pitchHz }];
  });
  // A trial must teach the learner nothing.
  const listen = (protocols: string[], onCall: (protocol: string) => void): Receiver =>
    new Receiver(
      WORKING_RATE_HZ,
      { call: ({ protocol, check }) => check && onCall(protocol), reject: () => undefined },
      {
        ...options,
        protocols: protocols as Protocol[],
        profiles: { profile: profiles?.profile, others: profiles?.others },
        sourceRateHz: undefined,
      },
    );
  return new RateCheck(assumedHz, candidates, listen, ({ protocol, rateHz, offset }) => {
    const { name: signal = protocol } = protocolNamed(protocol)?.reception.modem ?? {};
    sink.reject({ signal, reason: "wrong-rate", offset: roundOffset(offset), fitsRate: rateHz } as Rejection);
  });
}
