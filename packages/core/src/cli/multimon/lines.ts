// Calls as multimon-ng prints them. Other programs cut these lines by column; docs/multimon-ng.md lists each difference.

import { isDamaged } from "../../calls/damaged-text.js";
import type { CallOf } from "../../calls/record.js";
import { bitsToDigits, groups } from "../../coding/bits.js";
import { MODES } from "../../protocols/flex/frame.js";
import { fmsBits } from "../../protocols/fms/frame.js";
import { NUMERIC, readCharacters } from "../../protocols/pocsag/content.js";
import { withRepeatTones } from "../../protocols/tone/standards.js";
import { CHARSETS, type MultimonOptions } from "./arguments.js";

/** With `json` where multimon-ng has an object for it. */
export interface Line {
  text: string;
  json?: object;
}

const CONTROLS =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US".split(
    " ",
  );
const DAMAGED = "[damaged]";
const marked = (text: string, isWhole: boolean): string => (isWhole ? text : `${text} ${DAMAGED}`.trimStart());

/** Readers look for these anywhere in a line, and take <NUL> out of a text again. */
const SIGNS = {
  pocsag: /(?<=F)(?=MS)|(?<=Z)(?=VEI\d:|CZC-)|(?<=P)(?=OCSAG\d+:)|(?<=A)(?=lpha:)|(?<=N)(?=umeric:)/g,
  flex: /(?<=F)(?=MS:)|(?<=Z)(?=VEI\d:|CZC-)|(?<=P)(?=OCSAG\d+:)/g,
};

export function pocsagLines(call: CallOf<"pocsag">, options: MultimonOptions): Line[] {
  const { bits = "", baud, function: code } = call;
  const isWhole = !isDamaged(call);
  if ((options.hidesEmpty && bits === "" && isWhole) || (options.hidesUnlikely && (!isWhole || call.unreadable)))
    return [];
  const letterOf = (value: number): string => {
    const letter = String.fromCharCode(value);
    if (value < CONTROLS.length || value === 0x7f) return `<${CONTROLS[value] ?? "DEL"}>`;
    return CHARSETS[options.charset][CHARSETS.US.indexOf(letter)] ?? letter;
  };
  const [name, address] = [`POCSAG${baud}`, Number(call.address)];
  const head = `${name}: Address: ${String(address).padStart(7)}  Function: ${code} `;
  const json = { demod_name: name, address, function: code };
  if (bits === "" && isWhole) return [{ text: head, json }];

  const isNumeric = options.reading === "auto" ? call.kind === "numeric" : code === 0;
  const reading = options.reading && options.reading !== "auto" ? options.reading : isNumeric ? "numeric" : "alpha";
  const read = {
    alpha: () => readCharacters(bits, 7, letterOf),
    skyper: () => readCharacters(bits, 7, (value) => letterOf((value - 1) & 0x7f)),
    numeric: () => readCharacters(bits, 4, (value) => NUMERIC[value]),
  }[reading];
  const message = marked(read(), isWhole);
  const title = `${reading[0].toUpperCase()}${reading.slice(1)}:`.padEnd(9);
  return [{ text: `${head} ${title}${message.replace(SIGNS.pocsag, "<NUL>")}`, json: { ...json, [reading]: message } }];
}

const INFORMATION = [
  "I  (ohneNA,ohneSIGNAL)",
  "II (ohneNA,mit SIGNAL)",
  "III(mit NA,ohneSIGNAL)",
  "IV (mit NA,mit SIGNAL)",
];
const PLAIN_LETTERS: Record<string, string | undefined> = {
  ä: "ae",
  ö: "oe",
  ü: "ue",
  Ä: "Ae",
  Ö: "Oe",
  Ü: "Ue",
  ß: "ss",
};

/** BOSWatch 2 counts its columns in bytes. */
const column = (name: string, width: number): string =>
  name
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS[letter] ?? "-")
    .slice(0, width)
    .padEnd(width);

export function fmsLine(call: CallOf<"fms">, { hasFmsHexOnly }: MultimonOptions): Line {
  const { digits, serviceLabel, stateLabel, statusLabel } = call;
  const hex = [...bitsToDigits(fmsBits(digits).slice(-48))].reverse().join("").toLowerCase();
  const [, service, state, district, vehicle, status, flags] =
    /(.)(.)(..)(....)(.)(.)/.exec(digits.toLowerCase()) ?? [];
  const information = Number.parseInt(flags, 16) >> 2;
  const fields = [
    `${service}=${column(serviceLabel, 14)}`,
    `${state}=${column(stateLabel, 16)}`,
    `Ort 0x${district}=${String(Number.parseInt(district, 16)).padStart(3, "0")}`,
    `FZG ${vehicle}`,
    `Status ${status}=${column(statusLabel, 14)}`,
    call.direction === "to-vehicle" ? "1=LST->FZG" : "0=FZG->LST",
    `${information}=${INFORMATION[information]}`,
  ];
  return { text: `FMS: ${hex} ${hasFmsHexOnly ? "" : `(${fields.join("\t")}\t) `}CRC correct` };
}

/** multimon-ng's ZVEI3 table is one tone off, and its users' filters are set to what that gives. */
const AS_ITS_ZVEI3 = "9E12345678ABCD0F";

/** `tones` are as sent, with the repeat tone. */
export function toneLine(demodulator: string, tones: string): Line {
  const shown =
    demodulator === "ZVEI3" ? tones.replace(/./g, (tone) => AS_ITS_ZVEI3[Number.parseInt(tone, 16)]) : tones;
  return { text: `${demodulator}: ${shown}` };
}

/** A siren's lower tone is ZVEI1's F, and the wake tone its E. */
export function toneLines(
  { address, siren, sent = withRepeatTones(address) }: CallOf<"tone">,
  demodulator: string,
): Line[] {
  if (!siren) return sent ? [toneLine(demodulator, sent)] : [];
  return demodulator === "ZVEI1" ? [toneLine(demodulator, siren === "wake" ? "E" : "F")] : [];
}

export const dtmfLines = ({ address }: CallOf<"dtmf">): Line[] =>
  [...address].map((digit) => ({ text: `DTMF: ${digit}`, json: { demod_name: "DTMF", digit } }));

export function flexLine(call: CallOf<"flex">, { hasFlexTime }: MultimonOptions): Line {
  const { address, kind, cycle = 0, frame = 0, text = "", data = "" } = call;
  const { baud, levels } = MODES.find(({ name }) => name === call.mode) ?? MODES[0];
  const phase = call.mode === "3200/4" && call.phase === "C" ? "B" : call.phase;
  const time = hasFlexTime ? [new Date().toISOString().slice(0, 19).replace("T", " ")] : [];
  const [place, capcode] = [
    `${String(cycle).padStart(2, "0")}.${String(frame).padStart(3, "0")}`,
    address.padStart(9, "0"),
  ];
  const message = marked(
    kind === "binary" ? groups(`${data}0000000`, 8).join(" ").toLowerCase() : text,
    !isDamaged(call) && !call.incomplete,
  );
  const common = {
    timestamp: time[0],
    sync_baud: baud,
    sync_level: levels,
    phase_number: phase,
    cycle_number: cycle,
    frame_number: frame,
    capcode: Number(address),
  };
  if (kind === "text") {
    const oneField = message.replace(/\n/g, " ").replaceAll("|", "/").replace(SIGNS.flex, "<NUL>");
    const fields = ["FLEX", ...time, `${baud}/${levels}/K/${phase}`, place, capcode, "ALN", oneField];
    return { text: fields.join("|"), json: { ...common, demod_name: "flex_alphanumeric", message } };
  }
  const [type, json] = {
    numeric: ["NUM", { demod_name: "flex_numeric", message }],
    "tone-only": ["TON", { demod_name: "flex_tone_only", tone: message }],
    binary: ["UNK", { demod_name: "flex_unknown", message }],
  }[kind] as [string, object];
  return {
    text: ["FLEX:", ...time, `${baud}/${levels}/${phase}`, place, `[${capcode}]`, type, message].join(" "),
    json: { ...common, ...json },
  };
}

/** A damaged header keeps its form, with the places that are sure and a sender that says so. */
export function easLine({ header, damaged, originator, event, places }: CallOf<"same">): Line {
  const times = /\+\d+-\d+-/.exec(header)?.[0];
  const rest = damaged ? `-${originator}-${event}-${places.join("-")}${times}DAMAGED -` : header.slice(4);
  return { text: `EAS: ZCZC${rest}`, json: { demod_name: "EAS", header_begin: "ZCZC", last_message: rest } };
}

export const EAS_END: Line = { text: "EAS: NNNN", json: { demod_name: "EAS", end_of_message: "NNNN" } };
