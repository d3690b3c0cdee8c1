// From blocks of samples to a decoder for each stream in them.

import type { AudioDecoder } from "../call/call.js";
import type { Call, CallSink, Origin, Rejection } from "../calls/record.js";
import { AnyRateResampler } from "../dsp/resampler.js";
import type { SampleBlock } from "../input/pcm.js";
import { pickSides, type Side } from "../input/read-samples.js";
import { Tuner } from "../tuner/tuner.js";
import type { Input } from "./options.js";

export interface Hearer {
  /** It gets audio at the working rate. `sourceRateHz` is the rate that the input was said to have. */
  createDecoder(sink: CallSink, sourceRateHz?: number): AudioDecoder;
  call(call: Call, origin: Origin): void;
  reject?(rejection: Rejection): void;
  endMark?: CallSink["endMark"];
}

export interface Listener {
  push(block: SampleBlock): void;
  end(): void;
}

/** `origin` is asked for each call, since a carrier's offset changes. */
const sinkOf = (hearer: Hearer, origin: () => Origin): CallSink => ({
  call: (call) => hearer.call(call, origin()),
  reject: (rejection) => hearer.reject?.(rejection),
  endMark: hearer.endMark,
});

export function audioListener(source: string, side: Side, hearer: Hearer): Listener {
  const sides: { decoder: AudioDecoder; resampler: AnyRateResampler }[] = [];
  return {
    push: ({ rateHz, channels }) => {
      pickSides(channels, side).forEach(({ suffix, samples }, i) => {
        sides[i] ??= {
          decoder: hearer.createDecoder(
            sinkOf(hearer, () => ({ source: source + suffix })),
            rateHz,
          ),
          resampler: new AnyRateResampler((resampled) => sides[i].decoder.push(resampled)),
        };
        sides[i].resampler.push(rateHz, samples);
      });
    },
    end: () => {
      for (const { resampler, decoder } of sides) {
        resampler.end();
        decoder.end();
      }
    },
  };
}

export function iqListener(
  source: string,
  { centreHz = 0, channelsHz = [centreHz], rasterHz, subcarrier }: Input,
  hearer: Hearer,
): Listener {
  const channels = channelsHz.map((frequencyHz) => ({ frequencyHz, subcarrier }));
  let tuner: Tuner | undefined;
  const decoders = channels.map(({ frequencyHz }, i) =>
    hearer.createDecoder(
      sinkOf(hearer, () => ({ source, frequency: frequencyHz || undefined, frequencyOffset: tuner?.offsetHz(i) })),
    ),
  );
  return {
    push: ({ rateHz, channels: [i, q, ...more] }) => {
      if (!q || more.length > 0)
        throw new Error("I/Q needs exactly two channels; for raw I/Q give its format: cu8, cs8, cs16 or cf32");
      tuner ??= new Tuner({ rateHz, centreHz, channels, rasterHz }, (channel, samples) =>
        decoders[channel].push(samples),
      );
      tuner.push(i, q);
    },
    end: () => {
      tuner?.end();
      for (const decoder of decoders) decoder.end();
    },
  };
}
