// A made-up protocol, which shows that one folder and one line are enough. The test copies it into `protocols/`.
//
// Signal: FFSK. Layout: 8 alternating bits | 16 sync bits | four digits, each low bit first | 8 check bits.
// Check: x⁸+x⁴+x³+x²+1. The first three digits are the unit, and the last is its mood.

import { same } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { hexDigits, required, TEXT } from "../../call/fields.js";
import { form } from "../../call/settings.js";
import { type Bits, bitsToDigits, digitsToBits, toBits } from "../../coding/bits.js";
import { crcRemainder } from "../../coding/crc.js";
import { parityCheckOf } from "../../coding/trellis.js";
import { type FrameReader, receptionOf } from "../../modems/msk/frame-reader.js";
import { MSK } from "../../modems/msk/modem.js";
import type { MskRejection } from "../../modems/msk/rejections.js";
import { modulateMsk } from "../../modems/msk/signal.js";

export interface ToyCall extends BaseCall {
  protocol: "toy";
  digits: string;
  mood: string;
}

const HEADER = "101010101110010010000110";
const checkBits = (data: Bits): Bits => toBits(crcRemainder(data, 0b100011101), 8);

export const toy = defineProtocol<{
  call: ToyCall;
  rejection: MskRejection;
  options: { oddMood?: string };
  outgoing: { protocol: "toy"; digits: string };
  suffix: { mood?: string };
}>({
  name: "toy",
  label: "Toy",
  address: { hexDigits: 3 },
  settings: form({ oddMood: { kind: "text", label: same("Odd mood"), value: "grumpy" } }, ({ oddMood }) => ({
    oddMood,
  })),
  flags: { mood: { value: "WORD", help: { decode: "the toy's odd mood" }, read: ([oddMood]) => ({ oddMood }) } },
  reception: {
    modem: MSK,
    createReader: (emit, { oddMood = "grumpy" }): FrameReader => ({
      formats: [{ header: HEADER, check: parityCheckOf(16, checkBits), hasClosingBit: false }],
      faultOf: () => undefined,
      take: (frame) => {
        const digits = bitsToDigits(frame.body.slice(0, 16));
        const mood = Number.parseInt(digits[3], 16) % 2 ? oddMood : "calm";
        const call: ToyCall = { protocol: "toy", address: digits.slice(0, 3), digits, mood, ...receptionOf(frame) };
        emit(call);
        return undefined;
      },
    }),
  },
  record: { fields: { digits: required(hexDigits(4)), mood: TEXT }, describe: ({ mood }) => [mood && `feels ${mood}`] },
  patterns: {
    suffix: {
      what: same("a mood"),
      parse: (mood) => ({ mood }),
      fits: ({ mood }, call) => mood === undefined || mood === call.mood,
      explain: ({ mood = "any" }) => [same("mood"), same(mood)],
    },
  },
  encoder: {
    examples: ["1231"],
    parse: (digits) => (/^[0-9A-F]{4}$/.test(digits) ? { protocol: "toy", digits } : undefined),
    textOf: ({ digits }) => `${digits}`,
    modulate: ({ digits }, rateHz) => {
      const data = digitsToBits(digits);
      return modulateMsk(`${"10".repeat(8)}${HEADER}${data}${checkBits(data)}0`, rateHz);
    },
  },
});
