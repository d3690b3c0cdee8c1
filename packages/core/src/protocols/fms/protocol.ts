// FMS (TR-BOS Funkmeldesystem), on FFSK:
//
//   12 ones | 00011010 | ten digits, each low bit first | 7 check bits | closing bit
//
// The digits are service, state, district (2), vehicle (4), status and flags. The check is x⁷+x⁶+x²+1 over the 40 data
// bits. Real equipment sends either value as the closing bit, so it is never checked.
// Text follows a telegram of status A at once, in blocks without preamble or sync; the last block has status B.

import { same } from "../../base/labels.js";
import { FLAG, hexDigits, listOf, NUMBER, oneOf, required, TEXT } from "../../call/fields.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import { form, type GridTexts } from "../../call/settings.js";
import { MSK } from "../../modems/msk/modem.js";
import type { MskRejection } from "../../modems/msk/rejections.js";
import { acknowledgeFms, modulateFms, type OutgoingFms, parseFms } from "./encoder.js";
import { FMS_STATUS_DIGIT } from "./frame.js";
import { type FmsOptions, fmsCall, fmsDirection, interpretFms } from "./interpreter.js";
import { FMS_PATTERNS } from "./patterns.js";
import { FmsReader } from "./reader.js";
import type { FmsCall } from "./record.js";
import { BLOCKED, DIRECTIONS, SERVICES, STATE_TABLES, STATUS_TO_CENTRE, STATUS_TO_VEHICLE } from "./tables.js";

export const fms: ProtocolDefinition<{
  call: FmsCall;
  rejection: MskRejection<"blank">;
  options: FmsOptions;
  outgoing: OutgoingFms;
  suffix: object;
}> = {
  name: "fms",
  label: same("FMS"),
  isOnByDefault: true,
  bareLength: 10,

  settings: form(
    {
      stateTable: {
        kind: "choice",
        label: { en: "State table", de: "Ländertabelle" },
        value: "current",
        choices: {
          current: { en: "current", de: "aktuell" },
          bosch: { en: "older, as in Bosch's manual", de: "älter, wie im Bosch-Handbuch" },
        },
      },
      statusTexts: {
        kind: "grid",
        label: { en: "Status texts", de: "Statustexte" },
        value: {} as GridTexts,
        rows: [..."0123456789ABCDEF"],
        columns: {
          "to-centre": { title: { en: "Vehicle to centre", de: "Fahrzeug an Leitstelle" }, standard: STATUS_TO_CENTRE },
          "to-vehicle": {
            title: { en: "Centre to vehicle", de: "Leitstelle an Fahrzeug" },
            standard: STATUS_TO_VEHICLE,
          },
        },
      },
    },
    ({ stateTable, statusTexts }) => ({ stateTable, statusTexts }),
  ),
  flags: {},

  reception: {
    modem: MSK,
    createReader: (emit) => new FmsReader(emit),
    reasons: {
      blank: { en: "all digits are zero, as in a steady tone", de: "alle Ziffern sind null, wie bei einem Dauerton" },
    },
  },

  record: {
    fields: {
      digits: required(hexDigits(10)),
      blocks: listOf(hexDigits(10)),
      service: TEXT,
      serviceLabel: TEXT,
      state: TEXT,
      stateLabel: TEXT,
      district: TEXT,
      vehicle: TEXT,
      status: TEXT,
      statusLabel: TEXT,
      direction: oneOf("to-centre", "to-vehicle"),
      directionLabel: TEXT,
      equipmentLevel: NUMBER,
      tsi: TEXT,
      tsiBits: TEXT,
      acknowledgement: FLAG,
    },
    fromDigits: (digits, extra) => (extra ? undefined : fmsCall(digits)),
    interpret: interpretFms,
    describe: ({ status, statusLabel, directionLabel, vehicle, serviceLabel, stateLabel }) => [
      statusLabel && `${status} ${statusLabel}`,
      directionLabel,
      vehicle && `${serviceLabel}, ${stateLabel}`,
    ],
    labels: {
      serviceLabel: SERVICES,
      stateLabel: Object.values(STATE_TABLES).flat(2),
      statusLabel: [...STATUS_TO_CENTRE, ...STATUS_TO_VEHICLE, BLOCKED],
      directionLabel: Object.values(DIRECTIONS),
    },
    inWords: ({ status, statusLabel, text }, language) =>
      text === undefined ? `${{ en: "status", de: "Status" }[language]} ${status} ${statusLabel}` : undefined,
    // Before the interpreter has made text of them, the blocks are all that tells two texts apart.
    identity: ({ blocks, text }) => [text === undefined ? blocks : undefined],
    // A vehicle reports, and the centre calls.
    gravityOf: ({ digits = "" }) => {
      const status = digits[FMS_STATUS_DIGIT]?.toUpperCase();
      if (fmsDirection(digits) === "to-centre") return status === "0" ? "emergency" : "routine";
      return status === "F" ? "routine" : undefined;
    },
    // Only statuses 0 to 9 from the vehicle say where it is; acknowledgements and texts do not.
    vehicleStatus: (call) => {
      const { status = "", statusLabel, direction, group } = { ...interpretFms({ ...call, offset: 0 }), ...call };
      return direction === "to-centre" && !group && /^\d$/.test(status) ? { status, statusLabel } : undefined;
    },
  },

  patterns: FMS_PATTERNS,

  names: {
    headings: ["fms"],
    form: /^[0-9A-F]{1,8}$/,
    // Seven digits and a letter are more likely a pager's address and function.
    vehicleOf: (address, isOurs) =>
      isOurs || (address.length === 8 && !/^[0-2]\d{6}[A-D]$/.test(address)) ? address.padStart(8, "0") : undefined,
  },

  encoder: {
    examples: ["6866011031", "68660110A2:Text"],
    parse: parseFms,
    textOf: ({ digits, text }) => `${digits}${text === undefined ? "" : `:${text}`}`,
    modulate: modulateFms,
    acknowledge: acknowledgeFms,
  },
};
