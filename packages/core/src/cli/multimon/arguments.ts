import { parseArgs } from "node:util";
import { OptionError, oneOf } from "../../library/options.js";

export const TONE_DEMODULATORS = ["ZVEI1", "ZVEI2", "ZVEI3", "DZVEI", "PZVEI", "EEA", "EIA", "CCIR"];
/** Those of multimon-ng's that we have, in its order. */
export const DEMODULATORS = [
  "POCSAG512",
  "POCSAG1200",
  "POCSAG2400",
  "FLEX",
  "EAS",
  "FMSFSK",
  "DTMF",
  ...TONE_DEMODULATORS,
];

/** What each set has in the places of the first. They are multimon-ng's, which differ from ISO 646 in FR and SE. */
export const CHARSETS = {
  US: "#$@[\\]^`{|}~",
  DE: "#$@ÄÖÜ^`äöüß",
  FR: "#£à°ç§^µéùè¨",
  SE: "#$@ÄÖÅ^`äöå~",
  SI: "#$ŽŠ\\ĆČžš|ćč",
  DK: "#$@ÆØÅ^`æøå~",
};
const READINGS = ["alpha", "numeric", "skyper", "auto"] as const;

export const MULTIMON_HELP = `selcall multimon [OPTIONS] FILE... | -

Takes multimon-ng's command line and prints its lines. So does a link named multimon-ng to the selcall command.
Available demodulators: ${DEMODULATORS.join(" ")}
  -a NAME, -s NAME, -c      add a demodulator, take one away, take all away; by default all run
  -t TYPE                   raw is 16-bit mono at 22050 Hz; other files are known by their content
  -q                        no list of demodulators at the start
  -f READING                POCSAG: ${READINGS.join(", ")}; by default function 0 is numeric
  -C SET                    POCSAG's letters: ${Object.keys(CHARSETS).join(", ")}
  -e, -u                    POCSAG: hide pages with no text; hide damaged and unreadable ones
  -j                        FMS: hex only
  --json                    one object a line, but for FMS and tone calls
  --label TEXT              before each line
  --timestamp, --iso8601    the local time before each line; or UTC in ISO form
  --flex-no-ts              no time inside FLEX's lines
The options -b, -i, -p, -P, -v, -n, -m, -r, -A, -o, -d, -g, -x and -y are taken, and change nothing.`;

const WITH_VALUE = "astfCvbPodg";
const SWITCHES = "cqeujhipnmrAxy";
const OPTIONS = Object.fromEntries([
  ...[...WITH_VALUE].map((short) => [short, { type: "string", short }]),
  ...[...SWITCHES].map((short) => [short, { type: "boolean", short }]),
  ...["json", "timestamp", "iso8601", "flex-no-ts", "help"].map((name) => [name, { type: "boolean" }]),
  ["label", { type: "string" }],
  ["charset", { type: "string" }],
]) as Record<string, { type: "string" | "boolean"; short?: string }>;

export interface MultimonOptions {
  paths: string[];
  demodulators: string[];
  /** Those that were asked for, and that we do not have. */
  lacking: string[];
  isRaw: boolean;
  isQuiet: boolean;
  wantsHelp: boolean;
  reading?: (typeof READINGS)[number];
  charset: keyof typeof CHARSETS;
  hidesEmpty: boolean;
  hidesUnlikely: boolean;
  hasFmsHexOnly: boolean;
  hasFlexTime: boolean;
  isJson: boolean;
  label?: string;
  timestamp?: "local" | "iso";
}

/** The first -a takes all others away; the first -s does not. */
function chosenBy(steps: readonly { name: string; value?: string }[]): Set<string> {
  const chosen = new Set(steps[0]?.name === "a" ? [] : DEMODULATORS);
  for (const { name, value = "" } of steps) {
    if (name === "c") chosen.clear();
    else if (name === "a") chosen.add(value.toUpperCase());
    else chosen.delete(value.toUpperCase());
  }
  return chosen;
}

export function parseMultimon(args: string[]): MultimonOptions {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  const text = (name: string): string | undefined => values[name] as string | undefined;
  const chosen = chosenBy(
    tokens.flatMap((token) => (token.kind === "option" && ["a", "s", "c"].includes(token.name) ? token : [])),
  );
  const lacking = [...chosen].filter((name) => !DEMODULATORS.includes(name));
  // Its lines are not stable, and no reader is written for them.
  if (chosen.has("FLEX_NEXT")) chosen.add("FLEX");
  const [reading, wantsHelp] = [text("f"), !!(values.h || values.help)];
  // BOSWatch names standard input twice.
  const paths = positionals
    .map((path) => (path === "/dev/stdin" ? "-" : path))
    .filter((path, at, all) => path !== "-" || all.indexOf(path) === at);
  if (paths.length === 0 && !wantsHelp)
    throw new OptionError('name a file, or "-" for standard input; no sound card is read');
  return {
    paths,
    demodulators: DEMODULATORS.filter((name) => chosen.has(name)),
    lacking,
    isRaw: (text("t") ?? "raw") === "raw",
    isQuiet: !!values.q,
    wantsHelp,
    reading: reading === undefined ? undefined : oneOf("-f", reading.toLowerCase(), READINGS),
    charset: oneOf(
      "-C",
      (text("C") ?? text("charset") ?? "US").toUpperCase(),
      Object.keys(CHARSETS) as (keyof typeof CHARSETS)[],
    ),
    hidesEmpty: !!values.e,
    hidesUnlikely: !!values.u,
    hasFmsHexOnly: !!values.j,
    hasFlexTime: !values["flex-no-ts"],
    isJson: !!values.json,
    label: text("label"),
    timestamp: values.iso8601 ? "iso" : values.timestamp ? "local" : undefined,
  };
}
