import { LabelledError } from "../../base/labels.js";
import { type Bits, bitsToDigits, type DigitOrder, digitsToBits } from "../../coding/bits.js";
import { degreeOf, parsePolynomial } from "../../coding/crc.js";
import { parityCheckOf } from "../../coding/trellis.js";
import type { FrameFormat } from "../../modems/msk/frame.js";
import { type AffineCode, AffineSpace } from "./affine-code.js";
import { BIT_ORDERS, type CrcCode, crcCheckBits, PARITIES } from "./crc-code.js";
import { BODY_BITS, CHECK_BITS, DATA_BITS, PREAMBLE_BITS, provenOrder, SYNC_BITS } from "./telegram.js";

/** The parts of a ZVEI or VDEW frame that are not published. */
export interface FrameProfile {
  version: 1;
  name: string;
  /** The last eight bits before the sync word. */
  preamble: Bits;
  sync: Bits;
  /** While undecided, low bit first is used unless a telegram's digits say otherwise. */
  digitOrder: DigitOrder | "undecided";
  check: CrcCode | AffineCode;
}

export const USUAL_PREAMBLE = "10101010";

/** Made up for the demo and the tests. No real network is known to use it. */
export const EXAMPLE_PROFILE: FrameProfile = {
  version: 1,
  name: "Example (made up, not the ZVEI standard)",
  preamble: USUAL_PREAMBLE,
  sync: "1100001101110100",
  digitOrder: "low-first",
  check: {
    kind: "crc",
    polynomial: "x^8+x^2+x+1",
    dataOrder: "as-sent",
    checkOrder: "as-sent",
    parity: "none",
    offset: "01010110",
  },
};

/** A profile made ready for reading and writing frames. */
export class ZveiFraming {
  readonly format: FrameFormat;
  readonly checkBits: (data: Bits) => Bits;
  /** Whether the check bits of this data are known. */
  readonly covers: (data: Bits) => boolean;

  constructor(readonly profile: FrameProfile) {
    const { check } = profile;
    if (check.kind === "crc") {
      this.checkBits = (data) => crcCheckBits(check, data);
      this.covers = () => true;
    } else {
      const space = new AffineSpace(check.words);
      this.checkBits = (data) => space.checkBits(data);
      this.covers = (data) => space.covers(data);
    }
    this.format = {
      header: profile.preamble + profile.sync,
      check: parityCheckOf(DATA_BITS, this.checkBits),
      hasClosingBit: false,
    };
  }

  digitsOf(data: Bits): string {
    const { digitOrder } = this.profile;
    return bitsToDigits(data, digitOrder === "undecided" ? provenOrder(data) : digitOrder);
  }

  bodyOf(digits: string): Bits {
    const data = digitsToBits(digits, this.profile.digitOrder === "high-first" ? "high-first" : "low-first");
    return data + this.checkBits(data);
  }

  /** A whole frame, with the longer of the two preambles in use. */
  frameOf(digits: string): Bits {
    return this.profile.preamble + this.format.header + this.bodyOf(digits);
  }
}

/** Reads a profile from JSON text or a parsed value, and names what is wrong with it. */
export function parseProfile(input: unknown): FrameProfile {
  let value = input;
  try {
    if (typeof input === "string") value = JSON.parse(input);
  } catch (error) {
    throw new LabelledError(
      `the frame profile is not valid JSON (${(error as Error).message})`,
      `das Rahmenprofil ist kein gültiges JSON (${(error as Error).message})`,
    );
  }
  const { version, name, preamble = USUAL_PREAMBLE, sync, digitOrder, check } = (value ?? {}) as Partial<FrameProfile>;
  demand(version === 1, "version", `1, the only one that this release reads, and is ${JSON.stringify(version)}`);
  demand(isBits(preamble, PREAMBLE_BITS), "preamble", `${PREAMBLE_BITS} bits`);
  demand(isBits(sync, SYNC_BITS), "sync", `${SYNC_BITS} bits, written as 0 and 1`);
  demandOneOf(digitOrder, ["low-first", "high-first", "undecided"] as const, "digitOrder");
  return { version, name: String(name ?? ""), preamble, sync, digitOrder, check: parseCheck(check) };
}

function parseCheck(check: FrameProfile["check"] | undefined): FrameProfile["check"] {
  demand(check?.kind === "crc" || check?.kind === "affine", "check.kind", "crc or affine");
  if (check.kind === "affine") {
    const { words } = check;
    const valid = Array.isArray(words) && words.length > 0 && words.length <= DATA_BITS + 1;
    demand(valid && words.every((word) => isBits(word, BODY_BITS)), "check.words", "1 to 33 words of 40 bits");
    return { kind: "affine", words };
  }
  const { polynomial, dataOrder, checkOrder, parity, offset } = check;
  demandOneOf(dataOrder, Object.keys(BIT_ORDERS), "check.dataOrder");
  demandOneOf(checkOrder, Object.keys(BIT_ORDERS), "check.checkOrder");
  demandOneOf(parity, PARITIES, "check.parity");
  demand(isBits(offset, CHECK_BITS), "check.offset", `${CHECK_BITS} bits`);
  const degree = parity === "none" ? CHECK_BITS : CHECK_BITS - 1;
  demand(degreeOf(parsePolynomial(String(polynomial))) === degree, "check.polynomial", `of degree ${degree}`);
  return { kind: "crc", polynomial, dataOrder, checkOrder, parity, offset };
}

function isBits(value: unknown, length: number): value is Bits {
  return typeof value === "string" && value.length === length && /^[01]+$/.test(value);
}

function demand(holds: boolean, field: string, expectation: string): asserts holds {
  if (!holds)
    throw new LabelledError(
      `in the frame profile, "${field}" must be ${expectation}`,
      `im Rahmenprofil hat „${field}“ einen falschen Wert`,
    );
}

function demandOneOf<T>(value: unknown, choices: readonly T[], field: string): asserts value is T {
  demand(choices.includes(value as T), field, `one of ${choices.join(", ")}`);
}
