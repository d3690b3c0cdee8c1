// The code is cyclic, so a word that is read a bit late is close to another valid word, and one that is read a whole
// word late names another address. So no word is believed until something after it has shown the clock to be right: the
// next sync word, an idle word, or the end of the carrier.

import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Bits } from "../../coding/bits.js";
import { WORD } from "../../modems/nrz/tuning.js";
import { WORD_BITS, type Word, type WordSource, ZERO_WORD } from "../../modems/nrz/word.js";
import { IDLE, SYNC, WORDS_PER_BATCH } from "./code-word.js";

/** The most that is looked for of gained samples, and of lost ones where no sync word follows. */
const MAX_SLIP_SAMPLES = 0.021 * WORKING_RATE_HZ;
/** After a missing sync word, so many words with no signal end the transmission. */
const MAX_EMPTY_WORDS = 3;
/** From this Eb/N0 on, a word that is not there was not sent. */
const CLEAR_SNR = 16;
const SPARE_BITS = 8;

export interface Batch {
  words: Word[];
  /** The word in the place of the next sync word, if it is that. */
  sync?: Word;
}

const isClean = ({ bits, doubtful }: Word): boolean => bits !== undefined && bits !== ZERO_WORD && !doubtful;
const asLost = (word: Word): Word => ({ ...word, bits: undefined, flag: 0 });
/** The sync word is a valid address word, which no pager has. */
const asData = (word: Word): Word => (word.bits === SYNC ? asLost(word) : word);

/**
 * Of words that were read outwards from an anchor, those that hold without a further one: all up to the last idle word,
 * and then all up to the first fault.
 */
function proven(words: Word[], isAnchored: boolean): Word[] {
  const lastIdle = words.findLastIndex(({ bits }) => bits === IDLE);
  const firstFault =
    isAnchored || lastIdle >= 0 ? words.findIndex((word, n) => n > lastIdle && (!word.bits || word.doubtful)) : 0;
  return words.map((word, n) => (firstFault >= 0 && n >= firstFault ? asLost(word) : word));
}

/** Reads a transmission batch by batch, and finds its place again after samples were lost or gained. */
export class BatchReader {
  private words: Word[] = [];
  private missedSync?: Word;
  /** The batch that is being read began with a sync word. */
  private isAnchored = true;
  /** The words that come next cannot be numbered. */
  private isAdrift = false;

  constructor(private readonly source: WordSource) {}

  /** Undefined while it waits for audio. */
  next(): Batch | "over" | undefined {
    const { source, words } = this;
    if (this.isAdrift) return "over";
    while (!this.missedSync) {
      if (!this.hasAudio(this.wordLength)) return undefined;
      const word = source.read(words.length === WORDS_PER_BATCH);
      if (words.length < WORDS_PER_BATCH) words.push(asData(word));
      else if (word.bits) return this.hand({ words, sync: word });
      else this.missedSync = word;
      if (!this.isAnchored && words.length === MAX_EMPTY_WORDS && !words.some(({ hasSignal }) => hasSignal))
        return "over";
    }
    return this.hasAudio(MAX_SLIP_SAMPLES) ? this.withoutSync(this.missedSync.start) : undefined;
  }

  private get wordLength(): number {
    return WORD_BITS * this.source.samplesPerBit;
  }

  private hasAudio(samples: number): boolean {
    return this.source.hasAudio(samples + SPARE_BITS * this.source.samplesPerBit);
  }

  private hand(batch: Batch): Batch {
    this.words = [];
    this.missedSync = undefined;
    this.isAnchored = batch.sync !== undefined;
    return batch;
  }

  private withoutSync(expected: number): Batch | "over" {
    const { words, source, wordLength } = this;
    const lastIdle = words.findLast(({ bits }) => bits === IDLE);
    const sync = this.lastOf(SYNC, words[0].start, expected + MAX_SLIP_SAMPLES);
    if (sync && expected - sync.start > MAX_SLIP_SAMPLES && !source.readAt(sync.start - wordLength).bits) {
      // Far from its place and after no word, it begins another transmission.
      this.isAdrift = true;
      return this.hand({
        words: proven(
          words.map((word) => (word.start < sync.start - wordLength ? word : asLost(word))),
          this.isAnchored,
        ),
      });
    }
    const searchFrom = lastIdle ? lastIdle.start + wordLength / 2 : words[0].start - wordLength / 2;
    const idle = sync
      ? undefined
      : (this.lastOf(IDLE, searchFrom, expected - wordLength + MAX_SLIP_SAMPLES) ?? lastIdle);
    const end = sync?.start ?? (idle && this.endOfCarrier(idle, expected));
    if (end !== undefined) {
      const isInPlace = Math.abs(end - expected) < source.samplesPerBit / 2;
      const batch = { words: isInPlace ? words : this.aroundSlip(end, expected), sync };
      source.jumpTo(end + wordLength);
      return this.hand(batch);
    }
    if (idle && !this.isOnGrid(idle, expected)) {
      // A slip of unknown length: what follows it cannot be numbered.
      this.isAdrift = true;
      const around = this.aroundSlip(
        idle.start + wordLength * Math.round((expected - idle.start) / wordLength),
        expected,
      );
      return this.hand({ words: around.map((word, slot) => (word === words[slot] ? word : asLost(word))) });
    }
    return lastIdle || this.isAnchored ? this.hand({ words: proven(words, this.isAnchored) }) : "over";
  }

  private lastOf(pattern: Bits, from: number, to: number): Word | undefined {
    for (const position of this.source.find(pattern, from, to).reverse()) {
      const word = this.source.readAt(position);
      if (word.bits === pattern && word.cost < WORD.maxLlr) return word;
    }
    return undefined;
  }

  /** Where the words after `idle` stop, if a slip has moved that. Batches are whole, so it is this batch's end. */
  private endOfCarrier(idle: Word, expected: number): number | undefined {
    const { source, wordLength } = this;
    let end = idle.start + wordLength;
    while (end + wordLength < expected + MAX_SLIP_SAMPLES) {
      const word = source.readAt(end);
      if (word.bits !== IDLE && !isClean(word)) break;
      end = word.start + wordLength;
    }
    // The last idle word was read in its place.
    if (idle === this.words[WORDS_PER_BATCH - 1] && end < expected + wordLength / 2) return undefined;
    const isMoved =
      Math.abs(end - expected) < MAX_SLIP_SAMPLES && (!this.isOnGrid(idle, expected) || source.snr >= CLEAR_SNR);
    return isMoved ? end : undefined;
  }

  private isOnGrid(word: Word, expected: number): boolean {
    const starts = [...this.words.map(({ start }) => start), expected];
    return starts.some((start) => Math.abs(start - word.start) < this.source.samplesPerBit / 2);
  }

  /**
   * Reads the batch again, backwards from its true end. The first reading holds before the slip, and the second after
   * it. Where the slip may lie in several places, a word counts only if they all agree on it.
   */
  private aroundSlip(end: number, expected: number): Word[] {
    const { source, wordLength } = this;
    const reversed: Word[] = [];
    for (let next = end; reversed.length < WORDS_PER_BATCH; next = reversed[reversed.length - 1].start)
      reversed.push(asData(source.readAt(next - wordLength)));
    const [forward, backward] = [proven(this.words, this.isAnchored), proven(reversed, true).reverse()];
    const broken = 1 + Math.floor(Math.max(0, expected - end) / wordLength + 0.01);
    // In each, the slip has broken the words just before `place`.
    const readings = Array.from({ length: WORDS_PER_BATCH + broken + 1 }, (_, place) =>
      forward.map((word, slot) => (slot >= place ? backward[slot] : slot < place - broken ? word : undefined)),
    );
    const faults = readings.map((reading) => reading.filter((word) => word && !isClean(word)).length);
    const [first, ...others] = readings.filter((_, place) => faults[place] === Math.min(...faults));
    return first.map((word, slot) =>
      word && !word.doubtful && others.every((other) => other[slot]?.bits === word.bits) ? word : asLost(forward[slot]),
    );
  }
}
