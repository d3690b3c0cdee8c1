import { decibels } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { type AudioDecoder, offsetAt, type Sink } from "../../call/call.js";
import { NrzDemodulator } from "../../modems/nrz/demodulator.js";
import { BAUD_RATES, FUNCTION_LETTERS, formatAddress, WORD_FORMAT } from "./code-word.js";
import { type ContentOptions, ContentReader } from "./content-reader.js";
import { ExpressAlarms, type ExpressOptions } from "./express-alarm.js";
import type { PocsagCall, PocsagRejection } from "./record.js";
import { type Page, Transmission } from "./transmission.js";

export interface PocsagOptions extends ContentOptions, ExpressOptions {
  /** All three by default. */
  pocsagBauds?: readonly number[];
  /** Each record gets the `bits` of its message. */
  keepsBits?: boolean;
}

/** Reads POCSAG at all three rates at once. */
export class PocsagDecoder implements AudioDecoder {
  private readonly demodulator: NrzDemodulator;
  private readonly express: ExpressAlarms;
  private readonly content: ContentReader;

  constructor(
    private readonly sink: Sink<PocsagCall, PocsagRejection>,
    private readonly options: PocsagOptions = {},
  ) {
    this.express = new ExpressAlarms(options);
    this.content = new ContentReader(options);
    this.demodulator = new NrzDemodulator(
      options.pocsagBauds ?? BAUD_RATES,
      WORD_FORMAT,
      (source, evidence, baud) =>
        new Transmission(source, evidence, {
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
    this.demodulator.push(samples);
  }

  end(): void {
    this.demodulator.end();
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
      ...(this.options.keepsBits && { bits: page.bits }),
      check: page.corrected ? "corrected" : "ok",
      ...heard(page.start, page.snr),
    };
    for (const each of this.express.complete(call, page.followsLoss)) this.sink.call(each);
  }
}

function heard(start: number, snr: number): { offset: number; snr: number } {
  return { offset: offsetAt(start), snr: decibels(snr) };
}
