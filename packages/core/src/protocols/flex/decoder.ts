import { decibels } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { type AudioDecoder, offsetAt, type Sink } from "../../call/call.js";
import type { BlockReader, SoftBlock } from "../../modems/nrz/block-reader.js";
import { FrameDemodulator } from "../../modems/nrz/frame-demodulator.js";
import { WORD_BITS } from "../../modems/nrz/word.js";
import { type CodeWord, decodeWord, field, hasNibbleSum, isSure } from "./code-word.js";
import {
  CYCLES,
  FRAME_FORMAT,
  FRAME_S,
  FRAMES_PER_CYCLE,
  MODES,
  type Mode,
  SYNC_2_S,
  WORDS_PER_BLOCK,
} from "./frame.js";
import { type Heard, Pages } from "./pages.js";
import { Phase } from "./phase.js";
import type { FlexCall, FlexRejection } from "./record.js";

/** A frame with no readable number is counted on from one that lies this close to a whole number of frames before it. */
const MAX_FRAME_SLIP = 0.02;

/** The phases' bits take turns, and so do those of a block's words. */
function wordsOf(reader: BlockReader, { levels, phases }: Mode): (phase: number, index: number) => CodeWord {
  const perSymbol = Math.log2(levels);
  const blocks: SoftBlock[] = [];
  return (phase, index) => {
    const number = Math.floor(index / WORDS_PER_BLOCK);
    while (blocks.length <= number)
      blocks.push(reader.readBlock((WORDS_PER_BLOCK * WORD_BITS * phases.length) / perSymbol));
    return decodeWord((bit) => {
      const place = (bit * WORDS_PER_BLOCK + (index % WORDS_PER_BLOCK)) * phases.length + phase;
      return blocks[number](Math.floor(place / perSymbol), place % perSymbol);
    });
  };
}

export class FlexDecoder implements AudioDecoder {
  private readonly demodulator: FrameDemodulator;
  private readonly pages: Pages;
  /** The latest frame whose number was read, counted from the hour. */
  private numbered?: { count: number; offset: number };

  constructor(private readonly sink: Sink<FlexCall, FlexRejection>) {
    this.pages = new Pages((call) => sink.call(call));
    this.demodulator = new FrameDemodulator(FRAME_FORMAT, {
      frame: (reader, sync, start) => MODES[sync] && this.readFrame(reader, MODES[sync], offsetAt(start)),
      advance: (position) => this.pages.advance(position / WORKING_RATE_HZ),
    });
  }

  push(samples: Float32Array): void {
    this.demodulator.push(samples);
  }

  end(): void {
    this.demodulator.end();
    this.pages.advance(Infinity);
  }

  private readFrame(reader: BlockReader, mode: Mode, offset: number): void {
    const number = this.numberOf(decodeWord(reader.readHeader(WORD_BITS)), offset);
    reader.switchTo(mode.baud, mode.levels, Math.round(SYNC_2_S * mode.baud));
    const wordOf = wordsOf(reader, mode);
    const phases = [...mode.phases].map((_, phase) => new Phase((index) => wordOf(phase, index)));
    const contents = phases.map((phase) => phase.read());
    // Four levels have 5/9 of the outer level's energy on average, and two bits in it.
    const snr = decibels(mode.levels === 4 ? (5 / 18) * reader.snr : reader.snr);
    const frame: Heard = { mode: mode.name, phase: mode.phases[0], ...number, check: "ok", offset, snr };
    const entries = contents.flatMap((own = [], at) =>
      own.map((entry) => ({
        entry,
        heard: { ...frame, phase: mode.phases[at], check: entry.isCorrected ? "corrected" : "ok" } satisfies Heard,
      })),
    );
    const hasLostAddress = phases.some(({ lostAddresses }) => lostAddresses > 0);
    if (hasLostAddress) this.sink.reject({ signal: "flex", reason: "lost-address", offset, snr });
    this.pages.takeFrame(frame, entries, hasLostAddress || contents.includes(undefined));
  }

  private numberOf(word: CodeWord, offset: number): Pick<Heard, "cycle" | "frame"> {
    const cycle = field(word.data, 4, 4);
    if (isSure(word) && hasNibbleSum(word.data) && cycle < CYCLES)
      this.numbered = { count: cycle * FRAMES_PER_CYCLE + field(word.data, 8, 7), offset };
    const since = (offset - (this.numbered?.offset ?? Number.NaN)) / FRAME_S;
    if (!this.numbered || Math.abs(since - Math.round(since)) > MAX_FRAME_SLIP) return {};
    const count = this.numbered.count + Math.round(since);
    return { cycle: Math.floor(count / FRAMES_PER_CYCLE) % CYCLES, frame: count % FRAMES_PER_CYCLE };
  }
}
