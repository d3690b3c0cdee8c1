import type { AudioDecoder, CallSink } from "../../calls/record.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { type FmsOptions, interpretFms } from "../fms/interpreter.js";
import { type ConcatenatorOptions, VdewConcatenator } from "../vdew/concatenator.js";
import { FfskDemodulator, MAX_BURST_SAMPLES } from "./demodulator.js";
import { TelegramParser, type TelegramParserOptions } from "./telegram-parser.js";

export type FfskOptions = TelegramParserOptions & ConcatenatorOptions & FmsOptions;

/** No telegram is reported later than this after its start. */
const MAX_DELAY_SAMPLES = 2 * MAX_BURST_SAMPLES;

/** Demodulator, parser, concatenator and interpreter in a row, as a flow has them. */
export class FfskDecoder implements AudioDecoder {
  private readonly demodulator: FfskDemodulator;
  private readonly concatenator: VdewConcatenator;
  private position = 0;

  constructor(sink: CallSink, options: FfskOptions = {}) {
    this.concatenator = new VdewConcatenator((call) => sink.call(interpretFms(call, options)), options);
    const parser = new TelegramParser(
      { call: (call) => this.concatenator.push(call), reject: (rejection) => sink.reject(rejection) },
      options,
    );
    this.demodulator = new FfskDemodulator((burst) => parser.push(burst));
  }

  push(samples: Float32Array): void {
    this.demodulator.push(samples);
    this.position += samples.length;
    this.concatenator.advance((this.position - MAX_DELAY_SAMPLES) / WORKING_RATE_HZ);
  }

  end(): void {
    this.demodulator.end();
    this.concatenator.flush();
  }
}
