import { type AudioDecoder, roundOffset, type Sink } from "../../call/call.js";
import type { CharacterSet } from "../../coding/characters.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { decibels } from "../../dsp/statistics.js";
import { BAUD_RATES, FUNCTION_LETTERS, formatAddress, isPocsagAddress, MAX_ADDRESS } from "./code-word.js";
import { type ContentMode, readContent } from "./content.js";
import { ExpressAlarms } from "./express-alarm.js";
import { Integrator } from "./integrator.js";
import type { PocsagCall, PocsagRejection } from "./record.js";
import { SyncSearch } from "./sync-search.js";
import { type Page, type PageSink, Transmission } from "./transmission.js";
import { WordReader } from "./word-reader.js";

export interface PocsagOptions {
  characterSet?: CharacterSet;
  content?: ContentMode;
  /** The addresses that carry the text of an express alarm. */
  expressAddresses?: readonly number[];
}

/** The rates take turns at fixed stream positions, so that the order of calls does not depend on the chunks. */
const TURN_SAMPLES = 512;
/** Enough silence for a transmission at 512 Bd to run out. */
const FLUSH_SAMPLES = 10 * TURN_SAMPLES;

/** One baud rate: it either searches for a sync word or follows a transmission. */
class RateReceiver {
  private readonly samplesPerBit: number;
  private readonly search: SyncSearch;
  private transmission: Transmission | undefined;

  constructor(
    private readonly audio: Integrator,
    baud: number,
    private readonly sink: PageSink,
  ) {
    this.samplesPerBit = WORKING_RATE_HZ / baud;
    this.search = new SyncSearch(audio, this.samplesPerBit);
  }

  advance(): void {
    for (;;) {
      if (!this.transmission) {
        const found = this.search.next();
        if (!found) return;
        this.transmission = new Transmission(new WordReader(this.audio, this.samplesPerBit, found), found, this.sink);
      }
      if (this.transmission.advance()) return;
      this.search.resumeAt(this.transmission.goodUntil - this.samplesPerBit);
      this.transmission = undefined;
    }
  }
}

/** Reads POCSAG at all three rates at once. */
export class PocsagDecoder implements AudioDecoder {
  private readonly audio = new Integrator();
  private readonly receivers: RateReceiver[];
  private readonly express: ExpressAlarms;

  constructor(
    private readonly sink: Sink<PocsagCall, PocsagRejection>,
    private readonly options: PocsagOptions = {},
  ) {
    const { expressAddresses = [] } = options;
    if (!expressAddresses.every(isPocsagAddress)) {
      throw new RangeError(`the address of an express alarm's text must be a number from 0 to ${MAX_ADDRESS}`);
    }
    this.express = new ExpressAlarms(expressAddresses.map(formatAddress));
    this.receivers = BAUD_RATES.map(
      (baud) =>
        new RateReceiver(this.audio, baud, {
          page: (page) => this.report(page, baud),
          lostAddress: (start, snr) => sink.reject({ signal: "pocsag", reason: "lost-address", ...heard(start, snr) }),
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
    const { characterSet = "de", content = "auto" } = this.options;
    const call: PocsagCall = {
      protocol: "pocsag",
      address: formatAddress(page.address),
      function: page.functionCode,
      functionLabel: FUNCTION_LETTERS[page.functionCode],
      baud,
      ...readContent(page.bits, page.functionCode, content, characterSet),
      ...((page.cutOff || page.bits.includes("?")) && { damaged: true }),
      ...(page.tooLong && { incomplete: true }),
      check: page.corrected ? "corrected" : "ok",
      ...heard(page.start, page.snr),
    };
    for (const each of this.express.complete(call)) this.sink.call(each);
  }
}

function heard(start: number, snr: number): { offset: number; snr: number } {
  return { offset: roundOffset(start / WORKING_RATE_HZ), snr: decibels(snr) };
}
