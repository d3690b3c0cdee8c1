// MDC-1200, Motorola's unit identity and emergency burst, on FFSK. A bit that equals the one before is 1200 Hz.
//
//   55 55 … | 07 09 2A 44 6F | 112 interleaved bits: op, argument, unit (2), CRC (2), 00, and a parity bit for each bit
//
// The CRC is x¹⁶+x¹²+x⁵+1, inverted, over the first four bytes. The parity bits make a convolutional code, which is decoded
// from soft decisions. Ops 35 and 55 have a second block at once, which ends with the caller.

import { same } from "../../base/labels.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { FLAG, hexDigits, TEXT } from "../../call/fields.js";
import { literally } from "../../call/places.js";
import { MSK } from "../../modems/msk/modem.js";
import type { MskRejection } from "../../modems/msk/rejections.js";
import { modulateMsk } from "../../modems/msk/signal.js";
import { mdcBits } from "./frame.js";
import { MdcReader } from "./reader.js";
import { hasSecondBlock, isEmergency, isRoutine, type MdcCall, MEANINGS, UNKNOWN } from "./record.js";

const EMERGENCY = "0081";
const IDENTITY = "0180";
const codeOf = (text: string): string => (/^(emergency|notruf)$/i.test(text) ? EMERGENCY : text.toUpperCase());

function inWords({ label, op = "", argument, caller }: Partial<MdcCall>, language: "en" | "de"): string {
  const numbers = MEANINGS[op + argument] ? "" : MEANINGS[op] ? argument : `${op} ${argument}`;
  return [label, label && numbers, caller && `${{ en: "from", de: "von" }[language]} ${caller}`]
    .filter(Boolean)
    .join(" ");
}

export const mdc1200 = defineProtocol<{
  call: MdcCall;
  rejection: MskRejection;
  outgoing: { protocol: "mdc1200"; blocks: string[] };
  /** An op, with or without its argument. */
  suffix: { opCode?: string };
}>({
  name: "mdc1200",
  label: "MDC-1200",
  address: { hexDigits: 4 },

  reception: { modem: MSK, createReader: (emit, { language = "en" }) => new MdcReader(emit, language) },

  record: {
    fields: {
      digits: hexDigits(8),
      op: hexDigits(2),
      argument: hexDigits(2),
      label: TEXT,
      emergency: FLAG,
      acknowledgement: FLAG,
      caller: TEXT,
    },
    labels: { label: [...Object.values(MEANINGS), UNKNOWN] },
    describe: (call, language) => [inWords(call, language)],
    inWords,
    gravityOf: ({ op = "", argument }) =>
      isEmergency(op + argument) ? "emergency" : isRoutine(op + argument) ? "routine" : undefined,
    partsOf: ({ address }) => [address],
  },

  patterns: {
    aliases: ["mdc"],
    parts: [{ name: { en: "unit", de: "Gerät" }, length: 4 }],
    suffix: {
      what: { en: "emergency or an op", de: "notruf oder ein Op-Code" },
      parse: (text) => (/^([0-9A-F]{2}){1,2}$/.test(codeOf(text)) ? { opCode: codeOf(text) } : undefined),
      fits: ({ opCode = "" }, { op = "", argument }) =>
        isEmergency(opCode) ? isEmergency(op + argument) : (op + argument).startsWith(opCode),
      explain: ({ opCode }) => [
        { en: "op", de: "Op-Code" },
        opCode ? (MEANINGS[opCode] ?? same(opCode)) : { en: "any", de: "beliebig" },
      ],
    },
    scopesFor: ({ address }) => [
      {
        label: { en: "every burst of this unit", de: "jede Aussendung dieses Geräts" },
        pattern: `mdc1200:${literally(address)}`,
      },
      {
        label: { en: "only its emergency", de: "nur sein Notruf" },
        pattern: `mdc1200:${literally(address)}/emergency`,
      },
    ],
  },

  names: { headings: ["mdc1200", "mdc"] },

  encoder: {
    examples: ["1828", "1828/emergency", "1828/3589/0042"],
    parse: (text) => {
      const [unit, typed = IDENTITY, caller = "0000", ...more] = text.toUpperCase().split("/");
      const code = codeOf(typed);
      if (more.length > 0 || ![unit, code, caller].every((part) => /^[0-9A-F]{4}$/.test(part))) return undefined;
      // What a second block holds before the caller is not known.
      return {
        protocol: "mdc1200",
        blocks: [code + unit, ...(hasSecondBlock(code.slice(0, 2)) ? [`0000${caller}`] : [])],
      };
    },
    textOf: ({ address, op, argument, caller }) => [address, op && op + argument, caller].filter(Boolean).join("/"),
    modulate: ({ blocks }, rateHz) => modulateMsk(mdcBits(blocks), rateHz),
  },
});
