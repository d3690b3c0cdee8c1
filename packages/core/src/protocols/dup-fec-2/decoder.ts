import { clamp, mean } from "../../base/statistics.js";
import { samplesIn, WORKING_RATE_HZ } from "../../base/stream.js";
import { type AudioDecoder, type BaseCall, offsetAt, type Sink } from "../../call/call.js";
import { bitsToDigits, hardBits } from "../../coding/bits.js";
import { formatPolynomial } from "../../coding/crc.js";
import { decodeSoft } from "../../coding/trellis.js";
import type { Keying } from "../../modems/fsk/demodulator.js";
import { FskReceiver } from "../../modems/fsk/receiver.js";
import { BLOCK_BITS } from "./block.js";
import { type Framing, findFraming } from "./framing.js";
import { type Block, type Piece, Transcript } from "./transcript.js";

export interface DupFecCall extends BaseCall {
  protocol: "dup-fec-2";
  text: string;
  /** Counts the pieces of one transmission, from 1. */
  piece: number;
  blocks: string[];
  baud: number;
  /** That of a 0, and that of a 1. */
  tonesHz: number[];
  polynomial: string;
  bitOrder: string;
}

export const ADDRESS = "all";
const BAUD_RATES = [125, 250];
/** It looks once a second, at up to twelve for the code. */
const [STEP, MEMORY] = [samplesIn(1), samplesIn(12)];
/** On either side of the blocks that are read, for the bit clock. */
const MARGIN_BITS = 48;
/** Flipping bits may make a block this much less likely, and it must be this sure. One flip is always allowed. */
const CORRECTION = { maxCost: 9, minConfidence: 0.9 };
/** A crash of static can turn any bit, however sure it looks. */
const MAX_RATIO = 8;
/** Where its bits are this much weaker than those of the blocks before, the signal has gone. */
const MIN_LEVEL = 0.4;
const MAX_LOST_BLOCKS = 8;
/** The tones follow a receiver that drifts by this share of each new measurement. */
const TRACKING = 0.3;

interface Lock {
  keying: Keying;
  framing: Framing;
  transcript: Transcript;
  /** Stream position of the next block. */
  next: number;
  /** The lost blocks since the latest good one. They count only if two good ones follow. */
  lost: Block[];
  pieces: number;
  /** Of the latest good blocks. */
  level: number;
  snr: number;
}

/** Searches for keying whose blocks pass a code, goes back to where that began, and reads on until it ends. */
export class DupFecDecoder implements AudioDecoder {
  private readonly receiver = new FskReceiver(STEP, MEMORY, () => {
    if (this.lock) this.readOn(this.lock);
    if (!this.lock) this.search();
  });
  /** Nothing before this is read again. */
  private readUntil = 0;
  private lock?: Lock;

  constructor(private readonly sink: Sink<DupFecCall, never>) {}

  push(samples: Float32Array): void {
    this.receiver.push(samples);
  }

  end(): void {
    this.receiver.end();
    this.release();
  }

  private search(): void {
    const { receiver } = this;
    const from = Math.max(this.readUntil, receiver.now - MEMORY);
    if (receiver.now - from < STEP) return;
    for (const keying of receiver.search(BAUD_RATES)) {
      const { soft, starts, snr } = receiver.read(from, keying);
      const framing = findFraming(hardBits(soft));
      if (!framing) continue;
      const transcript = new Transcript(framing.order, keying.baud === 250 ? 3 : 2, (piece) =>
        this.report(lock, piece),
      );
      const lock: Lock = {
        keying,
        framing,
        transcript,
        next: from,
        lost: [],
        pieces: 0,
        level: 0,
        snr: Math.max(snr, keying.snr),
      };
      this.lock = lock;
      this.readOn(lock, starts[framing.start]);
      return;
    }
  }

  private readOn(lock: Lock, sureFrom?: number): void {
    const bitSamples = WORKING_RATE_HZ / lock.keying.baud;
    const from = Math.round(lock.next - (sureFrom === undefined ? MARGIN_BITS * bitSamples : 0));
    const { soft, levels, starts, snr, tonesHz } = this.receiver.read(from, lock.keying);
    const blocks: (Block & { level: number })[] = [];
    const known = starts.findIndex((at) => at > (sureFrom ?? lock.next) - bitSamples / 2);
    // The clock slips in the noise before a signal, so blocks are counted back from one that is known.
    const first = sureFrom === undefined ? known : known % BLOCK_BITS;
    for (let at = first; at >= 0 && at + BLOCK_BITS + MARGIN_BITS / 2 < soft.length; at += BLOCK_BITS) {
      const ratios = soft.slice(at, at + BLOCK_BITS).map((ratio) => (lock.framing.isInverted ? -ratio : ratio));
      blocks.push({
        ...correct(ratios, lock.framing),
        position: starts[at],
        level: mean(levels.slice(at, at + BLOCK_BITS)),
      });
      lock.next = starts[at + BLOCK_BITS];
    }
    const isSure = ({ position, state }: Block): boolean => state === "ok" && position > (sureFrom ?? 0) - bitSamples;
    lock.level ||= blocks.find(isSure)?.level ?? 0;
    for (const block of blocks) {
      if (block.level < MIN_LEVEL * lock.level) block.state = "lost";
      else if (isSure(block)) lock.level += TRACKING * (block.level - lock.level);
    }
    // Of what lies before the blocks that proved the code, only an unbroken run belongs to them.
    const begin =
      blocks.findLastIndex(
        ({ position, state }) => state === "lost" && position < (sureFrom ?? -Infinity) - bitSamples,
      ) + 1;
    if (blocks.length > 0 && blocks.every(({ state }) => state !== "lost") && sureFrom === undefined) {
      lock.snr = snr;
      lock.keying.tonesHz = lock.keying.tonesHz.map((hz, i) => hz + TRACKING * (tonesHz[i] - hz)) as Keying["tonesHz"];
    }
    for (const block of blocks.slice(begin)) {
      // After a loss, the signal may have gone or slipped, and then one block in 64 passes by chance.
      const isGood =
        lock.lost.length === 0 ? block.state !== "lost" : block.state === "ok" && lock.lost.at(-1)?.state === "ok";
      if (isGood) {
        for (const each of [...lock.lost.splice(0), block]) lock.transcript.add(each);
        this.sink.read?.(block.position / WORKING_RATE_HZ - 1, block.position / WORKING_RATE_HZ + 1);
        this.readUntil = Math.round(block.position + (BLOCK_BITS - 1) * bitSamples);
      } else if (lock.lost.push(block) >= MAX_LOST_BLOCKS) break;
    }
    if (lock.lost.length >= MAX_LOST_BLOCKS) this.release();
  }

  private release(): void {
    this.lock?.transcript.end();
    this.lock = undefined;
  }

  private report(lock: Lock, { text, blocks, position, isDamaged }: Piece): void {
    const { keying, framing } = lock;
    const tonesHz = keying.tonesHz.map(Math.round);
    this.sink.call({
      protocol: "dup-fec-2",
      address: ADDRESS,
      text,
      piece: ++lock.pieces,
      blocks: blocks.map(({ bits }) => bitsToDigits(bits, "high-first")),
      baud: keying.baud,
      tonesHz: framing.isInverted ? tonesHz.reverse() : tonesHz,
      polynomial: formatPolynomial(framing.code.polynomial),
      bitOrder: framing.order,
      check: blocks.some(({ state }) => state === "corrected") ? "corrected" : "ok",
      ...(isDamaged && { damaged: true }),
      offset: offsetAt(position),
      snr: lock.snr,
    });
  }
}

function correct(ratios: readonly number[], { code }: Framing): Pick<Block, "bits" | "state"> {
  const heard = hardBits(ratios);
  const {
    bits = heard,
    cost = Infinity,
    confidence = 0,
  } = decodeSoft(
    ratios.map((ratio) => clamp(ratio, -MAX_RATIO, MAX_RATIO)),
    code.check,
  ) ?? {};
  const flips = [...bits].filter((bit, i) => bit !== heard[i]).length;
  if (cost === 0) return { bits, state: "ok" };
  const isSure = confidence >= CORRECTION.minConfidence && (flips === 1 || cost <= CORRECTION.maxCost);
  return isSure ? { bits, state: "corrected" } : { bits: heard, state: "lost" };
}
