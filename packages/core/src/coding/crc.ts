// Cyclic redundancy checks. A polynomial is a number with a bit for each power.

import { LabelledError } from "../base/labels.js";
import type { Bits } from "./bits.js";

/** The remainder of `bits` × x^width, start value 0. `polynomial` includes its highest power. */
export function crcRemainder(bits: Bits, polynomial: number): number {
  const top = 1 << (31 - Math.clz32(polynomial));
  let remainder = 0;
  for (let i = 0; i < bits.length; i++) {
    remainder = (remainder << 1) ^ (bits[i] === "1" ? top : 0);
    if (remainder & top) remainder ^= polynomial;
  }
  return remainder;
}

/** A CRC of 8 to 32 bits over whole bytes, high bit first and from zero, as FLAC and Ogg have it. */
export function byteCrc(polynomial: number, width: number): (bytes: Uint8Array) => number {
  const aligned = polynomial << (32 - width);
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? aligned : 0);
    return value;
  });
  return (bytes) => {
    let crc = 0;
    for (let n = 0; n < bytes.length; n++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[n]];
    return crc >>> (32 - width);
  };
}

export function parsePolynomial(text: string): number {
  return text.split("+").reduce((value, term) => {
    const power = /^\s*(?:(1)|x(?:\^([2-8]))?)\s*$/.exec(term);
    if (!power)
      throw new LabelledError(
        `"${term}" is no term of a polynomial such as x^8+x^2+x+1`,
        `„${term}“ ist kein Glied eines Polynoms wie x^8+x^2+x+1`,
      );
    return value | (1 << (power[1] ? 0 : Number(power[2] ?? 1)));
  }, 0);
}

export function formatPolynomial(value: number): string {
  return [8, 7, 6, 5, 4, 3, 2, 1, 0]
    .filter((power) => (value >> power) & 1)
    .map((power) => ["1", "x"][power] ?? `x^${power}`)
    .join("+");
}

export function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}
