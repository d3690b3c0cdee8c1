// Two-tone paging (Quick Call II and others): tones between 280 and 3300 Hz.
//
//   tone A, 0.3 to 5 s | up to 0.5 s | tone B, 0.3 to 5 s        or one tone of up to 15 s for a group
//
// There is no check, and no common tone plan or timing. So frequencies and lengths are measured, and rules and names match
// within a tolerance. Hi-low and pulsed alert tones are read too.

import { LabelledError, same } from "../../base/labels.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { listOf, NUMBER, oneOf } from "../../call/fields.js";
import { form } from "../../call/settings.js";
import { renderSounds, type Sound } from "../../modems/tones/modulator.js";
import {
  ADDRESS_FORM,
  distanceOf,
  KnownPairs,
  missOf,
  parseTones,
  SAME_PAIR,
  TOLERANCE,
  TONE_RANGE_HZ,
  type WantedTones,
} from "./address.js";
import { TwoToneDecoder, type TwoToneOptions } from "./decoder.js";
import { addressOfTones, readTonesCfg, TONE_HEADINGS } from "./lists.js";
import { type AlertKind, alertKindOf, KINDS, type TwoToneCall } from "./record.js";

const SENT_MS = { long: [8000], pair: [1000, 3000], beep: 250, beeps: 12 };
const ANY = "x";

const suffixOf = ({ kind }: Partial<TwoToneCall>): string => (alertKindOf(kind) ? `/${kind}` : "");

function soundsOf(tonesHz: readonly number[], alert: AlertKind | undefined): Sound[] {
  if (!alert) return tonesHz.map((hz, i) => ({ hz: [hz], ms: SENT_MS[tonesHz.length === 2 ? "pair" : "long"][i] }));
  return Array.from({ length: SENT_MS.beeps }, (_, i) => ({ hz: tonesHz.slice(i % 2, (i % 2) + 1), ms: SENT_MS.beep }));
}

export const twoTone = defineProtocol<{
  call: TwoToneCall;
  options: TwoToneOptions;
  outgoing: { protocol: "two-tone"; tonesHz: number[]; alert?: AlertKind };
  suffix: WantedTones;
}>({
  name: "two-tone",
  label: { en: "Two-tone", de: "Zweiton" },

  settings: form(
    {
      twoToneTolerance: {
        kind: "number",
        label: { en: "Tolerance", de: "Toleranz" },
        hint: {
          en: "For all rules and names. Pages that come through a digital radio may need 4 %.",
          de: "Für alle Regeln und Namen. Rufe über ein Digitalfunkgerät können 4 % brauchen.",
        },
        unit: "%",
        value: TOLERANCE.usual,
        min: TOLERANCE.min,
        max: TOLERANCE.max,
      },
    },
    ({ twoToneTolerance }) => ({ twoToneTolerance }),
  ),
  flags: {
    "two-tone-tolerance": {
      value: "N",
      help: { decode: `by how many percent a two-tone page may miss a rule or a name; ${TOLERANCE.usual} by default` },
      read: ([text]) => {
        const twoToneTolerance = Number(text.replace(/%$/, ""));
        if (twoToneTolerance >= TOLERANCE.min && twoToneTolerance <= TOLERANCE.max) return { twoToneTolerance };
        throw new Error(`it is a percentage from ${TOLERANCE.min} to ${TOLERANCE.max}`);
      },
    },
  },

  reception: {
    createDecoder: (sink, options) => new TwoToneDecoder((call) => sink.call(call), options),
    newMemory: () => ({ knownPairs: new KnownPairs() }),
    isUnchecked: true,
  },

  record: {
    fields: {
      kind: oneOf(...Object.keys(KINDS)),
      tonesHz: listOf(NUMBER),
      lengthsMs: listOf(NUMBER),
      tolerance: NUMBER,
    },
    identity: ({ kind }) => [alertKindOf(kind)],
    describe: ({ kind, tonesHz }, language) => [
      tonesHz && `${tonesHz.join(" / ")} Hz`,
      kind && alertKindOf(kind) && KINDS[kind][language],
    ],
    inWords: ({ kind }, language) => kind && alertKindOf(kind) && KINDS[kind][language],
  },

  patterns: {
    address: {
      parse: (text) => {
        const wanted = text === ANY ? { tonesHz: undefined } : parseTones(text);
        if (wanted) return wanted;
        const { min, max } = TONE_RANGE_HZ;
        throw new LabelledError(
          `one or two tones of ${min} to ${max} Hz, as in 600-928; or with a tolerance of up to ${TOLERANCE.max} %, as in 600-928~2`,
          `ein oder zwei Töne von ${min} bis ${max} Hz, etwa 600-928; oder mit einer Toleranz bis ${TOLERANCE.max} %, etwa 600-928~2`,
        );
      },
      fits: (wanted, call) => missOf(wanted, call) !== undefined,
      // Two rules may well spell one pair a little differently, and then both are meant.
      displaces: (nearer, other, call) =>
        !!nearer.tonesHz &&
        Number(missOf(nearer, call)) < Number(missOf(other, call)) &&
        distanceOf(nearer.tonesHz, other.tonesHz) > SAME_PAIR.listed,
      explain: ({ tonesHz, tolerance }) => [
        [
          { en: "tones", de: "Töne" },
          tonesHz
            ? same(`${tonesHz.join(", ")} Hz${tolerance ? ` ±${tolerance} %` : ""}`)
            : { en: "any", de: "beliebig" },
        ],
      ],
      isUsual: (text) => parseTones(text) !== undefined,
    },
    suffix: {
      what: { en: "hi-low or pulsed", de: "hi-low oder pulsed" },
      parse: (text) => (alertKindOf(text) ? { alert: alertKindOf(text) } : undefined),
      // The address has asked that already.
      fits: () => true,
      explain: ({ alert }) => [{ en: "kind", de: "Art" }, alert ? KINDS[alert] : { en: "page", de: "Ruf" }],
    },
    needsPattern: ({ kind }) => alertKindOf(kind) !== undefined,
    patternFor: (call) => `two-tone:${call.address}${suffixOf(call)}`,
  },

  names: {
    headings: ["two-tone", "zweiton", "qcii"],
    form: ADDRESS_FORM,
    spellings: (call) => [call.address + suffixOf(call).toUpperCase()],
    distance: (listed, address, call = { address }) => {
      const wanted = parseTones(listed);
      return wanted && missOf(wanted, call);
    },
    columns: { headings: TONE_HEADINGS, join: addressOfTones },
    readForeign: readTonesCfg,
    isLearnedByEar: true,
  },

  encoder: {
    examples: ["600-928", "1004", "807-1506/hi-low", "1011/pulsed"],
    parse: (text) => {
      const { tonesHz, alert } = parseTones(text) ?? {};
      const isWhole = !alert || tonesHz?.length === (alert === "pulsed" ? 1 : 2);
      return tonesHz && isWhole ? { protocol: "two-tone", tonesHz, ...(alert && { alert }) } : undefined;
    },
    textOf: (call) => (call.tonesHz?.join("-") ?? call.address) + suffixOf(call),
    modulate: ({ tonesHz, alert }, rateHz) => renderSounds(soundsOf(tonesHz, alert), rateHz),
  },
});
