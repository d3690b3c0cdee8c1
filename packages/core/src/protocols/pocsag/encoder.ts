import { LabelledError } from "../../base/labels.js";
import { bchWord } from "../../coding/bch.js";
import { type Bits, toBits } from "../../coding/bits.js";
import { modulateNrz } from "../../modems/nrz/modulator.js";
import { BAUD_RATES, functionCodeOf, IDLE, MAX_ADDRESS, PREAMBLE_BITS, SYNC, WORDS_PER_BATCH } from "./code-word.js";
import { contentBits, isNumericText } from "./content.js";

const PREAMBLE = "10".repeat(PREAMBLE_BITS / 2);

export interface PageToSend {
  address: number;
  functionCode: number;
  /** Digits on function 0 are sent as a numeric message. */
  text?: string;
}

export interface OutgoingPage extends PageToSend {
  protocol: "pocsag";
  baud: number;
}

export function parsePage(typed: string): OutgoingPage | undefined {
  const [, digits, code = "d", baud = "1200", text] =
    /^(\d{1,7})(?:\/([0-3a-d]))?(?:@(\d+))?(?::(.*))?$/is.exec(typed) ?? [];
  if (!digits) return undefined;
  if (!(BAUD_RATES as readonly number[]).includes(Number(baud))) {
    throw new LabelledError(
      `POCSAG runs at ${BAUD_RATES.join(", ")} Bd, not at ${baud}`,
      `POCSAG läuft mit ${BAUD_RATES.join(", ")} Bd, nicht mit ${baud}`,
    );
  }
  return { protocol: "pocsag", address: Number(digits), functionCode: functionCodeOf(code), baud: Number(baud), text };
}

/** One transmission. */
export function pocsagBits(pages: readonly PageToSend[]): Bits {
  const words: Bits[] = [];
  for (const { address, functionCode, text = "" } of pages) {
    if (!(address >= 0 && address <= MAX_ADDRESS))
      throw new LabelledError(`a POCSAG address is at most ${MAX_ADDRESS}`, `eine RIC ist höchstens ${MAX_ADDRESS}`);
    while ((words.length % WORDS_PER_BATCH) >> 1 !== address % 8) words.push(IDLE);
    words.push(bchWord(`0${toBits(address >> 3, 18)}${toBits(functionCode, 2)}`));
    for (const piece of contentBits(text, functionCode === 0 && isNumericText(text))) words.push(bchWord(`1${piece}`));
  }
  do words.push(IDLE);
  while (words.length % WORDS_PER_BATCH !== 0);
  return PREAMBLE + words.map((word, i) => (i % WORDS_PER_BATCH === 0 ? SYNC + word : word)).join("");
}

/** Unit amplitude. A 1 is the lower frequency on the air, and so the lower level. */
export function modulatePocsag(bits: Bits, baud: number, rateHz: number): Float32Array {
  return modulateNrz(
    Array.from(bits, (bit) => (bit === "1" ? -1 : 1)),
    baud,
    rateHz,
  );
}
