// DUP-FEC-2, a short-wave teleprinter: two tones in SSB audio, at 125 or 250 Bd.
//
//   three characters of 8 bits | 2 function bits, 00 for text | 5 inverted Hamming check bits | odd parity
//
// That layout is its sibling's, and assumed. Tones, polarity, polynomial and bit order are not published, so each is found
// in the signal. After a request, the last two blocks are sent again, or three at 250 Bd.

import { LabelledError, same } from "../../base/labels.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { hexDigits, listOf, NUMBER, TEXT } from "../../call/fields.js";
import { ADDRESS, type DupFecCall, DupFecDecoder } from "./decoder.js";
import { modulateDupFec, type OutgoingDupFec, parseDupFec } from "./encoder.js";

export const dupFec2 = defineProtocol<{
  call: DupFecCall;
  outgoing: OutgoingDupFec;
}>({
  name: "dup-fec-2",
  label: "DUP-FEC-2",

  reception: { createDecoder: (sink) => new DupFecDecoder(sink) },

  record: {
    fields: {
      piece: NUMBER,
      blocks: listOf(hexDigits(8)),
      baud: NUMBER,
      tonesHz: listOf(NUMBER),
      polynomial: TEXT,
      bitOrder: TEXT,
    },
    // A text may well say the same twice.
    identity: ({ piece }) => [piece],
    describe: ({ baud, tonesHz }) => [baud !== undefined && `${baud} Bd`, tonesHz && `${tonesHz.join(" / ")} Hz`],
  },

  patterns: {
    address: {
      parse: (text) => {
        if (text === ADDRESS || text === "x") return {};
        throw new LabelledError(
          `it has no addresses: write dup-fec-2:${ADDRESS}`,
          `es hat keine Adressen: dup-fec-2:${ADDRESS} schreiben`,
        );
      },
      fits: () => true,
      explain: () => [[same("Text"), { en: "any", de: "beliebig" }]],
    },
    patternFor: () => `dup-fec-2:${ADDRESS}`,
  },

  names: { headings: [], form: /^ALL$/, spellings: ({ address }) => [address.toUpperCase()] },

  encoder: {
    examples: ["THE QUICK BROWN FOX JUMPS", "125/170:OVER THE LAZY DOG AGAIN"],
    parse: parseDupFec,
    textOf: ({ text = "", baud = 250 }) => `${baud}:${text.replace(/[^ -~\n]/g, "?")}`,
    modulate: modulateDupFec,
  },
});
