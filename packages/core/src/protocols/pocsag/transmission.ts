import { type Bits, fromBits } from "../../coding/bits.js";
import { DATA_BITS, IDLE, WORD_BITS, WORDS_PER_BATCH } from "./code-word.js";
import { endsWithFill, LOST_WORD, MAX_MESSAGE_WORDS, MESSAGE_BITS } from "./content.js";
import type { SyncFind } from "./sync-search.js";
import type { Word, WordReader } from "./word-reader.js";

/** Nats by which the words so far must beat noise before a page is believed. Noise has some e²¹ tries a day. */
const MIN_EVIDENCE = 55;
const MAX_WORD_FIT = 0.97;
/** A fade may take this many words in a row; one more ends the transmission. */
const MAX_LOST_WORDS = 4;
const SURE_FLAG = 5;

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
}

export interface PageSink {
  page(page: Page): void;
  lostAddress(start: number, snr: number): void;
}

function evidenceOf(fit: number, freeBits: number): number {
  return Math.max(0, (-WORD_BITS / 2) * Math.log(1 - Math.min(fit, MAX_WORD_FIT)) - freeBits * Math.LN2);
}

/** Follows the batches of one transmission, and puts its pages together. */
export class Transmission {
  /** Stream position after the last word that was read well. */
  goodUntil: number;
  private evidence: number;
  /** 0 to 15 in a batch; 16 is the next sync word. */
  private slot = 0;
  private lost: Word[] = [];
  private missedSync = false;
  /** `vouched` is false for a doubtful address until a good word follows it. */
  private open?: Page & { vouched: boolean };
  private orphaned = false;
  private held: Page[] = [];

  constructor(
    private readonly reader: WordReader,
    found: SyncFind,
    private readonly sink: PageSink,
  ) {
    this.goodUntil = reader.position;
    this.evidence = evidenceOf(found.correlation ** 2, 0) + evidenceOf((found.preamble?.correlation ?? 0) ** 2, 0);
  }

  /** Reads the words that have arrived. Returns false once the transmission is over. */
  advance(): boolean {
    while (this.reader.hasWord) {
      const isSync = this.slot === WORDS_PER_BATCH;
      const word = this.reader.read(isSync);
      if (this.missedSync && (!word.bits || word.doubtful)) return this.finish();
      this.missedSync = isSync && !word.bits;
      if (word.bits) {
        this.goodUntil = this.reader.position;
        this.evidence += evidenceOf(word.fit, isSync || word.bits === IDLE ? 0 : DATA_BITS);
        if (!isSync) this.take(word, word.bits);
      } else if (!isSync && this.lost.push(word) > (this.evidence < MIN_EVIDENCE ? 1 : MAX_LOST_WORDS)) {
        return this.finish();
      }
      this.slot = (this.slot + 1) % (WORDS_PER_BATCH + 1);
      this.release();
    }
    return true;
  }

  private finish(): false {
    this.close();
    this.release();
    return false;
  }

  private take(word: Word, bits: Bits): void {
    if (this.open && this.lost.length === 0 && !this.open.vouched) this.open.vouched = word.fit > 0.7;
    if (bits[0] === "1") this.takeMessage(word, bits.slice(1, DATA_BITS));
    else {
      this.close();
      this.orphaned = false;
      if (bits !== IDLE) {
        this.open = {
          address: (fromBits(bits.slice(1, 19)) << 3) | (this.slot >> 1),
          functionCode: fromBits(bits.slice(19, DATA_BITS)),
          bits: "",
          start: word.start,
          snr: this.reader.snr,
          corrected: word.cost > 0,
          cutOff: false,
          tooLong: false,
          vouched: !word.doubtful,
        };
      }
    }
    this.lost = [];
  }

  private takeMessage(word: Word, bits: Bits): void {
    // If a lost word was an address, this text is somebody else's.
    const mayHideAddress = ({ flag }: Word): boolean =>
      flag <= -SURE_FLAG || (flag < SURE_FLAG && endsWithFill(this.open?.bits ?? ""));
    if (this.lost.some(mayHideAddress)) this.close();
    const { open } = this;
    if (!open) {
      if (!this.orphaned && this.evidence >= MIN_EVIDENCE) this.sink.lostAddress(word.start, this.reader.snr);
      this.orphaned = true;
    } else if (open.bits.length >= MAX_MESSAGE_WORDS * MESSAGE_BITS) open.tooLong = true;
    else {
      open.bits += LOST_WORD.repeat(this.lost.length) + bits;
      open.corrected ||= word.cost > 0;
    }
  }

  private close(): void {
    const { open, lost } = this;
    this.open = undefined;
    if (!open?.vouched) return;
    const wasMessage = ({ flag }: Word): boolean => flag >= SURE_FLAG;
    const ended = lost.length === 0 || lost[0].flag <= -SURE_FLAG || endsWithFill(open.bits);
    const tail = ended || !(open.bits || wasMessage(lost[0])) ? "" : LOST_WORD;
    this.held.push({ ...open, bits: open.bits + tail, snr: this.reader.snr, cutOff: !ended });
  }

  private release(): void {
    if (this.evidence >= MIN_EVIDENCE) for (const page of this.held.splice(0)) this.sink.page(page);
  }
}
