import type { Bits } from "../../coding/bits.js";
import { type CharacterSet, type CharacterTable, decodeCharacter, printable } from "../../coding/characters.js";
import { type ContentMode, NUMERIC, readCharacters } from "./content.js";
import { Habits } from "./habits.js";
import { digitsCost, looksEncrypted, textCost, withoutFill } from "./likelihood.js";
import type { PocsagCall } from "./record.js";

/** Amateur networks send Skyper news here, with every character one higher. */
const SKYPER_ADDRESSES = [4512, 4520];
/** In nats. Beyond the first the content alone decides; within the second the other reading is worth giving. */
const DOUBT = { none: 4, some: 14 };
/** A habit, however firm, cannot outweigh more than this. */
const MAX_HABIT = 7;

export interface ContentOptions {
  characterSet?: CharacterSet;
  /** Takes the place of some characters of the set. */
  characterTable?: CharacterTable;
  content?: ContentMode;
}

type Content = Pick<PocsagCall, "kind" | "text" | "otherText" | "unreadable" | "rawText">;

/** Makes text or digits of one source's messages. Nothing in a message says which it is. */
export class ContentReader {
  private readonly habits = new Habits();

  constructor(private readonly options: ContentOptions) {}

  read(bits: Bits, address: number, functionCode: number): Content {
    const { content = "auto" } = this.options;
    const digits = readCharacters(bits, 4, (code) => NUMERIC[code]);
    if (digits.trim() === "") return { kind: "tone-only" };
    if (content === "numeric") return { kind: "numeric", text: digits.trimEnd() };
    const characters = this.charactersOf(bits, address);
    const text = printable(characters);
    const asText: Content = text === "" ? { kind: "tone-only" } : { kind: "text", text };
    if (looksEncrypted(characters)) Object.assign(asText, { unreadable: true, rawText: this.rawOf(bits) });
    if (content === "text") return asText;

    const cipherCost = asText.unreadable ? bits.length * Math.LN2 + DOUBT.none : Infinity;
    const byContent =
      digitsCost(digits) - Math.min(cipherCost, textCost(characters, bits.slice(7 * characters.length)));
    const habit = Math.max(-MAX_HABIT, Math.min(MAX_HABIT, this.habits.oddsOfText(address, functionCode)));
    if (Math.abs(byContent) > DOUBT.none && text !== "") this.habits.note(address, functionCode, byContent > 0);
    const isText = byContent + habit > 0;
    const otherText = isText ? digits.trimEnd() : text;
    return {
      ...(isText ? asText : { kind: "numeric", text: digits.trimEnd() }),
      ...(Math.abs(byContent) < DOUBT.some && otherText !== "" && { otherText }),
    };
  }

  private charactersOf(bits: Bits, address: number): string {
    const { characterSet = "de", characterTable = {} } = this.options;
    const lowered = (by: number): string =>
      readCharacters(bits, 7, (sent) => {
        const code = sent > 0x20 ? sent - by : sent;
        return characterTable[code] ?? decodeCharacter(code, characterSet);
      });
    const plain = lowered(0);
    if (!SKYPER_ADDRESSES.includes(address)) return plain;
    // Another network may use these addresses like any other.
    const skyper = lowered(1);
    return textCost(skyper) < textCost(plain) + DOUBT.none / 2 ? skyper : plain;
  }

  private rawOf(bits: Bits): string {
    return withoutFill(readCharacters(bits, 7, (code) => String.fromCharCode(code)));
  }
}
