// VDEW digital uses ZVEI's frame. A message is a basic telegram and up to three follow-ups:
//
//   52……  51……  DA……     BAK 5 says that another follows, and the status digit says how many.
//                         The last telegram has status A and the BAK of the whole message.
//
// Signal and check are ZVEI's. The last six digits are the utility's number and the call number, as 3+3 or as 2+4.

import { same } from "../../base/labels.js";
import { hexDigits, listOf } from "../../call/fields.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import { choiceOf, form } from "../../call/settings.js";
import { MSK } from "../../modems/msk/modem.js";
import { type ZveiTypes, zvei } from "../zvei/protocol.js";
import { ROUTINE_BAKS } from "../zvei/telegram.js";
import { type ConcatenatorOptions, DEFAULT_CHAIN_TIMEOUT_MS, NETWORKS, VdewConcatenator } from "./concatenator.js";
import { EMERGENCY_BAK, LAST_STATUS, VDEW_BAKS, type VdewCall } from "./message.js";
import { VdewReader } from "./reader.js";

const { parts, lengths, complete, groupPlaces } = zvei.patterns;

export const vdew: ProtocolDefinition<
  Omit<ZveiTypes, "call" | "options"> & {
    basis: ZveiTypes;
    call: VdewCall;
    options: ZveiTypes["options"] & ConcatenatorOptions & { protocols?: readonly string[] };
  }
> = {
  name: "vdew",
  label: same("VDEW"),
  isOnByDefault: true,
  basis: zvei,

  settings: form(
    {
      network: {
        kind: "choice",
        label: { en: "Network", de: "Netz" },
        value: "unknown",
        choices: {
          unknown: { en: "not known: give both readings", de: "unbekannt: beide Lesarten angeben" },
          vdew: same("VDEW"),
          zvei: same("ZVEI"),
        },
      },
      timeoutMs: {
        kind: "number",
        label: { en: "Time-out", de: "Wartezeit" },
        unit: "ms",
        value: DEFAULT_CHAIN_TIMEOUT_MS,
        min: 50,
        max: 60_000,
      },
      sameAddress: {
        kind: "flag",
        label: { en: "Follow-ups repeat the address", de: "Folgetelegramme wiederholen die Adresse" },
        value: false,
      },
    },
    ({ network, timeoutMs, sameAddress }) => ({ network, timeoutMs, sameAddress }),
  ),
  flags: {
    network: {
      value: "NAME",
      help: { decode: "zvei or vdew: what a lone telegram is" },
      read: ([text]) => ({ network: choiceOf(text, NETWORKS) }),
    },
  },

  reception: {
    modem: MSK,
    createReader: (emit, options) => new VdewReader(emit, options),
    join: (emit, options) => {
      // Who asks for VDEW and not for ZVEI has named the network.
      const isNamed = options.protocols?.includes("vdew") && !options.protocols.includes("zvei");
      return new VdewConcatenator(emit, { ...options, network: options.network ?? (isNamed ? "vdew" : undefined) });
    },
    reasons: {},
    advise: (heard, options) => zvei.reception.advise?.("check" in heard ? { check: heard.check } : {}, options),
  },

  record: {
    fields: { ...zvei.record.fields, telegrams: listOf(hexDigits(8)) },
    identity: ({ telegrams }) => [telegrams],
    describe: ({ bakLabel }) => [bakLabel],
    labels: { bakLabel: VDEW_BAKS },
    inWords: ({ bakLabel }) => bakLabel,
    gravityOf: ({ digits = "", bak = digits[0] }) =>
      bak === EMERGENCY_BAK ? "emergency" : ROUTINE_BAKS.test(bak) ? "routine" : undefined,
    partsOf: ({ telegrams }) => telegrams,
  },

  patterns: {
    parts,
    lengths,
    complete,
    groupPlaces,
    // A chain answers to its basic telegram, and to the BAK of the whole message with that telegram's address.
    formsOf: ({ address, digits = address, bak, incomplete }) => [
      digits,
      ...(bak && !incomplete ? [bak + LAST_STATUS + address] : []),
    ],
    patternFor: ({ address }) => zvei.patterns.patternFor({ protocol: "zvei", address }),
  },

  names: { headings: ["vdew"], form: zvei.names.form },

  encoder: {
    examples: ["52123456,51000001,DA000002"],
    parse: (text) =>
      /^[0-9A-F]{8}(,[0-9A-F]{8}){0,3}$/i.test(text)
        ? { protocol: "zvei", telegrams: text.toUpperCase().split(",") }
        : undefined,
    textOf: ({ telegrams, digits }) => `${telegrams ?? digits}`,
    modulate: zvei.encoder.modulate,
  },
};
