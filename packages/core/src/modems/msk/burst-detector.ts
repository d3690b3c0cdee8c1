import { clamp } from "../../base/statistics.js";
import type { AudioDecoder } from "../../call/call.js";
import { blankImpulses } from "../../dsp/blanker.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { BurstGate, GATE_BLOCK_BITS, GATE_WINDOW_BLOCKS, type GateVerdict } from "./burst-gate.js";
import { TurnWatch } from "./keying-detector.js";
import { type BitReading, readBits } from "./noncoherent/demodulator.js";
import { type Burst, findClearRun, MIN_CLEAR_BITS, SAMPLES_PER_BIT } from "./signal.js";

const BLOCK = GATE_BLOCK_BITS * SAMPLES_PER_BIT;
/** A weak telegram may open the gate only as it ends, so a burst reaches back well before the gate's window. */
const LEAD_BLOCKS = GATE_WINDOW_BLOCKS + 6;
/** One whose bits can be read singly opens it at once. */
const CLEAR_LEAD_BLOCKS = GATE_WINDOW_BLOCKS + 2;
const HANG_BLOCKS = 5;
/** A lone telegram comes as one piece. */
const FIRST_PIECE_BLOCKS = 15;
/**
 * A longer burst gives a piece every 67 ms, so that no call waits for its end. Pieces overlap, and endless data would be
 * read four times over; so the wait grows with the time for which the gate has been open, up to 440 ms.
 */
const NEXT_PIECE = { minBlocks: 10, maxBlocks: 66, shareOfAge: 0.4 };
/** Holds four frames of 40 bits on one preamble. */
const OVERLAP_BLOCKS = 34;
export const MAX_BURST_SAMPLES = (OVERLAP_BLOCKS + NEXT_PIECE.maxBlocks) * BLOCK;

const noBits = (): BitReading => ({ soft: [], bitStarts: [], snr: 0 });

/** Finds FFSK bursts in audio at the working rate. */
export class FfskDemodulator implements AudioDecoder {
  private readonly history = new SampleHistory(MAX_BURST_SAMPLES + 2 * BLOCK);
  private readonly gate = new BurstGate();
  private readonly turns = new TurnWatch(this.history);
  /** Stream position up to which the gate has looked. */
  private position = 0;
  private coherentAt = -Infinity;
  private openAt = -Infinity;
  /** `start` is that of the next piece, and `age` the blocks since the gate was last closed. */
  private open?: {
    since: number;
    start: number;
    age: number;
    blocksToHang: number;
    blocksToPiece: number;
    sent: boolean;
  };

  constructor(private readonly emit: (burst: Burst) => void) {}

  push(samples: Float32Array): void {
    this.history.feed(samples, this.scan);
  }

  end(): void {
    this.push(new Float32Array((GATE_WINDOW_BLOCKS + HANG_BLOCKS + 2) * BLOCK));
  }

  private readonly scan = (): void => {
    const { history, gate } = this;
    const blocks = Math.floor((history.end - this.position - SAMPLES_PER_BIT) / BLOCK);
    if (blocks <= 0) return;
    const to = this.position + blocks * BLOCK + SAMPLES_PER_BIT;
    gate.measure(history.view(this.position - SAMPLES_PER_BIT, to), blocks);
    for (let block = 0; block < blocks; block++) {
      this.position += BLOCK;
      const verdict = gate.verdictAt(block);
      if (this.open || verdict !== "closed") this.follow(verdict);
    }
  };

  private follow(verdict: GateVerdict): void {
    this.open ??= {
      since: this.position,
      start: this.position - LEAD_BLOCKS * BLOCK,
      age: 0,
      blocksToHang: HANG_BLOCKS,
      blocksToPiece: FIRST_PIECE_BLOCKS,
      sent: false,
    };
    const { open, position: end } = this;
    if (verdict !== "closed") this.openAt = end;
    if (verdict === "coherent") this.coherentAt = end;
    open.age = verdict === "closed" ? 0 : open.age + 1;
    open.blocksToHang = verdict === "closed" ? open.blocksToHang - 1 : HANG_BLOCKS;
    const final = open.blocksToHang === 0;
    const isFull = end - open.start >= MAX_BURST_SAMPLES;
    // While the gate hangs, the final piece is at hand.
    const pieceIsDue = (--open.blocksToPiece <= 0 && verdict !== "closed") || isFull;
    if (!pieceIsDue && !final) return;

    const position = open.start;
    open.start = Math.max(position, end - OVERLAP_BLOCKS * BLOCK);
    open.blocksToPiece = clamp(NEXT_PIECE.shareOfAge * open.age, NEXT_PIECE.minBlocks, NEXT_PIECE.maxBlocks);
    if (final) this.open = undefined;
    const isCoherent = this.coherentAt - GATE_WINDOW_BLOCKS * BLOCK >= position;
    const hasBits = this.turns.hasTurns(Math.max(position, open.since - CLEAR_LEAD_BLOCKS * BLOCK), this.openAt);
    if (!(open.sent && final) && !isCoherent && !hasBits) return;
    const samples = this.history.view(position, end).slice();
    blankImpulses(samples);
    const { soft, bitStarts, snr } = hasBits ? readBits(samples) : noBits();
    open.sent ||= isCoherent || findClearRun(soft, MIN_CLEAR_BITS) >= 0;
    if (open.sent) this.emit({ position, samples, soft, bitStarts, snr, final });
  }
}
