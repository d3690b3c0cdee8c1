// The hot loops, in AssemblyScript for WebAssembly SIMD. They keep no state: src/dsp/kernels.ts lays out the memory.
// Every pointer is a byte address of f32 values, and every tap count is a multiple of 4.

/** The sums of two vectors' lanes, in lanes 0 and 1. */
function sumLanes(a: v128, b: v128): v128 {
  const halves = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  return f32x4.add(halves, f32x4.shuffle(halves, halves, 2, 3, 0, 1));
}

/** Sixteen products, summed into four lanes. A loop would cost as much again. */
function products16(a: usize, b: usize): v128 {
  const low = f32x4.add(f32x4.mul(v128.load(a), v128.load(b)), f32x4.mul(v128.load(a, 16), v128.load(b, 16)));
  const high = f32x4.add(f32x4.mul(v128.load(a, 32), v128.load(b, 32)), f32x4.mul(v128.load(a, 48), v128.load(b, 48)));
  return f32x4.add(low, high);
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
    let at: usize = 0;
    for (; at + 64 <= rowBytes; at += 64) {
      first = f32x4.add(first, inline.always(products16(firstWindow + at, firstRow + at)));
      second = f32x4.add(second, inline.always(products16(secondWindow + at, secondRow + at)));
    }
    for (; at < rowBytes; at += 16) {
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
    let at: usize = 0;
    for (; at + 64 <= rowBytes; at += 64) {
      re = f32x4.add(re, inline.always(products16(window + at, table + at)));
      im = f32x4.add(im, inline.always(products16(window + at, table + rowBytes + at)));
    }
    for (; at < rowBytes; at += 16) {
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
  const order = tables + 6 * bytes;
  for (let at: usize = 0; at < usize(bins) << 2; at += 16) {
    // Bin 0 has no mirror: its entry lies beyond the table, and is masked into range.
    const mask = i32x4.splat(size - 1);
    const own = i32x4.add(i32x4.shl(v128.load(order + at), 2), i32x4.splat(i32(work)));
    const reversed = v128.and(v128.load(order + bytes - at - 12), mask);
    const mirror = i32x4.add(i32x4.shl(i32x4.shuffle(reversed, reversed, 3, 2, 1, 0), 2), i32x4.splat(i32(work)));
    const ownRe = inline.always(gather(own, 0));
    const ownIm = inline.always(gather(own, bytes));
    const mirrorRe = inline.always(gather(mirror, 0));
    const mirrorIm = inline.always(gather(mirror, bytes));
    const cos = v128.load(tables + 4 * bytes + at);
    const sin = v128.load(tables + 5 * bytes + at);
    const oddRe = f32x4.add(ownIm, mirrorIm);
    const oddIm = f32x4.sub(mirrorRe, ownRe);
    const re = f32x4.add(f32x4.add(ownRe, mirrorRe), f32x4.add(f32x4.mul(cos, oddRe), f32x4.mul(sin, oddIm)));
    const im = f32x4.add(f32x4.sub(ownIm, mirrorIm), f32x4.sub(f32x4.mul(cos, oddIm), f32x4.mul(sin, oddRe)));
    v128.store(output + at, f32x4.mul(f32x4.splat(0.25), f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))));
  }
  store<f32>(output, 0);
}

/** The four values that lie `offset` after four addresses. */
function gather(addresses: v128, offset: usize): v128 {
  const first = v128.load32_zero(usize(i32x4.extract_lane(addresses, 0)) + offset);
  const second = v128.load32_lane(usize(i32x4.extract_lane(addresses, 1)) + offset, first, 1);
  const third = v128.load32_lane(usize(i32x4.extract_lane(addresses, 2)) + offset, second, 2);
  return v128.load32_lane(usize(i32x4.extract_lane(addresses, 3)) + offset, third, 3);
}

/** The stage of half-length `half` and the next, with one trip through memory. */
function twoStages(re: usize, im: usize, cos: usize, sin: usize, bytes: usize, half: usize): void {
  const quarter = half >> 1;
  for (let k: usize = 0; k < quarter; k += 16) {
    const c = v128.load(cos + half + k);
    const s = v128.load(sin + half + k);
    const nextC = v128.load(cos + quarter + k);
    const nextS = v128.load(sin + quarter + k);
    const lastC = f32x4.sub(f32x4.mul(c, nextC), f32x4.mul(s, nextS));
    const lastS = f32x4.add(f32x4.mul(c, nextS), f32x4.mul(s, nextC));
    for (let first = k; first < bytes; first += half << 1) {
      const second = first + quarter;
      const third = first + half;
      const fourth = third + quarter;
      const evenRe = f32x4.add(v128.load(re + first), v128.load(re + third));
      const oddRe = f32x4.add(v128.load(re + second), v128.load(re + fourth));
      const evenIm = f32x4.add(v128.load(im + first), v128.load(im + third));
      const oddIm = f32x4.add(v128.load(im + second), v128.load(im + fourth));
      const lowRe = f32x4.sub(v128.load(re + first), v128.load(re + third));
      const highRe = f32x4.sub(v128.load(re + second), v128.load(re + fourth));
      const lowIm = f32x4.sub(v128.load(im + first), v128.load(im + third));
      const highIm = f32x4.sub(v128.load(im + second), v128.load(im + fourth));
      v128.store(re + first, f32x4.add(evenRe, oddRe));
      v128.store(im + first, f32x4.add(evenIm, oddIm));
      inline.always(
        storeTurned(re + second, im + second, f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm), nextC, nextS),
      );
      inline.always(storeTurned(re + third, im + third, f32x4.add(lowRe, highIm), f32x4.sub(lowIm, highRe), c, s));
      inline.always(
        storeTurned(re + fourth, im + fourth, f32x4.sub(lowRe, highIm), f32x4.add(lowIm, highRe), lastC, lastS),
      );
    }
  }
}

function storeTurned(reAt: usize, imAt: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  v128.store(reAt, f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin)));
  v128.store(imAt, f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos)));
}

/** In place, decimation in frequency, bit-reversed result. A stage of half-length h has its twiddles from index h. */
export function fft(re: usize, im: usize, cos: usize, sin: usize, size: i32): void {
  const bytes = usize(size) << 2;
  let half = bytes >> 1;
  for (; half >= 32; half >>= 2) inline.always(twoStages(re, im, cos, sin, bytes, half));
  if (half >= 16) {
    for (let top: usize = 0; top < bytes; top += 32) {
      const diffRe = f32x4.sub(v128.load(re + top), v128.load(re + top, 16));
      const diffIm = f32x4.sub(v128.load(im + top), v128.load(im + top, 16));
      v128.store(re + top, f32x4.add(v128.load(re + top), v128.load(re + top, 16)));
      v128.store(im + top, f32x4.add(v128.load(im + top), v128.load(im + top, 16)));
      inline.always(storeTurned(re + top + 16, im + top + 16, diffRe, diffIm, v128.load(cos, 16), v128.load(sin, 16)));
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
 * What is new in a spectrum is its excess over `growth` times an earlier one. Over `count` bins, a multiple of 4, this
 * writes four values: the sum of what is new; the most that is new in a peak where `wanted` is 1; that peak's index; and
 * the most in any other peak. It reads one bin beyond each end of `power`, and uses `earlier` as its work space.
 */
export function freshPeak(power: usize, earlier: usize, wanted: usize, count: i32, growth: f32, output: usize): void {
  const bytes = usize(count) << 2;
  const zero = f32x4.splat(0);
  let total = zero;
  let top = zero;
  let topAt = zero;
  for (let at: usize = 0; at < bytes; at += 16) {
    const here = v128.load(power + at);
    const fresh = f32x4.pmax(zero, f32x4.sub(here, f32x4.mul(f32x4.splat(growth), v128.load(earlier + at))));
    const isPeak = v128.and(f32x4.ge(here, v128.load(power + at - 4)), f32x4.gt(here, v128.load(power + at + 4)));
    const peak = v128.and(fresh, isPeak);
    const candidate = f32x4.mul(peak, v128.load(wanted + at));
    topAt = v128.bitselect(i32x4.splat(i32(at)), topAt, f32x4.gt(candidate, top));
    top = f32x4.pmax(top, candidate);
    total = f32x4.add(total, fresh);
    v128.store(earlier + at, peak);
  }
  const highest = inline.always(maxLane(top));
  const lane = ctz(i32x4.bitmask(f32x4.eq(top, f32x4.splat(highest))) | 8);
  v128.store(output, topAt);
  const at = usize(load<i32>(output + (usize(lane) << 2)) + (lane << 2));
  store<f32>(earlier + at, 0);
  let rival = zero;
  for (let k: usize = 0; k < bytes; k += 16) rival = f32x4.pmax(rival, v128.load(earlier + k));
  store<f32>(output, f32x4.extract_lane(inline.always(sumLanes(total, total)), 0));
  store<f32>(output, highest, 4);
  store<f32>(output, f32(at >> 2), 8);
  store<f32>(output, inline.always(maxLane(rival)), 12);
}

function maxLane(values: v128): f32 {
  const halves = f32x4.pmax(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(halves, f32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

/** For each of `count` blocks of `length` samples, three values: mean, variance, and the most that one is off the mean. */
export function blockLevels(input: usize, length: i32, count: i32, output: usize): void {
  const bytes = usize(length) << 2;
  for (let block: usize = 0; block < usize(count); block++) {
    const first = input + block * bytes;
    let total = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) total = f32x4.add(total, v128.load(first + at));
    const mean = f32x4.extract_lane(inline.always(sumLanes(total, total)), 0) / f32(length);
    let power = f32x4.splat(0);
    let peak = power;
    for (let at: usize = 0; at < bytes; at += 16) {
      const off = f32x4.sub(v128.load(first + at), f32x4.splat(mean));
      power = f32x4.add(power, f32x4.mul(off, off));
      peak = f32x4.pmax(peak, f32x4.abs(off));
    }
    store<f32>(output + 12 * block, mean);
    store<f32>(output + 12 * block, f32x4.extract_lane(inline.always(sumLanes(power, power)), 0) / f32(length), 4);
    store<f32>(output + 12 * block, inline.always(maxLane(peak)), 8);
  }
}

/** The lowest and the highest of `count` values, a multiple of 4. */
export function extremes(input: usize, count: i32, output: usize): void {
  let low = v128.load(input);
  let high = low;
  for (let at = input; at < input + (usize(count) << 2); at += 16) {
    low = f32x4.pmin(low, v128.load(at));
    high = f32x4.pmax(high, v128.load(at));
  }
  store<f32>(output, -inline.always(maxLane(f32x4.neg(low))));
  store<f32>(output, inline.always(maxLane(high)), 4);
}

/** Sets to 0, in place, each value that is not a number or whose size is not below `limit`. */
export function zeroWild(values: usize, count: i32, limit: f32): void {
  for (let at = values; at < values + (usize(count) << 2); at += 16)
    v128.store(at, v128.and(v128.load(at), f32x4.lt(f32x4.abs(v128.load(at)), f32x4.splat(limit))));
}
