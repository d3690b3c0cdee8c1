import { BCH_DATA_BITS } from "../../coding/bch.js";
import { type Bits, fromBits } from "../../coding/bits.js";
import type { Framer } from "../../modems/nrz/rate-receiver.js";
import { evidenceOf, WORD_BITS, type Word, type WordSource, ZERO_WORD } from "../../modems/nrz/word.js";
import { type Batch, BatchReader } from "./batch-reader.js";
import { IDLE, PREAMBLE_BITS } from "./code-word.js";
import { endsWithFill, LOST_WORD, MAX_MESSAGE_WORDS, MESSAGE_BITS } from "./content.js";

/** Nats by which the words so far must beat noise before a page is believed. Noise has some e²¹ tries a day. */
const MIN_EVIDENCE = 55;
/** A fade may take this many words in a row; one more ends the message. */
const MAX_LOST_WORDS = 4;
const SURE_FLAG = 5;
/** Below this Eb/N0 the signal may be distorted rather than weak, which makes some wrong bits look sure. */
const POOR_SNR = 2.2;
/** Words that must follow an address with no loss, or else end its message. */
const WITNESSES = { whenDoubtful: 1, whenPoor: 4 };

export interface Page {
  address: number;
  functionCode: number;
  /** The message, with question marks for what was lost. */
  bits: Bits;
  start: number;
  snr: number;
  corrected: boolean;
  /** The end of the message was not heard. */
  cutOff: boolean;
  tooLong: boolean;
  /** Words between the page before and this one could not be read. */
  followsLoss: boolean;
}

interface OpenPage extends Page {
  /** Good words that have yet to follow it. */
  witnessesWanted: number;
}

export interface PageSink {
  page(page: Page): void;
  lostAddress(start: number, snr: number): void;
  /** A stretch of the stream that was POCSAG. */
  read(from: number, to: number): void;
}

/** Follows the batches of one transmission, and puts its pages together. */
export class Transmission implements Framer {
  /** Stream position after the last word that was read well. */
  goodUntil: number;
  private readonly batches: BatchReader;
  private readonly start: number;
  private peeked?: Batch | "over";
  private lost: Word[] = [];
  private followsLoss = false;
  private followsZeros = false;
  private open?: OpenPage;
  private orphaned = false;
  /** What the sink is to be told, in order, once the transmission is beyond chance. */
  private held: (() => void)[] = [];

  /** `evidence` is what the start has given. */
  constructor(
    private readonly reader: WordSource,
    private evidence: number,
    private readonly sink: PageSink,
  ) {
    this.batches = new BatchReader(reader);
    this.goodUntil = reader.position;
    this.start = reader.position - (PREAMBLE_BITS + 2 * WORD_BITS) * reader.samplesPerBit;
  }

  get snr(): number {
    return this.reader.snr;
  }

  /** How well the first batch is read; undefined until that has arrived. */
  firstScore(): number | undefined {
    this.peeked ??= this.batches.next();
    if (typeof this.peeked !== "object") return this.peeked === "over" ? 0 : undefined;
    const scoreOf = ({ bits, doubtful }: Word): number =>
      bits === IDLE ? 3 : !bits || bits === ZERO_WORD ? 0 : doubtful ? 1 : 2;
    return this.peeked.words.reduce((sum, word) => sum + scoreOf(word), this.peeked.sync ? 3 : 0);
  }

  /** Reads the batches that have arrived. Returns false once the transmission is over. */
  advance(): boolean {
    for (let batch = this.peeked ?? this.batches.next(); batch; batch = this.batches.next()) {
      this.peeked = undefined;
      if (batch === "over") this.close(true);
      else this.takeBatch(batch);
      if (this.evidence < MIN_EVIDENCE) return false;
      this.sink.read(this.start, this.goodUntil);
      for (const tell of this.held.splice(0)) tell();
      if (batch === "over") return false;
    }
    return true;
  }

  private takeBatch({ words, sync }: Batch): void {
    for (const word of sync ? [...words, sync] : words) {
      if (!word.bits || word.bits === ZERO_WORD) continue;
      this.goodUntil = word.start + WORD_BITS * this.reader.samplesPerBit;
      this.evidence += evidenceOf(word.fit, word === sync || word.bits === IDLE ? 0 : BCH_DATA_BITS);
    }
    for (const [slot, word] of words.entries()) {
      // A steady level reads as zeros, so in a row, or after a loss, they are none of the lowest addresses.
      const isSteady =
        word.bits === ZERO_WORD && (this.followsZeros || this.lost.length > 0 || !words[slot + 1]?.bits?.includes("1"));
      this.followsZeros = word.bits === ZERO_WORD;
      if (word.bits && !isSteady) this.take(word, word.bits, slot);
      else if (this.lost.length > MAX_LOST_WORDS) this.close();
      else this.lost.push(isSteady ? { ...word, flag: 0 } : word);
    }
  }

  private take(word: Word, bits: Bits, slot: number): void {
    const { open } = this;
    if (open && this.lost.length === 0 && !open.bits.includes("?") && word.fit > 0.7)
      open.witnessesWanted = bits[0] === "0" ? 0 : open.witnessesWanted - 1;
    this.followsLoss ||= this.lost.length > 0;
    if (bits[0] === "1") this.takeMessage(word, bits.slice(1, BCH_DATA_BITS));
    else {
      this.close();
      this.orphaned = false;
      if (bits !== IDLE) {
        this.open = {
          address: (fromBits(bits.slice(1, 19)) << 3) | (slot >> 1),
          functionCode: fromBits(bits.slice(19, BCH_DATA_BITS)),
          bits: "",
          start: word.start,
          snr: this.reader.snr,
          corrected: word.cost > 0,
          cutOff: false,
          tooLong: false,
          followsLoss: this.followsLoss,
          witnessesWanted: this.reader.snr < POOR_SNR ? WITNESSES.whenPoor : word.doubtful ? WITNESSES.whenDoubtful : 0,
        };
        this.followsLoss = false;
      }
    }
    this.lost = [];
  }

  private takeMessage(word: Word, bits: Bits): void {
    // If a lost word was an address, this text is somebody else's.
    const mayHideAddress = ({ flag }: Word): boolean =>
      flag <= -SURE_FLAG || (flag < SURE_FLAG && endsWithFill(this.open?.bits ?? ""));
    if (this.lost.length > MAX_LOST_WORDS || this.lost.some(mayHideAddress)) this.close();
    const { open } = this;
    if (!open) {
      if (!this.orphaned) this.held.push(() => this.sink.lostAddress(word.start, this.reader.snr));
      this.orphaned = true;
    } else if (open.bits.length >= MAX_MESSAGE_WORDS * MESSAGE_BITS) open.tooLong = true;
    else {
      open.bits += LOST_WORD.repeat(this.lost.length) + bits;
      open.corrected ||= word.cost > 0;
    }
  }

  private isBelievable({ witnessesWanted, bits, corrected, followsLoss }: OpenPage): boolean {
    // A lone address has no message to show that one was sent.
    const isShaky = this.reader.snr < POOR_SNR || (corrected && (followsLoss || this.lost.length > 0));
    return witnessesWanted <= 0 && !(bits === "" && isShaky && (corrected || followsLoss));
  }

  private close(isOver = false): void {
    const { open, lost } = this;
    this.open = undefined;
    if (!open || !this.isBelievable(open)) return;
    const wasMessage = ({ flag }: Word): boolean => flag >= SURE_FLAG;
    const ended = lost.length === 0 ? !isOver : lost[0].flag <= -SURE_FLAG;
    const isWhole = ended || endsWithFill(open.bits);
    const tail = isWhole || !(open.bits || lost.slice(0, 1).some(wasMessage)) ? "" : LOST_WORD;
    const page = { ...open, bits: open.bits + tail, snr: this.reader.snr, cutOff: !isWhole };
    this.held.push(() => this.sink.page(page));
  }
}
