// The functions of ffsk-kernels.ts, which describes them, for a CPU that has no SIMD.

import { at, put } from "./plain-kernels";

function toneEnergy(input: usize, dc: f32, table: usize): f32 {
  let re: f32 = 0;
  let im: f32 = 0;
  for (let k = 0; k < 8; k++) {
    re += (at(input, k) - dc) * at(table, k);
    im += (at(input, k) - dc) * at(table, 8 + k);
  }
  return re * re + im * im;
}

export function bitEnergies(input: usize, filters: usize, count: i32, output: usize, rowBytes: usize): void {
  for (let n = 0; n < count; n++) {
    const bit = input + usize(n << 2);
    let dc: f32 = 0;
    for (let k = 0; k < 8; k++) dc += at(bit, k) / 8;
    let total: f32 = 4e-10 * dc * dc + 1e-20;
    for (let k = 0; k < 8; k++) total += (at(bit, k) - dc) * (at(bit, k) - dc);
    const one = toneEnergy(bit, dc, filters);
    const zero = toneEnergy(bit, dc, filters + 64);
    let clue = max<f32>(max(one, zero) / total, 0.01);
    for (let squarings = 0; squarings < 3; squarings++) clue *= clue;
    put(output, n, one);
    put(output + rowBytes, n, zero);
    put(output + 2 * rowBytes, n, total);
    put(output + 3 * rowBytes, n, clue);
  }
}

export function axisStrength(input: usize, count: i32, reach: i32, sums: usize, output: usize): void {
  memory.fill(sums, 0, 64);
  for (let n = 0; n < 2 * count; n += 2) {
    const re = at(input, n);
    const im = at(input, n + 1);
    const scale: f32 = 1 / (re * re + im * im + 1e-30);
    put(sums, n + 16, at(sums, n) + (re * re - im * im) * scale);
    put(sums, n + 17, at(sums, n + 1) + 2 * re * im * scale);
  }
  const side = 8 * reach;
  const values: f32 = f32(reach << 1) + 1;
  for (let n = side; n + side < count; n++) {
    const re = at(sums, 2 * (n + side) + 16) - at(sums, 2 * (n - side));
    const im = at(sums, 2 * (n + side) + 17) - at(sums, 2 * (n - side) + 1);
    put(output, n, (2 * (re * re + im * im)) / (values * values));
  }
}

function chained(clue: usize, scores: usize, n: i32, length: i32): f32 {
  return (n >= length ? at(scores, n - length) : 0) + (at(clue, n) * f32(length)) / 8;
}

export function chainBits(clue: usize, count: i32, slipPenalty: f32, scores: usize, lengths: usize): void {
  for (let n = 0; n < count; n++) {
    put(scores, n, chained(clue, scores, n, 8));
    put(lengths, n, 8);
    for (let length = 7; length <= 9; length += 2) {
      const slipped = chained(clue, scores, n, length) - slipPenalty;
      if (slipped <= at(scores, n)) continue;
      put(scores, n, slipped);
      put(lengths, n, f32(length));
    }
  }
}

export function matchSymbols(input: usize, symbols: usize, length: i32, count: i32, output: usize): void {
  for (let n = 0; n < count; n++) {
    let sumRe: f32 = 0;
    let sumIm: f32 = 0;
    let energy: f32 = 2e-20;
    for (let k = 0; k < length; k++) {
      const re = at(input, 2 * n + 8 * k);
      const im = at(input, 2 * n + 8 * k + 1);
      sumRe += at(symbols, k) * re;
      sumIm += at(symbols, k) * im;
      energy += re * re + im * im;
    }
    put(output, n, (sumRe * sumRe + sumIm * sumIm) / (energy * f32(length)));
  }
}
