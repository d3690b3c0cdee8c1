// Random ZVEI networks. Their checks are worked out with a textbook shift register, apart from the product's code.

import { randomBits, randomDigits } from "./signals.js";

const reversed = (bits) => [...bits].reverse().join("");

function crc(bits, width, polynomial, start) {
  let register = start;
  for (const bit of bits) {
    const feedback = (register >> (width - 1)) ^ Number(bit);
    register = ((register << 1) & ((1 << width) - 1)) ^ (feedback ? polynomial : 0);
  }
  return register;
}

export function randomNetwork(random, { check: ownCheck = undefined, preambleBits = 8 << random.below(2) } = {}) {
  const width = 7 + random.below(2);
  // x^8+1 and its like check next to nothing, so a polynomial has at least one inner term.
  const polynomial = (2 + random.below((1 << width) - 2)) | 1;
  const [start, inversion, parityOffset] = [random.below(1 << width), random.below(1 << width), random.below(2)];
  const [reflectIn, reflectOut, highFirst] = [random.below(2), random.below(2), random.below(2)];
  const sync = `1${randomBits(random, 15)}`;
  const check =
    ownCheck ??
    ((data) => {
      const value = crc(reflectIn ? data.replace(/.{8}/g, reversed) : data, width, polynomial, start) ^ inversion;
      const bits = value.toString(2).padStart(width, "0");
      const sent = reflectOut ? reversed(bits) : bits;
      return width === 8 ? sent : sent + (((data + sent).replaceAll("0", "").length + parityOffset) % 2);
    });
  const body = (digits) => {
    const nibbles = [...digits].map((digit) => Number.parseInt(digit, 16).toString(2).padStart(4, "0"));
    const data = (highFirst ? nibbles : nibbles.map(reversed)).join("");
    return data + check(data);
  };
  return { sync, highFirst, body, frame: (digits) => "10".repeat(preambleBits / 2) + sync + body(digits) };
}

/** Different telegrams of one fleet: only the BAK and the call number vary. */
export function fleet(random, count) {
  const telegrams = new Set();
  while (telegrams.size < count) telegrams.add(`${"1234"[random.below(4)]}A159${randomDigits(random, 3, 10)}`);
  return [...telegrams];
}
