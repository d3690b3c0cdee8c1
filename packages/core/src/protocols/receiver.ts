import { type AudioDecoder, type CallSink, PROTOCOLS, type Protocol } from "../calls/record.js";
import { Resampler } from "../dsp/resampler.js";
import { FfskDecoder, type FfskOptions } from "./ffsk/decoder.js";
import { PocsagDecoder, type PocsagOptions } from "./pocsag/decoder.js";
import { ToneDecoder, type ToneOptions } from "./tone/decoder.js";

export interface ReceiverOptions extends FfskOptions, ToneOptions, PocsagOptions {
  /** All by default. "zvei" includes VDEW, which the signal cannot tell from it. */
  protocols?: readonly Protocol[];
}

/** A new protocol needs its folder, its name in `PROTOCOLS`, and a line here. */
const DECODERS: { protocols: Protocol[]; Decoder: new (sink: CallSink, options: ReceiverOptions) => AudioDecoder }[] = [
  { protocols: ["zvei", "vdew", "fms"], Decoder: FfskDecoder },
  { protocols: ["tone"], Decoder: ToneDecoder },
  { protocols: ["pocsag"], Decoder: PocsagDecoder },
];

/** The decoders take turns at fixed stream positions, so that calls come in the same order for any chunks. */
const TURN_SAMPLES = 1024;

/** Audio of any rate in, calls of every protocol out. */
export class Receiver {
  private readonly resampler: Resampler;
  private readonly decoders: AudioDecoder[];
  private position = 0;

  constructor(rateHz: number, sink: CallSink, options: ReceiverOptions = {}) {
    const { protocols = PROTOCOLS } = options;
    const wanted = new Set<Protocol>(protocols.includes("zvei") ? [...protocols, "vdew"] : protocols);
    const network = options.network ?? (wanted.has("vdew") && !wanted.has("zvei") ? "vdew" : undefined);
    const filtered: CallSink = {
      call: (call) => wanted.has(call.protocol) && sink.call(call),
      reject: (rejection) => sink.reject(rejection),
    };
    this.decoders = DECODERS.filter((entry) => entry.protocols.some((protocol) => wanted.has(protocol))).map(
      ({ Decoder }) => new Decoder(filtered, { ...options, network }),
    );
    this.resampler = new Resampler(rateHz, (samples) => this.distribute(samples));
  }

  push(samples: Float32Array): void {
    this.resampler.push(samples);
  }

  end(): void {
    this.resampler.end();
    for (const decoder of this.decoders) decoder.end();
  }

  private distribute(samples: Float32Array): void {
    for (let from = 0; from < samples.length; ) {
      const piece = samples.subarray(from, from + TURN_SAMPLES - (this.position % TURN_SAMPLES));
      for (const decoder of this.decoders) decoder.push(piece);
      from += piece.length;
      this.position += piece.length;
    }
  }
}
