// FLEX: two or four levels of frequency, at 1600 or 3200 symbols a second, in frames of 1.875 s.
//
//   sync 1, with the mode | frame's number | sync 2 | 11 blocks, each with 8 interleaved words of each phase
//
// A word is POCSAG's, with its 21 data bits taken lowest first. A phase holds addresses, then a vector for each address
// that says where its message is, then the messages. P2000 is the Dutch emergency services' network on it.

import { LabelledError, same } from "../../base/labels.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { NUMBER, oneOf, TEXT } from "../../call/fields.js";
import { filledWithZeros } from "../../call/places.js";
import { formatCapcode, isGroup, MAX_CAPCODE } from "./capcode.js";
import { FlexDecoder } from "./decoder.js";
import { modulateFlex, type OutgoingFlex, parseFlex } from "./encoder.js";
import { FRAME_S, MODES } from "./frame.js";
import { readP2000List } from "./lists.js";
import { type FlexCall, type FlexRejection, PRIORITIES, priorityOf } from "./record.js";

/** As people, lists and programs write a capcode. */
const LENGTHS = [7, 8, 9, 10];
/** A group's members may be told of it in several frames. */
const GROUP_CALL_S = 8 * FRAME_S;

/** A temporary group is soon used again for other people, so no rule and no name may rest on it. */
const spellingsOf = ({ address }: { address: string }): string[] =>
  isGroup(Number(address))
    ? []
    : [...new Set(LENGTHS.map((length) => formatCapcode(Number(address)).padStart(length, "0")))];

function checkRange(low: number, high: number): void {
  if (high > MAX_CAPCODE)
    throw new LabelledError(`capcodes end at ${MAX_CAPCODE}`, `Capcodes enden bei ${MAX_CAPCODE}`);
  if (isGroup(low) && isGroup(high))
    throw new LabelledError(
      "this is a temporary group, whose members change with each call: give a member's capcode",
      "das ist eine Gruppe auf Zeit, deren Mitglieder mit jedem Ruf wechseln: den Capcode eines Mitglieds angeben",
    );
}

export const flex = defineProtocol<{ call: FlexCall; rejection: FlexRejection; outgoing: OutgoingFlex }>({
  name: "flex",
  label: "FLEX (P2000)",
  address: { decimalDigits: 10 },

  reception: { createDecoder: (sink) => new FlexDecoder(sink) },

  record: {
    fields: {
      kind: oneOf("text", "numeric", "tone-only", "binary"),
      mode: oneOf(...MODES.map(({ name }) => name)),
      phase: TEXT,
      cycle: NUMBER,
      frame: NUMBER,
      groupAddress: TEXT,
      priority: oneOf(...PRIORITIES),
    },
    describe: ({ address, groupAddress }, language) => [
      groupAddress && groupAddress === address && { en: "members not heard", de: "Mitglieder nicht gehört" }[language],
    ],
    completes: ({ groupAddress, frame }, earlier) =>
      groupAddress && groupAddress === earlier.groupAddress && frame === earlier.frame ? GROUP_CALL_S : undefined,
  },

  patterns: {
    aliases: ["p2000", "capcode"],
    complete: (places, text) => {
      if (places.some((allowed) => allowed % 2 ** 10 === 0))
        throw new LabelledError("a capcode is decimal", "ein Capcode ist dezimal");
      if (/^\d+$/.test(text)) checkRange(Number(text), Number(text));
      return filledWithZeros(places, LENGTHS.find((length) => length >= places.length) ?? 0);
    },
    checkRange,
    formsOf: spellingsOf,
    conditions: {
      priority: {
        label: { en: "P2000 priority", de: "P2000-Priorität" },
        choices: Object.fromEntries(PRIORITIES.map((priority) => [priority, same(priority)])),
        choiceOf: ({ priority, text }) => priority ?? priorityOf(text),
      },
    },
  },

  names: { headings: ["flex", "p2000"], spellings: spellingsOf, readTable: readP2000List, isListedAs: "pocsag" },

  encoder: {
    examples: ["1420999:A1 Text", "1420033+1420999@6400/4/C:To a group", "123456789/numeric:112"],
    parse: parseFlex,
    textOf: ({
      address,
      kind = "text",
      mode = MODES[0].name,
      phase = "A",
      data,
      text = kind === "binary" ? data : undefined,
    }) =>
      `${address}${text === undefined ? "" : `/${kind}`}@${mode}/${phase}${text === undefined ? "" : `:${text.replace(/[^\n -~]/g, " ")}`}`,
    modulate: modulateFlex,
    deviationHz: 4800,
  },
});
