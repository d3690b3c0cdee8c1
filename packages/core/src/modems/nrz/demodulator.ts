import type { AudioDecoder } from "../../call/call.js";
import { Integrator } from "./integrator.js";
import { type Framer, RateReceiver } from "./rate-receiver.js";
import type { WordFormat, WordSource } from "./word.js";

/** The rates take turns at fixed stream positions, so that the order of calls does not depend on the chunks. */
const TURN_SAMPLES = 512;
/** Enough silence for a transmission at 512 Bd to run out. */
const FLUSH_SAMPLES = 48 * TURN_SAMPLES;

/** Listens at several rates at once, and hands each transmission that it finds to a new framer. */
export class NrzDemodulator implements AudioDecoder {
  private readonly audio = new Integrator();
  private readonly receivers: RateReceiver[];

  /** `evidence` is the log-likelihood ratio against noise that the transmission's start has given. */
  constructor(
    bauds: readonly number[],
    format: WordFormat,
    follow: (source: WordSource, evidence: number, baud: number) => Framer,
  ) {
    this.receivers = bauds.map(
      (baud) => new RateReceiver(this.audio, baud, format, (source, evidence) => follow(source, evidence, baud)),
    );
  }

  push(samples: Float32Array): void {
    const { audio } = this;
    for (let from = 0; from < samples.length; ) {
      const piece = samples.subarray(from, from + TURN_SAMPLES - (audio.end % TURN_SAMPLES));
      audio.append(piece);
      from += piece.length;
      if (audio.end % TURN_SAMPLES === 0) for (const receiver of this.receivers) receiver.advance();
    }
  }

  end(): void {
    this.push(new Float32Array(FLUSH_SAMPLES));
  }
}
