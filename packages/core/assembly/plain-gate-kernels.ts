// The functions of gate-kernels.ts, which describes them, for a CPU that has no SIMD.

import { at, put } from "./plain-kernels";

function size(re: f32, im: f32): f32 {
  return sqrt(re * re + im * im);
}

export function gateBlocks(filtered: usize, count: i32, output: usize): void {
  for (let block = 0; block < count; block++) {
    const input = filtered + usize(128 * block);
    const values = output + usize(32 * block);
    memory.fill(values, 0, 32);
    let allPower: f32 = 0;
    for (let odd = 0; odd < 2; odd++) {
      let power: f32 = 1e-30;
      let level: f32 = 1e-17;
      for (let n = 2 * odd; n < 32; n += 4) {
        const re = at(input, n);
        const im = at(input, n + 1);
        power += re * re + im * im;
        level += size(re, im);
        for (let k = 0; k < 4; k++) {
          const part: f32 = k & 1 ? 2 * re * im : re * re - im * im;
          put(values, k, at(values, k) + (odd && k >= 2 ? -part : part));
        }
      }
      put(values, 4 + odd, min<f32>(1, (8 * power) / (level * level) - 1));
      allPower += power;
    }
    for (let k = 0; k < 4; k++) put(values, k, at(values, k) / allPower);
    measureTurns(input, values);
  }
}

function measureTurns(input: usize, values: usize): void {
  let centred: f32 = 0;
  let turnRe: f32 = 0;
  let turnIm: f32 = 0;
  for (let bit = input; bit < input + 128; bit += 16) {
    const scale: f32 = 1 / (size(at(bit, 0), at(bit, 1)) * size(at(bit, 2), at(bit, 3)) + 1e-30);
    const halfRe = (at(bit, 2) * at(bit, 0) + at(bit, 3) * at(bit, 1)) * scale;
    const halfIm = (at(bit, 3) * at(bit, 0) - at(bit, 2) * at(bit, 1)) * scale;
    turnRe += halfRe * halfRe - halfIm * halfIm;
    turnIm += 2 * halfRe * halfIm;
    centred += halfRe + halfIm;
  }
  put(values, 6, size(turnRe, turnIm) / 8);
  put(values, 7, centred / (-8 * Mathf.SQRT2));
}

/** `clock` is -1, 0 or 1. */
function lineStrength(line: usize, turns: usize, clock: i32): f32 {
  let re: f32 = 0;
  let im: f32 = 0;
  for (let n = 0; n < 7 * 8; n += 8) {
    const cos: f32 = clock ? at(turns, n) : 1;
    const sin = f32(clock) * at(turns, n + 4);
    re += at(line, n) * cos - at(line, n + 1) * sin;
    im += at(line, n + 1) * cos + at(line, n) * sin;
  }
  return size(re, im);
}

export function gateWindows(blocks: usize, turns: usize, count: i32, output: usize): void {
  for (let first = 0; first < count; first++) {
    const window = blocks + usize(32 * first);
    for (let k = 0; k < 4; k++) {
      let total: f32 = 0;
      for (let n = 4 + k; n < 7 * 8; n += 8) total += at(window, n);
      put(output, 5 * first + k, total / 7);
    }
    let lines: f32 = 0;
    for (let clock = -1; clock <= 1; clock++)
      lines = max(lines, lineStrength(window, turns, clock) + lineStrength(window + 8, turns + 8, clock));
    put(output, 5 * first + 4, lines / 7);
  }
}
