import type { AudioDecoder } from "../../call/call.js";
import { appendInTurns, Integrator, TURN_SAMPLES } from "./integrator.js";
import { type Framer, RateReceiver } from "./rate-receiver.js";
import type { WordFormat, WordSource } from "./word.js";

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
    appendInTurns(this.audio, samples, () => {
      for (const receiver of this.receivers) receiver.advance();
    });
  }

  end(): void {
    this.push(new Float32Array(FLUSH_SAMPLES));
  }
}
