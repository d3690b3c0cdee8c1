import { type Bits, toBits } from "../../coding/bits.js";
import type { ParityCheck } from "../../coding/trellis.js";
import { type ChannelModel, nextState, STATES } from "./channel-model.js";
import { MODELLING } from "./tuning.js";
import { WORD_BITS } from "./word.js";

export interface Guess {
  bits: Bits;
  misfit: number;
}

interface Path {
  value: number;
  state: number;
  syndrome: number;
  misfit: number;
}

/**
 * The 32 bits that explain `whitened` best, and the runner-up. `state` holds the bits before them, where those are
 * known. With a `code`, only its words compete.
 */
export function searchBits(
  model: ChannelModel,
  whitened: Float64Array,
  state: number | undefined,
  code?: ParityCheck,
): Guess[] {
  const [early, late] = model.expected;
  const starts = state === undefined ? Array.from({ length: STATES }, (_, each) => each) : [state];
  let paths: Path[] = starts.map((each) => ({ value: 0, state: each, syndrome: code?.target ?? 0, misfit: 0 }));
  for (let n = 0; n < WORD_BITS; n++) {
    const grown: Path[] = [];
    const [first, second, column] = [whitened[2 * n], whitened[2 * n + 1], code?.columns[n] ?? 0];
    for (const path of paths) {
      for (let bit = 0; bit < 2; bit++) {
        if (code && n >= WORD_BITS - code.width && bit !== Math.sign(path.syndrome & column)) continue;
        const next = nextState(path.state, bit);
        const misfit = path.misfit + (first - early[next]) ** 2 + (second - late[next]) ** 2;
        grown.push({ value: 2 * path.value + bit, state: next, syndrome: path.syndrome ^ (bit * column), misfit });
      }
    }
    paths = grown.sort((a, b) => a.misfit - b.misfit).slice(0, MODELLING.survivors);
  }
  return paths.slice(0, 2).map(({ value, misfit }) => ({ bits: toBits(value, WORD_BITS), misfit }));
}
