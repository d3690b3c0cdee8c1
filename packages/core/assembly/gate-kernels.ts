// What the FFSK gate measures. A block is 8 bits, and a window 7 blocks. Pointers are as in kernels.ts.

/** Values of one block: the two lines as real and imaginary parts, both spreads, steadiness and centredness. */
const BLOCK_BYTES: usize = 32;

/** The sum of each vector's lanes. */
function sums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return f32x4.add(f32x4.shuffle(ab, cd, 0, 1, 4, 5), f32x4.shuffle(ab, cd, 2, 3, 6, 7));
}

/** From the matched filter's interleaved outputs, an even and an odd one for each bit, to the values of each block. */
export function gateBlocks(filtered: usize, count: i32, output: usize): void {
  for (let block: usize = 0; block < usize(count); block++) {
    let evenRe = f32x4.splat(0);
    let evenIm = evenRe;
    let oddRe = evenRe;
    let oddIm = evenRe;
    let evenPower = evenRe;
    let oddPower = evenRe;
    let evenLevel = evenRe;
    let oddLevel = evenRe;
    let turnRe = evenRe;
    let turnIm = evenRe;
    let centred = evenRe;
    for (let at = filtered + 128 * block; at < filtered + 128 * (block + 1); at += 64) {
      const evenLow = f32x4.shuffle(v128.load(at), v128.load(at, 16), 0, 4, 1, 5);
      const oddLow = f32x4.shuffle(v128.load(at), v128.load(at, 16), 2, 6, 3, 7);
      const evenHigh = f32x4.shuffle(v128.load(at, 32), v128.load(at, 48), 0, 4, 1, 5);
      const oddHigh = f32x4.shuffle(v128.load(at, 32), v128.load(at, 48), 2, 6, 3, 7);
      const aRe = f32x4.shuffle(evenLow, evenHigh, 0, 1, 4, 5);
      const aIm = f32x4.shuffle(evenLow, evenHigh, 2, 3, 6, 7);
      const bRe = f32x4.shuffle(oddLow, oddHigh, 0, 1, 4, 5);
      const bIm = f32x4.shuffle(oddLow, oddHigh, 2, 3, 6, 7);
      const aPower = f32x4.add(f32x4.mul(aRe, aRe), f32x4.mul(aIm, aIm));
      const bPower = f32x4.add(f32x4.mul(bRe, bRe), f32x4.mul(bIm, bIm));
      const aLevel = f32x4.sqrt(aPower);
      const bLevel = f32x4.sqrt(bPower);
      evenRe = f32x4.add(evenRe, f32x4.sub(f32x4.mul(aRe, aRe), f32x4.mul(aIm, aIm)));
      evenIm = f32x4.add(evenIm, f32x4.mul(f32x4.add(aRe, aRe), aIm));
      oddRe = f32x4.add(oddRe, f32x4.sub(f32x4.mul(bRe, bRe), f32x4.mul(bIm, bIm)));
      oddIm = f32x4.add(oddIm, f32x4.mul(f32x4.add(bRe, bRe), bIm));
      evenPower = f32x4.add(evenPower, aPower);
      oddPower = f32x4.add(oddPower, bPower);
      evenLevel = f32x4.add(evenLevel, aLevel);
      oddLevel = f32x4.add(oddLevel, bLevel);
      // Squared, the turn in half a bit points one way for 1200 Hz and the opposite way for 1800 Hz.
      const scale = f32x4.div(f32x4.splat(1), f32x4.add(f32x4.mul(aLevel, bLevel), f32x4.splat(1e-30)));
      const halfRe = f32x4.mul(f32x4.add(f32x4.mul(bRe, aRe), f32x4.mul(bIm, aIm)), scale);
      const halfIm = f32x4.mul(f32x4.sub(f32x4.mul(bIm, aRe), f32x4.mul(bRe, aIm)), scale);
      turnRe = f32x4.add(turnRe, f32x4.sub(f32x4.mul(halfRe, halfRe), f32x4.mul(halfIm, halfIm)));
      turnIm = f32x4.add(turnIm, f32x4.mul(f32x4.add(halfRe, halfRe), halfIm));
      centred = f32x4.add(centred, f32x4.add(halfRe, halfIm));
    }
    const lines = inline.always(
      sums(f32x4.add(evenRe, oddRe), f32x4.add(evenIm, oddIm), f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm)),
    );
    const sizes = f32x4.add(
      inline.always(sums(evenPower, oddPower, evenLevel, oddLevel)),
      f32x4(1e-30, 1e-30, 1e-17, 1e-17),
    );
    const turn = inline.always(sums(turnRe, turnIm, centred, centred));
    const turnSquares = f32x4.mul(turn, turn);
    const levels = f32x4.shuffle(sizes, sizes, 2, 3, 2, 3);
    const spreads = f32x4.sub(f32x4.div(f32x4.mul(sizes, f32x4.splat(8)), f32x4.mul(levels, levels)), f32x4.splat(1));
    const at = output + BLOCK_BYTES * block;
    v128.store(at, f32x4.div(lines, f32x4.splat(f32x4.extract_lane(sizes, 0) + f32x4.extract_lane(sizes, 1))));
    v128.store(at, f32x4.pmin(spreads, f32x4.splat(1)), 16);
    store<f32>(at, sqrt(f32x4.extract_lane(turnSquares, 0) + f32x4.extract_lane(turnSquares, 1)) / 8, 24);
    // 1500 Hz turns by 225°.
    store<f32>(at, f32x4.extract_lane(turn, 2) / (-8 * Mathf.SQRT2), 28);
  }
}

/** The sizes of the two lines in one vector, added up. */
function strength(lines: v128): f32 {
  const squares = f32x4.mul(lines, lines);
  const sizes = f32x4.sqrt(f32x4.add(squares, f32x4.shuffle(squares, squares, 1, 0, 3, 2)));
  return f32x4.extract_lane(sizes, 0) + f32x4.extract_lane(sizes, 2);
}

/**
 * Five means over the window that begins with each block: its last four values, and the lines' strength on the best of
 * three clocks. For each block of a window, `turns` has the cosines, then the sines, of a fast clock's turn of each value.
 */
export function gateWindows(blocks: usize, turns: usize, count: i32, output: usize): void {
  for (let first: usize = 0; first < usize(count); first++) {
    let plain = f32x4.splat(0);
    let along = plain;
    let across = plain;
    let rest = plain;
    for (let at: usize = 0; at < 7 * BLOCK_BYTES; at += BLOCK_BYTES) {
      const lines = v128.load(blocks + BLOCK_BYTES * first + at);
      plain = f32x4.add(plain, lines);
      along = f32x4.add(along, f32x4.mul(lines, v128.load(turns + at)));
      across = f32x4.add(across, f32x4.mul(lines, v128.load(turns + at, 16)));
      rest = f32x4.add(rest, v128.load(blocks + BLOCK_BYTES * first + at, 16));
    }
    across = f32x4.mul(f32x4.shuffle(across, across, 1, 0, 3, 2), f32x4(-1, 1, -1, 1));
    const off = max(
      inline.always(strength(f32x4.add(along, across))),
      inline.always(strength(f32x4.sub(along, across))),
    );
    v128.store(output + 20 * first, f32x4.div(rest, f32x4.splat(7)));
    store<f32>(output + 20 * first, max(inline.always(strength(plain)), off) / 7, 16);
  }
}
