import { clamp } from "../../base/statistics.js";
import type { AudioDecoder } from "../../call/call.js";
import { blankImpulses } from "../../dsp/blanker.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { BurstGate, GATE_BLOCK_BITS, GATE_WINDOW_BLOCKS, type GateVerdict } from "./burst-gate.js";
import { KeyingDetector } from "./keying-detector.js";
import { type BitReading, readBits } from "./noncoherent/demodulator.js";
import { type Burst, findClearRun, MIN_CLEAR_BITS, SAMPLES_PER_BIT } from "./signal.js";
import { BURST } from "./tuning.js";

const BLOCK = GATE_BLOCK_BITS * SAMPLES_PER_BIT;
const { hang: HANG_BLOCKS, overlap: OVERLAP_BLOCKS, nextPiece: NEXT_PIECE } = BURST;
export const MAX_BURST_SAMPLES = (OVERLAP_BLOCKS + NEXT_PIECE.maxBlocks) * BLOCK;

const noBits = (): BitReading => ({ soft: [], bitStarts: [], snr: 0 });

/** Finds bursts in audio at the working rate. */
export class BurstDetector implements AudioDecoder {
  private readonly history = new SampleHistory(MAX_BURST_SAMPLES + 2 * BLOCK);
  private readonly gate = new BurstGate();
  private readonly keying = new KeyingDetector(this.history);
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
      start: this.position - (GATE_WINDOW_BLOCKS + BURST.lead) * BLOCK,
      age: 0,
      blocksToHang: HANG_BLOCKS,
      blocksToPiece: BURST.firstPiece,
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
    const hasBits = this.keying.hasKeying(
      Math.max(position, open.since - (GATE_WINDOW_BLOCKS + BURST.clearLead) * BLOCK),
      this.openAt,
    );
    if (!(open.sent && final) && !isCoherent && !hasBits) return;
    const samples = this.history.view(position, end).slice();
    blankImpulses(samples);
    const { soft, bitStarts, snr } = hasBits ? readBits(samples) : noBits();
    open.sent ||= isCoherent || findClearRun(soft, MIN_CLEAR_BITS) >= 0;
    if (open.sent) this.emit({ position, samples, soft, bitStarts, snr, final });
  }
}
