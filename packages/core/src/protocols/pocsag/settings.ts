import { LabelledError, same } from "../../base/labels.js";
import { choiceOf, type Flag, type Form, form } from "../../call/settings.js";
import { CHARACTER_SETS, parseCharacterTable } from "../../coding/characters.js";
import { isPocsagAddress } from "./code-word.js";
import { CONTENT_MODES } from "./content.js";
import type { PocsagOptions } from "./decoder.js";
import { USUAL_EXPRESS_WAIT_S } from "./express-alarm.js";

function parseAddresses(text: string): number[] {
  const addresses = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (addresses.every(isPocsagAddress)) return addresses;
  throw new LabelledError("POCSAG addresses, with commas between", "POCSAG-Adressen, durch Kommas getrennt");
}

export const POCSAG_SETTINGS: Form<PocsagOptions> = form(
  {
    characterSet: {
      kind: "choice",
      label: { en: "Characters", de: "Zeichensatz" },
      value: "de",
      startsAs: { en: "us" },
      choices: {
        de: { en: "German (ÄÖÜäöüß)", de: "deutsch (ÄÖÜäöüß)" },
        us: same("US ([\\]{|}~)"),
        se: { en: "Swedish (ÄÖÅäöå)", de: "schwedisch (ÄÖÅäöå)" },
        dk: { en: "Danish (ÆØÅæøå)", de: "dänisch (ÆØÅæøå)" },
        fr: { en: "French (àçéùè)", de: "französisch (àçéùè)" },
      },
    },
    characterTable: {
      kind: "text",
      label: { en: "… except", de: "… außer" },
      hint: {
        en: "Your network's own characters: what is sent, as a sign or in hex, and what it means.",
        de: "Eigene Zeichen des Netzes: was gesendet wird, als Zeichen oder hexadezimal, und was es bedeutet.",
      },
      value: "",
      placeholder: "@=É 1B=é",
      check: parseCharacterTable,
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
    expressStartAddresses: {
      kind: "text",
      label: { en: "Express start", de: "Express-Start" },
      hint: {
        en: "The address that opens each express alarm, if there is one. Addresses before it get no later text.",
        de: "Die Adresse, die jeden Expressalarm eröffnet, falls es sie gibt. Adressen davor erhalten keinen späteren Text.",
      },
      value: "",
      check: parseAddresses,
    },
    expressWaitSeconds: {
      kind: "number",
      label: { en: "Wait for the text", de: "Auf Text warten" },
      unit: "s",
      value: USUAL_EXPRESS_WAIT_S,
      min: 1,
      max: 600,
    },
  },
  ({ characterSet, characterTable, content, expressAddresses, expressStartAddresses, expressWaitSeconds }) => ({
    characterSet,
    content,
    expressAddresses: parseAddresses(expressAddresses),
    expressStartAddresses: parseAddresses(expressStartAddresses),
    expressWaitSeconds,
    characterTable: parseCharacterTable(characterTable),
  }),
);

export const POCSAG_FLAGS: Record<string, Flag<PocsagOptions>> = {
  charset: {
    value: "NAME",
    help: { decode: "POCSAG: de (default), us, se, dk or fr" },
    read: ([text]) => ({ characterSet: choiceOf(text, CHARACTER_SETS) }),
  },
  characters: {
    value: "TABLE",
    help: { decode: 'POCSAG: a network\'s own characters, as in "@=É 1B=é"' },
    read: ([text]) => ({ characterTable: parseCharacterTable(text) }),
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
  "express-start": {
    value: "ADDRESS",
    help: { decode: "POCSAG: what opens an express alarm; may be given again" },
    multiple: true,
    read: (texts) => ({ expressStartAddresses: texts.map(Number) }),
  },
  "express-wait": {
    value: "S",
    help: { decode: `POCSAG: how long an address waits for its text; ${USUAL_EXPRESS_WAIT_S} by default` },
    read: ([text]) => ({ expressWaitSeconds: Number(text) }),
  },
};
