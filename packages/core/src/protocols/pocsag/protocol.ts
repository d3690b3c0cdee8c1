// POCSAG: two levels straight from the FM discriminator, at 512, 1200 or 2400 Bd, in either polarity.
//
//   576 alternating bits | sync, 8 frames of 2 words | sync, 8 frames of 2 words | …
//
// A word is 21 data bits, 10 BCH bits and even parity. An address word is 0, the upper 18 address bits and 2 function
// bits; its frame gives the lower 3 address bits. A message word is 1 and 20 bits of the message.

import { LabelledError, same } from "../../base/labels.js";
import { FLAG, NUMBER, oneOf, TEXT } from "../../call/fields.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import { choiceOf, form } from "../../call/settings.js";
import { CHARACTER_SETS } from "../../coding/characters.js";
import { FUNCTION_LETTERS, functionCodeOf, isPocsagAddress } from "./code-word.js";
import { CONTENT_MODES } from "./content.js";
import { PocsagDecoder, type PocsagOptions } from "./decoder.js";
import { modulatePocsag, type OutgoingPage, parsePage, pocsagBits } from "./encoder.js";
import { ADDRESS_DIGITS, POCSAG_PATTERNS, type PocsagSuffix } from "./patterns.js";
import type { PocsagCall, PocsagRejection } from "./record.js";

function parseAddresses(text: string): number[] {
  const addresses = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (addresses.every(isPocsagAddress)) return addresses;
  throw new LabelledError("POCSAG addresses, with commas between", "POCSAG-Adressen, durch Kommas getrennt");
}

export const pocsag: ProtocolDefinition<{
  call: PocsagCall;
  rejection: PocsagRejection;
  options: PocsagOptions;
  outgoing: OutgoingPage;
  suffix: PocsagSuffix;
}> = {
  name: "pocsag",
  label: same("POCSAG"),
  isOnByDefault: true,
  bareLength: ADDRESS_DIGITS,

  settings: form(
    {
      characterSet: {
        kind: "choice",
        label: { en: "Characters", de: "Zeichensatz" },
        value: "de",
        choices: {
          de: { en: "German (ÄÖÜäöüß)", de: "deutsch (ÄÖÜäöüß)" },
          us: { en: "US ([\\]{|}~)", de: "US ([\\]{|}~)" },
        },
      },
      content: {
        kind: "choice",
        label: { en: "Messages are", de: "Nachrichten sind" },
        value: "auto",
        choices: {
          auto: { en: "text or digits, by their content", de: "Text oder Ziffern, je nach Inhalt" },
          text: { en: "always text", de: "immer Text" },
          numeric: { en: "always digits", de: "immer Ziffern" },
        },
      },
      expressAddresses: {
        kind: "text",
        label: { en: "Express text to", de: "Expresstext an" },
        hint: {
          en: "The address that carries the text of an express alarm. The text then goes to every address called before it.",
          de: "Die Adresse, die den Text eines Expressalarms trägt. Er geht dann an alle zuvor gerufenen Adressen.",
        },
        value: "",
        check: parseAddresses,
      },
    },
    ({ characterSet, content, expressAddresses }) => ({
      characterSet,
      content,
      expressAddresses: parseAddresses(expressAddresses),
    }),
  ),
  flags: {
    charset: {
      value: "NAME",
      help: { decode: "POCSAG: de (default) or us" },
      read: ([text]) => ({ characterSet: choiceOf(text, CHARACTER_SETS) }),
    },
    content: {
      value: "NAME",
      help: { decode: "POCSAG: auto (default), text or numeric" },
      read: ([text]) => ({ content: choiceOf(text, CONTENT_MODES) }),
    },
    express: {
      value: "ADDRESS",
      help: { decode: "POCSAG: where the text of an express alarm goes; may be given again" },
      multiple: true,
      read: (texts) => ({ expressAddresses: texts.map(Number) }),
    },
  },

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
      expressPart: oneOf("address", "text"),
    },
    fromDigits: (digits, extra = "a") => {
      if (!/^\d+$/.test(digits) || !/^[0-3a-d]$/i.test(extra)) return undefined;
      const code = functionCodeOf(extra);
      return { protocol: "pocsag", address: digits, function: code, functionLabel: FUNCTION_LETTERS[code] };
    },
    identity: (call) => [call.function],
    describe: ({ functionLabel }, language) => [
      functionLabel && `${{ en: "function", de: "Funktion" }[language]} ${functionLabel}`,
    ],
    marks: { express: { en: "express alarm", de: "Expressalarm" } },
  },

  patterns: POCSAG_PATTERNS,

  names: {
    headings: ["ric", "pocsag"],
    form: /^\d{1,7}[A-D]?$/,
    spellings: ({ address, functionLabel = "" }) => [address + functionLabel.toUpperCase(), address],
  },

  encoder: {
    examples: ["1234567/d@1200:Text"],
    parse: parsePage,
    textOf: ({ address, function: code = 3, baud = 1200, text }) =>
      `${address}/${code}@${baud}${text === undefined ? "" : `:${text}`}`,
    modulate: (page, rateHz) => modulatePocsag(pocsagBits([page]), page.baud, rateHz),
  },
};
