import { type AudioDecoder, roundOffset, type Sink } from "../../call/call.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { decibels } from "../../dsp/statistics.js";
import { BAUD_RATES, FUNCTION_LETTERS, formatAddress } from "./code-word.js";
import { type ContentOptions, ContentReader } from "./content-reader.js";
import { ExpressAlarms, type ExpressOptions } from "./express-alarm.js";
import { Integrator } from "./integrator.js";
import { RateReceiver } from "./rate-receiver.js";
import type { PocsagCall, PocsagRejection } from "./record.js";
import type { Page } from "./transmission.js";

export interface PocsagOptions extends ContentOptions, ExpressOptions {}

/** The rates take turns at fixed stream positions, so that the order of calls does not depend on the chunks. */
const TURN_SAMPLES = 512;
/** Enough silence for a transmission at 512 Bd to run out. */
const FLUSH_SAMPLES = 48 * TURN_SAMPLES;

/** Reads POCSAG at all three rates at once. */
export class PocsagDecoder implements AudioDecoder {
  private readonly audio = new Integrator();
  private readonly receivers: RateReceiver[];
  private readonly express: ExpressAlarms;
  private readonly content: ContentReader;

  constructor(
    private readonly sink: Sink<PocsagCall, PocsagRejection>,
    options: PocsagOptions = {},
  ) {
    this.express = new ExpressAlarms(options);
    this.content = new ContentReader(options);
    this.receivers = BAUD_RATES.map(
      (baud) =>
        new RateReceiver(this.audio, baud, {
          page: (page) => this.report(page, baud),
          read: (from, to) => sink.read?.(from / WORKING_RATE_HZ, to / WORKING_RATE_HZ),
          lostAddress: (start, snr) => {
            this.express.noteLoss();
            sink.reject({ signal: "pocsag", reason: "lost-address", ...heard(start, snr) });
          },
        }),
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

  private report(page: Page, baud: number): void {
    const call: PocsagCall = {
      protocol: "pocsag",
      address: formatAddress(page.address),
      function: page.functionCode,
      functionLabel: FUNCTION_LETTERS[page.functionCode],
      baud,
      ...this.content.read(page.bits, page.address, page.functionCode),
      ...((page.cutOff || page.bits.includes("?")) && { damaged: true }),
      ...(page.tooLong && { incomplete: true }),
      check: page.corrected ? "corrected" : "ok",
      ...heard(page.start, page.snr),
    };
    for (const each of this.express.complete(call, page.followsLoss)) this.sink.call(each);
  }
}

function heard(start: number, snr: number): { offset: number; snr: number } {
  return { offset: roundOffset(start / WORKING_RATE_HZ), snr: decibels(snr) };
}
