// The FFSK modem's work on every sample, four samples at a time. A bit has 8 samples. Pointers are as in kernels.ts, and
// each array has room up to the next multiple of 4.

function weigh(a: v128, b: v128, c: v128, d: v128, taps: usize): v128 {
  const outer = f32x4.add(f32x4.mul(a, v128.load32_splat(taps)), f32x4.mul(b, v128.load32_splat(taps, 4)));
  const inner = f32x4.add(f32x4.mul(c, v128.load32_splat(taps, 8)), f32x4.mul(d, v128.load32_splat(taps, 12)));
  return f32x4.add(outer, inner);
}

function squares(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.mul(a, a), f32x4.mul(b, b));
}

/**
 * For the bit that begins at each sample: the energy of each tone, all energy but DC, and the stronger tone's share to the
 * eighth power. `filters` are two tables as for `complexFir`, with even real taps and odd imaginary ones.
 */
export function bitEnergies(input: usize, filters: usize, count: i32, output: usize, rowBytes: usize): void {
  for (let at: usize = 0; at < usize(count) << 2; at += 16) {
    const x = input + at;
    let even0 = f32x4.add(v128.load(x), v128.load(x, 28));
    let even1 = f32x4.add(v128.load(x, 4), v128.load(x, 24));
    let even2 = f32x4.add(v128.load(x, 8), v128.load(x, 20));
    let even3 = f32x4.add(v128.load(x, 12), v128.load(x, 16));
    const odd0 = f32x4.sub(v128.load(x), v128.load(x, 28));
    const odd1 = f32x4.sub(v128.load(x, 4), v128.load(x, 24));
    const odd2 = f32x4.sub(v128.load(x, 8), v128.load(x, 20));
    const odd3 = f32x4.sub(v128.load(x, 12), v128.load(x, 16));
    const dc = f32x4.mul(f32x4.add(f32x4.add(even0, even1), f32x4.add(even2, even3)), f32x4.splat(0.25));
    even0 = f32x4.sub(even0, dc);
    even1 = f32x4.sub(even1, dc);
    even2 = f32x4.sub(even2, dc);
    even3 = f32x4.sub(even3, dc);
    const oneRe = inline.always(weigh(even0, even1, even2, even3, filters));
    const oneIm = inline.always(weigh(odd0, odd1, odd2, odd3, filters + 32));
    const zeroRe = inline.always(weigh(even0, even1, even2, even3, filters + 64));
    const zeroIm = inline.always(weigh(odd0, odd1, odd2, odd3, filters + 96));
    const one = inline.always(squares(oneRe, oneIm));
    const zero = inline.always(squares(zeroRe, zeroIm));
    const evens = f32x4.add(inline.always(squares(even0, even1)), inline.always(squares(even2, even3)));
    const odds = f32x4.add(inline.always(squares(odd0, odd1)), inline.always(squares(odd2, odd3)));
    // Covers the error of rounding, so that bare DC and silence have no purity.
    const rounding = f32x4.add(f32x4.mul(f32x4.mul(dc, dc), f32x4.splat(1e-10)), f32x4.splat(1e-20));
    const total = f32x4.add(f32x4.mul(f32x4.add(evens, odds), f32x4.splat(0.5)), rounding);
    // The floor keeps the powers from becoming denormal, and so slow.
    let clue = f32x4.pmax(f32x4.div(f32x4.pmax(one, zero), total), f32x4.splat(0.01));
    clue = f32x4.mul(clue, clue);
    clue = f32x4.mul(clue, clue);
    v128.store(output + at, one);
    v128.store(output + rowBytes + at, zero);
    v128.store(output + 2 * rowBytes + at, total);
    v128.store(output + 3 * rowBytes + at, f32x4.mul(clue, clue));
  }
}

/**
 * How well the interleaved values of `input`, a bit apart and `reach` bits to either side, lie on one axis: 2 where all
 * do. `sums` is work space of 2 × (`count` + 8) values. The first and last `reach` bits of `output` are left alone.
 */
export function axisStrength(input: usize, count: i32, reach: i32, sums: usize, output: usize): void {
  const bytes = usize(count) << 2;
  memory.fill(sums, 0, 64);
  for (let at: usize = 0; at < 2 * bytes; at += 32) {
    const low = v128.load(input + at);
    const high = v128.load(input + at, 16);
    const re = f32x4.shuffle(low, high, 0, 2, 4, 6);
    const im = f32x4.shuffle(low, high, 1, 3, 5, 7);
    const scale = f32x4.div(f32x4.splat(1), f32x4.add(inline.always(squares(re, im)), f32x4.splat(1e-30)));
    const squaredRe = f32x4.mul(f32x4.sub(f32x4.mul(re, re), f32x4.mul(im, im)), scale);
    const squaredIm = f32x4.mul(f32x4.mul(f32x4.add(re, re), im), scale);
    v128.store(sums + at, f32x4.add(v128.load(sums + at), squaredRe), 64);
    v128.store(sums + at, f32x4.add(v128.load(sums + at, 16), squaredIm), 80);
  }
  const side = usize(reach) << 5;
  const values: f32 = f32(reach << 1) + 1;
  const gain = f32x4.splat(2 / (values * values));
  for (let at = side; at + side < bytes; at += 16) {
    const before = sums + 2 * (at - side);
    const after = sums + 2 * (at + side) + 64;
    const re = f32x4.sub(v128.load(after), v128.load(before));
    const im = f32x4.sub(v128.load(after, 16), v128.load(before, 16));
    v128.store(output + at, f32x4.mul(gain, inline.always(squares(re, im))));
  }
}

/**
 * The best score of a chain of bits of 7, 8 or 9 samples that ends at each sample, and the length of its last bit.
 * A short bit earns less, or the chain would gain by packing in more bits.
 */
export function chainBits(clue: usize, count: i32, slipPenalty: f32, scores: usize, lengths: usize): void {
  const penalty = f32x4.splat(slipPenalty);
  let oldest = f32x4.splat(0);
  let older = oldest;
  let latest = oldest;
  for (let at: usize = 0; at < usize(count) << 2; at += 16) {
    const here = v128.load(clue + at);
    const even = f32x4.add(older, here);
    const short = f32x4.add(
      f32x4.shuffle(older, latest, 1, 2, 3, 4),
      f32x4.sub(f32x4.mul(here, f32x4.splat(0.875)), penalty),
    );
    const long = f32x4.add(
      f32x4.shuffle(oldest, older, 3, 4, 5, 6),
      f32x4.sub(f32x4.mul(here, f32x4.splat(1.125)), penalty),
    );
    const length = v128.bitselect(f32x4.splat(7), f32x4.splat(8), f32x4.gt(short, even));
    const better = f32x4.pmax(even, short);
    oldest = older;
    older = latest;
    latest = f32x4.pmax(better, long);
    v128.store(scores + at, latest);
    v128.store(lengths + at, v128.bitselect(f32x4.splat(9), length, f32x4.gt(long, better)));
  }
}

/** The share of the energy that `symbols` explain from each of `count` interleaved values on, at four values a bit. */
export function matchSymbols(input: usize, symbols: usize, length: i32, count: i32, output: usize): void {
  for (let at: usize = 0; at < usize(count) << 2; at += 16) {
    let low = f32x4.splat(0);
    let high = low;
    let lowEnergy = f32x4.splat(1e-20);
    let highEnergy = lowEnergy;
    for (let k: usize = 0; k < usize(length) << 2; k += 4) {
      const symbol = v128.load32_splat(symbols + k);
      const first = v128.load(input + 2 * at + 8 * k);
      const second = v128.load(input + 2 * at + 8 * k, 16);
      low = f32x4.add(low, f32x4.mul(symbol, first));
      high = f32x4.add(high, f32x4.mul(symbol, second));
      lowEnergy = f32x4.add(lowEnergy, f32x4.mul(first, first));
      highEnergy = f32x4.add(highEnergy, f32x4.mul(second, second));
    }
    const match = inline.always(squares(f32x4.shuffle(low, high, 0, 2, 4, 6), f32x4.shuffle(low, high, 1, 3, 5, 7)));
    const energy = f32x4.add(
      f32x4.shuffle(lowEnergy, highEnergy, 0, 2, 4, 6),
      f32x4.shuffle(lowEnergy, highEnergy, 1, 3, 5, 7),
    );
    v128.store(output + at, f32x4.div(match, f32x4.mul(energy, f32x4.splat(f32(length)))));
  }
}
