import type { AudioDecoder } from "../../call/call.js";
import { complexFir } from "../../dsp/kernels.js";
import { BLOCK_SAMPLES, SampleHistory } from "../../dsp/sample-history.js";
import { readBits } from "./bit-reader.js";
import { BurstGate, GATE_BLOCK_BITS, GATE_BLOCK_OUTPUTS, GATE_WINDOW_BLOCKS, type GateVerdict } from "./burst-gate.js";
import { type Burst, findClearRun, MATCHED_FILTER, MIN_CLEAR_BITS, SAMPLES_PER_BIT } from "./signal.js";
import { tonesTakeTurns } from "./tone-energies.js";

const BLOCK = GATE_BLOCK_BITS * SAMPLES_PER_BIT;
/** A weak telegram may open the gate only as it ends, so a burst reaches back well before the gate's window. */
const LEAD_BLOCKS = GATE_WINDOW_BLOCKS + 6;
const HANG_BLOCKS = 5;
/** A lone telegram comes as one piece. A longer burst gives a piece every 67 ms, so that no call waits for its end. */
const FIRST_PIECE_BLOCKS = 15;
const NEXT_PIECE_BLOCKS = 10;
/** Holds four frames of 40 bits on one preamble, and the wait for the next piece. */
const MAX_PIECE_BLOCKS = 44;
export const MAX_BURST_SAMPLES = MAX_PIECE_BLOCKS * BLOCK;

/** Finds FFSK bursts in audio at the working rate. */
export class FfskDemodulator implements AudioDecoder {
  private readonly history = new SampleHistory(MAX_BURST_SAMPLES + 2 * BLOCK);
  private readonly filtered = new Float32Array(BLOCK_SAMPLES + 2 * BLOCK);
  private readonly gate = new BurstGate();
  /** Stream position up to which the gate has looked. */
  private position = 0;
  private open?: { start: number; blocksToHang: number; blocksToPiece: number; coherent: boolean; sent: boolean };

  constructor(private readonly emit: (burst: Burst) => void) {}

  push(samples: Float32Array): void {
    this.history.feed(samples, this.scan);
  }

  end(): void {
    this.push(new Float32Array((GATE_WINDOW_BLOCKS + HANG_BLOCKS + 2) * BLOCK));
  }

  private readonly scan = (): void => {
    const { history, filtered } = this;
    const blocks = Math.floor((history.end - this.position - SAMPLES_PER_BIT) / BLOCK);
    if (blocks <= 0) return;
    const to = this.position + blocks * BLOCK + SAMPLES_PER_BIT;
    complexFir(history.view(this.position - SAMPLES_PER_BIT, to), MATCHED_FILTER, SAMPLES_PER_BIT / 2, filtered);
    for (let block = 0; block < blocks; block++) {
      this.position += BLOCK;
      const verdict = this.gate.step(filtered, 2 * GATE_BLOCK_OUTPUTS * block);
      if (this.open || verdict !== "closed") this.follow(verdict);
    }
  };

  private follow(verdict: GateVerdict): void {
    this.open ??= {
      start: this.position - LEAD_BLOCKS * BLOCK,
      blocksToHang: HANG_BLOCKS,
      blocksToPiece: FIRST_PIECE_BLOCKS,
      coherent: false,
      sent: false,
    };
    const { open } = this;
    open.coherent ||= verdict === "coherent";
    open.blocksToHang = verdict === "closed" ? open.blocksToHang - 1 : HANG_BLOCKS;
    const final = open.blocksToHang === 0;
    // While the gate hangs, the final piece is at hand.
    const pieceIsDue = --open.blocksToPiece <= 0 && verdict !== "closed";
    if (!pieceIsDue && !final) return;

    open.blocksToPiece = NEXT_PIECE_BLOCKS;
    if (final) this.open = undefined;
    const position = Math.max(open.start, this.position - MAX_BURST_SAMPLES);
    const samples = this.history.view(position, this.position);
    if (!(open.sent && final) && !open.coherent && !tonesTakeTurns(samples)) return;
    const { soft, bitStarts, snr } = readBits(samples);
    open.sent ||= open.coherent || findClearRun(soft, MIN_CLEAR_BITS) >= 0;
    if (open.sent) this.emit({ position, samples: samples.slice(), soft, bitStarts, snr, final });
  }
}
