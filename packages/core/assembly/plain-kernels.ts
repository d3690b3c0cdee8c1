// The functions of kernels.ts, which describes them, for a CPU that has no SIMD.

export function at(pointer: usize, index: i32): f32 {
  return load<f32>(pointer + usize(index << 2));
}

export function put(pointer: usize, index: i32, value: f32): void {
  store<f32>(pointer + usize(index << 2), value);
}

function dot(a: usize, b: usize, count: i32): f32 {
  let sum: f32 = 0;
  for (let k = 0; k < count; k++) sum += at(a, k) * at(b, k);
  return sum;
}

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
  for (let i = 0; i < count; i++) {
    const position = (firstOutput + f64(i)) * step;
    const whole = floor(position);
    const row = i32(nearest((position - whole) * f64(phases)));
    put(output, i, dot(input + usize(i32(whole - inputStart) << 2), table + usize((row * taps) << 2), taps));
  }
}

export function complexFir(input: usize, table: usize, taps: i32, stride: i32, output: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const window = input + usize((i * stride) << 2);
    put(output, 2 * i, dot(window, table, taps));
    put(output, 2 * i + 1, dot(window, table + usize(taps << 2), taps));
  }
}

export function powerSpectrum(frame: usize, tables: usize, work: usize, size: i32, output: usize, bins: i32): void {
  const bytes = usize(size) << 2;
  for (let n = 0; n < 2 * size; n++) put(work, (n >> 1) + (n & 1) * size, at(frame, n) * at(tables, n));
  fft(work, work + bytes, tables + 2 * bytes, tables + 3 * bytes, size);
  put(output, 0, 0);
  for (let bin = 1; bin < bins; bin++) {
    const own = load<i32>(tables + 6 * bytes + usize(bin << 2));
    const mirror = load<i32>(tables + 7 * bytes - usize(bin << 2));
    const cos = at(tables, 4 * size + bin);
    const sin = at(tables, 5 * size + bin);
    const oddRe = at(work, size + own) + at(work, size + mirror);
    const oddIm = at(work, mirror) - at(work, own);
    const re = at(work, own) + at(work, mirror) + (cos * oddRe + sin * oddIm);
    const im = at(work, size + own) - at(work, size + mirror) + (cos * oddIm - sin * oddRe);
    put(output, bin, 0.25 * (re * re + im * im));
  }
}

export function fft(re: usize, im: usize, cos: usize, sin: usize, size: i32): void {
  for (let half = size >> 1; half >= 1; half >>= 1) {
    for (let top = 0; top < size; top++) {
      if (top & half) continue;
      const k = top & (half - 1);
      const bottom = top + half;
      const diffRe = at(re, top) - at(re, bottom);
      const diffIm = at(im, top) - at(im, bottom);
      // The table has no twiddles for the last two stages, which are 1 and −i.
      const c: f32 = half >= 4 ? at(cos, half + k) : k === 0 ? 1 : 0;
      const s: f32 = half >= 4 ? at(sin, half + k) : k === 0 ? 0 : -1;
      put(re, top, at(re, top) + at(re, bottom));
      put(im, top, at(im, top) + at(im, bottom));
      put(re, bottom, diffRe * c - diffIm * s);
      put(im, bottom, diffRe * s + diffIm * c);
    }
  }
}

export function fromInt16(input: usize, output: usize, count: i32): void {
  for (let n = 0; n < count; n++) put(output, n, f32(load<i16>(input + usize(n << 1))) / 32768);
}

export function freshPeak(power: usize, earlier: usize, wanted: usize, count: i32, growth: f32, output: usize): void {
  let total: f32 = 0;
  let top: f32 = 0;
  let topAt = 0;
  for (let bin = 0; bin < count; bin++) {
    const here = at(power, bin);
    const fresh = max<f32>(0, here - growth * at(earlier, bin));
    const peak: f32 = here >= at(power, bin - 1) && here > at(power, bin + 1) ? fresh : 0;
    if (peak * at(wanted, bin) > top) {
      top = peak * at(wanted, bin);
      topAt = bin;
    }
    total += fresh;
    put(earlier, bin, peak);
  }
  let rival: f32 = 0;
  for (let bin = 0; bin < count; bin++) if (bin !== topAt) rival = max<f32>(rival, at(earlier, bin));
  put(output, 0, total);
  put(output, 1, top);
  put(output, 2, f32(topAt));
  put(output, 3, rival);
}

export function blockLevels(input: usize, length: i32, count: i32, output: usize): void {
  for (let block = 0; block < count; block++) {
    let mean: f32 = 0;
    for (let n = block * length; n < (block + 1) * length; n++) mean += at(input, n) / f32(length);
    let power: f32 = 0;
    let peak: f32 = 0;
    for (let n = block * length; n < (block + 1) * length; n++) {
      const off = at(input, n) - mean;
      power += off * off;
      peak = max(peak, abs(off));
    }
    put(output, 3 * block, mean);
    put(output, 3 * block + 1, power / f32(length));
    put(output, 3 * block + 2, peak);
  }
}

export function extremes(input: usize, count: i32, output: usize): void {
  let low = at(input, 0);
  let high = low;
  for (let n = 1; n < count; n++) {
    low = min(low, at(input, n));
    high = max(high, at(input, n));
  }
  put(output, 0, low);
  put(output, 1, high);
}

export function zeroWild(values: usize, count: i32, limit: f32): void {
  for (let n = 0; n < count; n++) if (!(abs(at(values, n)) < limit)) put(values, n, 0);
}
