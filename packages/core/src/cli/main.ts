import { parse } from "node:path";
import { causeOf } from "../base/errors.js";
import { OptionError } from "../library/options.js";
import { VERSION } from "../version.generated.js";
import { note } from "./arguments.js";
import { BACKUP_HELP, backup } from "./backup/backup.js";
import { RESTORE_HELP, restore } from "./backup/restore.js";
import { DECODE_HELP, decode } from "./decode.js";
import { ENCODE_HELP, encode } from "./encode.js";
import { tuneEngine } from "./engine.js";
import { LEARN_HELP, learn } from "./learn.js";
import { multimon } from "./multimon/multimon.js";
import { QRE_HELP, qre } from "./qre.js";

const COMMANDS = new Map([
  ["decode", { run: decode, help: DECODE_HELP }],
  ["learn", { run: learn, help: LEARN_HELP }],
  ["encode", { run: encode, help: ENCODE_HELP }],
  ["qre", { run: qre, help: QRE_HELP }],
  ["backup", { run: backup, help: BACKUP_HELP }],
  ["restore", { run: restore, help: RESTORE_HELP }],
]);

const HELP = `selcall ${VERSION}: selective calls from radio audio

  selcall decode FILE       the calls in recordings or folders, or "-" for standard input
  selcall learn FILE...     the frame profile of a ZVEI or VDEW network
  selcall encode CALL...    calls as audio or I/Q
  selcall multimon ARGS...  in place of multimon-ng, with its options and its lines
  selcall qre               memory images of the Bosch QRE pager
  selcall backup USERDIR    a whole Node-RED station in one file
  selcall restore FILE DIR  that file back into a user directory

"selcall COMMAND --help" lists a command's options.`;

const EXIT = { failure: 1, usage: 2 };

/** parseArgs would take "--snr -6" for two flags. */
function joinNegativeValues(args: string[]): string[] {
  const takesNext = (i: number): boolean => /^--[a-z]+$/.test(args[i] ?? "") && /^-\d/.test(args[i + 1] ?? "");
  return args.flatMap((arg, i) => (takesNext(i - 1) ? [] : takesNext(i) ? `${arg}=${args[i + 1]}` : arg));
}

async function main([name, ...args]: string[]): Promise<void> {
  const command = COMMANDS.get(name);
  if (name === "multimon") await multimon(args);
  else if (name === "--version") console.log(VERSION);
  else if (["--help", "-h", "help"].includes(name)) console.log(HELP);
  else if (!command) throw new OptionError(name ? `unknown command "${name}"` : `name a command\n\n${HELP}`);
  else if (args.includes("--help") || args.includes("-h")) console.log(command.help);
  else await command.run(joinNegativeValues(args));
}

tuneEngine();

// A reader such as `head` may leave early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") note(causeOf(error));
  process.exit(error.code === "EPIPE" ? 0 : EXIT.failure);
});

// Node leaves the name of a link in place.
const isStandIn = parse(process.argv[1]).name === "multimon-ng";

main([...(isStandIn ? ["multimon"] : []), ...process.argv.slice(2)]).catch((error: NodeJS.ErrnoException) => {
  const isUsage = error instanceof OptionError || error.code?.startsWith("ERR_PARSE_ARGS");
  note(causeOf(error) + (isUsage && process.argv[2] ? " (see --help)" : ""));
  process.exitCode = isUsage ? EXIT.usage : EXIT.failure;
});
