// POCSAG: two levels of frequency, at 512, 1200 or 2400 Bd, in either polarity.
//
//   576 alternating bits | sync, 8 frames of 2 words | sync, 8 frames of 2 words | …
//
// A word is 21 data bits, 10 BCH bits and even parity. An address word is 0, the upper 18 address bits and 2 function
// bits; its frame gives the lower 3 address bits. A message word is 1 and 20 bits of the message.

import { defineProtocol } from "../../call/define-protocol.js";
import { FLAG, NUMBER, oneOf, TEXT } from "../../call/fields.js";
import { FUNCTION_LETTERS, functionCodeOf } from "./code-word.js";
import { PocsagDecoder, type PocsagOptions } from "./decoder.js";
import { modulatePocsag, type OutgoingPage, parsePage, pocsagBits } from "./encoder.js";
import { ADDRESS_DIGITS, POCSAG_PATTERNS, type PocsagSuffix } from "./patterns.js";
import type { PocsagCall, PocsagRejection } from "./record.js";
import { POCSAG_FLAGS, POCSAG_SETTINGS } from "./settings.js";

/** For an express text that begins in time to be sent and read. */
const TEXT_READ_S = 3;

export const pocsag = defineProtocol<{
  call: PocsagCall;
  rejection: PocsagRejection;
  options: PocsagOptions;
  outgoing: OutgoingPage;
  suffix: PocsagSuffix;
}>({
  name: "pocsag",
  label: "POCSAG",
  isOnByDefault: true,
  address: { decimalDigits: ADDRESS_DIGITS },
  bareLength: ADDRESS_DIGITS,

  settings: POCSAG_SETTINGS,
  flags: POCSAG_FLAGS,

  reception: {
    createDecoder: (sink, options) => new PocsagDecoder(sink, options),
    reasons: {
      "lost-address": { en: "a message whose address was unreadable", de: "eine Nachricht mit unlesbarer Adresse" },
    },
  },

  record: {
    fields: {
      function: oneOf(0, 1, 2, 3),
      functionLabel: TEXT,
      baud: NUMBER,
      kind: oneOf("text", "numeric", "tone-only"),
      express: FLAG,
      expressPart: oneOf("start", "address", "text"),
      expressWait: NUMBER,
      otherText: TEXT,
      unreadable: FLAG,
      rawText: TEXT,
      bits: TEXT,
    },
    fromDigits: (digits, extra = "a") => {
      if (!/^\d+$/.test(digits) || !/^[0-3a-d]$/i.test(extra)) return undefined;
      const code = functionCodeOf(extra);
      return { protocol: "pocsag", address: digits, function: code, functionLabel: FUNCTION_LETTERS[code] };
    },
    identity: (call) => [call.function],
    describe: ({ functionLabel }, language) => [
      functionLabel && `${{ en: "function", de: "Unteradresse" }[language]} ${functionLabel}`,
    ],
    textWait: ({ expressPart, expressWait }) => (expressPart === "address" ? expressWait : undefined),
    functionOf: (call) => FUNCTION_LETTERS[call.function ?? -1]?.toUpperCase(),
    completes: (call, earlier) => {
      const isItsText = call.expressPart === "text" || (call.express && call.address === earlier.address);
      return isItsText && earlier.expressPart === "address" ? (earlier.expressWait ?? 0) + TEXT_READ_S : undefined;
    },
    marks: { express: { en: "express alarm", de: "Expressalarm" }, unreadable: { en: "unreadable", de: "unlesbar" } },
  },

  patterns: POCSAG_PATTERNS,

  names: {
    headings: ["ric", "pocsag", "capcode"],
    subaddress: {
      letters: FUNCTION_LETTERS.toUpperCase(),
      headings: ["sub", "subric", "subadresse", "unteradresse", "funktion", "function", "fkt"],
    },
    // Lists that serve FLEX too fill an address to nine digits.
    form: /^(00)?\d{1,7}[A-D]?$/,
    spellings: ({ address, functionLabel = "" }) => [address + functionLabel.toUpperCase(), address, `00${address}`],
  },

  encoder: {
    examples: ["1234567/d@1200:Text"],
    parse: parsePage,
    textOf: ({ address, function: code = 3, baud = 1200, text }) =>
      `${address}/${code}@${baud}${text === undefined ? "" : `:${text}`}`,
    modulate: (page, rateHz) => modulatePocsag(pocsagBits([page]), page.baud, rateHz),
  },
});
