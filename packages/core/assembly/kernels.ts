// The hot loops, in AssemblyScript for WebAssembly SIMD. They keep no state: src/dsp/kernels.ts lays out the memory.
// Every pointer is a byte address of f32 values, and every tap count is a multiple of 4.

/** The sums of two vectors' lanes, in lanes 0 and 1. */
function sumLanes(a: v128, b: v128): v128 {
  const halves = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  return f32x4.add(halves, f32x4.shuffle(halves, halves, 2, 3, 0, 1));
}

/**
 * Output n of the stream lies at input position n × step, so chunking cannot change a result.
 * Works on two outputs at a time: with an odd `count` it reads a step and writes a value beyond the end.
 */
export function resample(
  input: usize,
  inputStart: f64,
  table: usize,
  taps: i32,
  phases: i32,
  step: f64,
  firstOutput: f64,
  output: usize,
  count: i32,
): void {
  const rowBytes = usize(taps) << 2;
  let index = f64x2(firstOutput, firstOutput + 1);
  for (let i = 0; i < count; i += 2) {
    const position = f64x2.mul(index, f64x2.splat(step));
    const whole = f64x2.floor(position);
    const phase = f64x2.nearest(f64x2.mul(f64x2.sub(position, whole), f64x2.splat(f64(phases))));
    // Adding 2⁵² leaves a whole number in the low bits, which is much cheaper than a conversion.
    const rows = f64x2.add(phase, f64x2.splat(2.0 ** 52));
    const starts = f64x2.add(whole, f64x2.splat(2.0 ** 52 - inputStart));
    const firstRow = table + usize(i32x4.extract_lane(rows, 0)) * rowBytes;
    const secondRow = table + usize(i32x4.extract_lane(rows, 2)) * rowBytes;
    const firstWindow = input + (usize(i32x4.extract_lane(starts, 0)) << 2);
    const secondWindow = input + (usize(i32x4.extract_lane(starts, 2)) << 2);
    let first = f32x4.splat(0);
    let second = f32x4.splat(0);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      first = f32x4.add(first, f32x4.mul(v128.load(firstWindow + at), v128.load(firstRow + at)));
      second = f32x4.add(second, f32x4.mul(v128.load(secondWindow + at), v128.load(secondRow + at)));
    }
    v128.store64_lane(output + (usize(i) << 2), inline.always(sumLanes(first, second)), 0);
    index = f64x2.add(index, f64x2.splat(2));
  }
}

/** Real input through a complex FIR; the output is interleaved. */
export function complexFir(input: usize, table: usize, taps: i32, stride: i32, output: usize, count: i32): void {
  const rowBytes = usize(taps) << 2;
  for (let i = 0; i < count; i++) {
    const window = input + (usize(i * stride) << 2);
    let re = f32x4.splat(0);
    let im = f32x4.splat(0);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const samples = v128.load(window + at);
      re = f32x4.add(re, f32x4.mul(samples, v128.load(table + at)));
      im = f32x4.add(im, f32x4.mul(samples, v128.load(table + rowBytes + at)));
    }
    v128.store64_lane(output + (usize(i) << 3), inline.always(sumLanes(re, im)), 0);
  }
}

/**
 * The power spectrum of 2 × `size` real samples, through a complex FFT of `size`. `tables` holds the window (2 × size),
 * then `size` values each of: the FFT's cosines and sines, the cosines and sines that untangle it, its bit reversal.
 */
export function powerSpectrum(frame: usize, tables: usize, work: usize, size: i32, output: usize, bins: i32): void {
  const bytes = usize(size) << 2;
  for (let at: usize = 0; at < bytes; at += 16) {
    const low = f32x4.mul(v128.load(frame + 2 * at), v128.load(tables + 2 * at));
    const high = f32x4.mul(v128.load(frame + 2 * at, 16), v128.load(tables + 2 * at, 16));
    v128.store(work + at, f32x4.shuffle(low, high, 0, 2, 4, 6));
    v128.store(work + bytes + at, f32x4.shuffle(low, high, 1, 3, 5, 7));
  }
  fft(work, work + bytes, tables + 2 * bytes, tables + 3 * bytes, size);
  for (let at: usize = 4; at < usize(bins) << 2; at += 4) {
    const bin = work + (load<u32>(tables + 6 * bytes + at) << 2);
    const mirror = work + (load<u32>(tables + 7 * bytes - at) << 2);
    const cos = load<f32>(tables + 4 * bytes + at);
    const sin = load<f32>(tables + 5 * bytes + at);
    const oddRe = load<f32>(bin + bytes) + load<f32>(mirror + bytes);
    const oddIm = load<f32>(mirror) - load<f32>(bin);
    const re = load<f32>(bin) + load<f32>(mirror) + cos * oddRe + sin * oddIm;
    const im = load<f32>(bin + bytes) - load<f32>(mirror + bytes) + cos * oddIm - sin * oddRe;
    store<f32>(output + at, 0.25 * (re * re + im * im));
  }
  store<f32>(output, 0);
}

/** In place, decimation in frequency, bit-reversed result. A stage of half-length h has its twiddles from index h. */
export function fft(re: usize, im: usize, cos: usize, sin: usize, size: i32): void {
  const bytes = usize(size) << 2;
  for (let half = bytes >> 1; half >= 16; half >>= 1) {
    for (let group: usize = 0; group < bytes; group += half << 1) {
      for (let k: usize = 0; k < half; k += 16) {
        const top = group + k;
        const bottom = top + half;
        const topRe = v128.load(re + top);
        const topIm = v128.load(im + top);
        const bottomRe = v128.load(re + bottom);
        const bottomIm = v128.load(im + bottom);
        const diffRe = f32x4.sub(topRe, bottomRe);
        const diffIm = f32x4.sub(topIm, bottomIm);
        const c = v128.load(cos + half + k);
        const s = v128.load(sin + half + k);
        v128.store(re + top, f32x4.add(topRe, bottomRe));
        v128.store(im + top, f32x4.add(topIm, bottomIm));
        v128.store(re + bottom, f32x4.sub(f32x4.mul(diffRe, c), f32x4.mul(diffIm, s)));
        v128.store(im + bottom, f32x4.add(f32x4.mul(diffRe, s), f32x4.mul(diffIm, c)));
      }
    }
  }
  // The last two stages are a four-point transform inside each vector.
  const plusPlusMinusMinus = f32x4(1, 1, -1, -1);
  const plusMinusPlusMinus = f32x4(1, -1, 1, -1);
  const plusMinusMinusPlus = f32x4(1, -1, -1, 1);
  for (let at: usize = 0; at < bytes; at += 16) {
    let r = v128.load(re + at);
    let i = v128.load(im + at);
    r = f32x4.add(f32x4.shuffle(r, r, 0, 1, 0, 1), f32x4.mul(f32x4.shuffle(r, r, 2, 3, 2, 3), plusPlusMinusMinus));
    i = f32x4.add(f32x4.shuffle(i, i, 0, 1, 0, 1), f32x4.mul(f32x4.shuffle(i, i, 2, 3, 2, 3), plusPlusMinusMinus));
    const oddRe = f32x4.mul(f32x4.shuffle(r, i, 1, 1, 7, 7), plusMinusPlusMinus);
    const oddIm = f32x4.mul(f32x4.shuffle(i, r, 1, 1, 7, 7), plusMinusMinusPlus);
    v128.store(re + at, f32x4.add(f32x4.shuffle(r, r, 0, 0, 2, 2), oddRe));
    v128.store(im + at, f32x4.add(f32x4.shuffle(i, i, 0, 0, 2, 2), oddIm));
  }
}

export function fromInt16(input: usize, output: usize, count: i32): void {
  const scale = f32x4.splat(1.0 / 32768);
  for (let at: usize = 0; at < usize(count) << 1; at += 8) {
    v128.store(output + 2 * at, f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(input + at)), scale));
  }
}

/**
 * Lists the bins from `first` to `last` that are local maxima, and reach `share` of the sum of the 16 bins that lie 3 to
 * 18 away on one side or the other. `work` takes `last` + 8 values. Returns how many there are.
 */
export function findPeaks(power: usize, first: i32, last: i32, share: f32, work: usize, output: usize): i32 {
  for (let at = usize(first - 18) << 2; at <= usize(last + 6) << 2; at += 16) {
    let sum = f32x4.splat(0);
    for (let k: usize = 0; k < 64; k += 16) {
      const pair = f32x4.add(v128.load(power + at + k), v128.load(power + at + k, 4));
      sum = f32x4.add(sum, f32x4.add(pair, f32x4.add(v128.load(power + at + k, 8), v128.load(power + at + k, 12))));
    }
    v128.store(work + at, f32x4.mul(sum, f32x4.splat(share)));
  }
  let count = 0;
  for (let bin = first; bin <= last; bin += 4) {
    const at = usize(bin) << 2;
    const here = v128.load(power + at);
    const high = v128.or(f32x4.gt(here, v128.load(work + at - 72)), f32x4.gt(here, v128.load(work + at + 12)));
    const top = v128.and(f32x4.ge(here, v128.load(power + at - 4)), f32x4.gt(here, v128.load(power + at + 4)));
    for (let lanes = i32x4.bitmask(v128.and(high, top)); lanes !== 0; lanes &= lanes - 1) {
      if (bin + ctz(lanes) <= last) store<f32>(output + (usize(count++) << 2), f32(bin + ctz(lanes)));
    }
  }
  return count;
}
