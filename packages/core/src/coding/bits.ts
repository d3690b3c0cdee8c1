/** Bits as the characters 0 and 1, in the order sent. */
export type Bits = string;

/** Which bit of a digit is sent first. */
export const DIGIT_ORDERS = ["low-first", "high-first"] as const;
export type DigitOrder = (typeof DIGIT_ORDERS)[number];

export function reverse(bits: Bits): Bits {
  return [...bits].reverse().join("");
}

/** Highest bit first. */
export function toBits(value: number, width: number): Bits {
  return value.toString(2).padStart(width, "0");
}

export function fromBits(bits: Bits): number {
  return Number.parseInt(bits, 2);
}

/** Whole groups of `size` characters; a shorter rest is left out. */
export function groups(text: string, size: number): string[] {
  return Array.from({ length: Math.floor(text.length / size) }, (_, i) => text.slice(i * size, (i + 1) * size));
}

export function digitsToBits(digits: string, order: DigitOrder = "low-first"): Bits {
  const nibbles = [...digits].map((digit) => toBits(Number.parseInt(digit, 16), 4));
  return (order === "low-first" ? nibbles.map(reverse) : nibbles).join("");
}

export function bitsToDigits(bits: Bits, order: DigitOrder = "low-first"): string {
  return groups(bits, 4)
    .map((nibble) => fromBits(order === "low-first" ? reverse(nibble) : nibble).toString(16))
    .join("")
    .toUpperCase();
}

/** 1 for an odd number of ones. */
export function parity(bits: Bits): number {
  return bits.replaceAll("0", "").length & 1;
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const inverted = (bits: Bits): Bits => bits.replace(/./g, (bit) => (bit === "1" ? "0" : "1"));

/** Of log-likelihood ratios, in which positive is 1. */
export function hardBits(soft: ArrayLike<number>): Bits {
  let bits = "";
  for (let i = 0; i < soft.length; i++) bits += soft[i] > 0 ? "1" : "0";
  return bits;
}
