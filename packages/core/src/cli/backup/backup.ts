import {
  closeSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { homedir, hostname } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { parseArgs } from "node:util";
import { about } from "../../base/errors.js";
import { OptionError } from "../../library/options.js";
import { helpLine, note } from "../arguments.js";
import { isOwnFile, MAX_FILES, writeArchive } from "./archive.js";
import { flowFilesIn, isList } from "./flow-files.js";

export const BACKUP_HELP = `selcall backup USERDIR -o FILE

Saves a station in one file: flows, credentials with their key, settings, lists, state and history. Node-RED may go on
running. USERDIR is its user directory, usually ~/.node-red. The file holds secrets, and only its owner can read it.

${helpLine("-o, --output FILE", "where to write it, such as station.tar.gz")}`;

const WAL_HEADER_BYTES = 32;
const MAX_ATTEMPTS = 20;

const LEFT_OUT = [
  // What npm installs, what belongs to this installation, and editors' logins.
  /(^|\/)node_modules$|^\.(npm|sessions\.json|config\.nodes\.json)|^package-lock\.json$/,
  /^(before-restore-|\.selcall-staging-)|^selcall\/.*\.(new|sqlite-wal)$/,
  // Alarms on their way, which must not ring again days later.
  /^selcall\/(outbox-|in-transit|decoded-|sent-|awaiting-text-|alarms-|incidents-)/,
];

function* filesIn(folder: string, within = ""): Generator<string> {
  for (const entry of readdirSync(join(folder, within), { withFileTypes: true })) {
    const name = within + entry.name;
    if (isOwnFile(name) || LEFT_OUT.some((pattern) => pattern.test(name))) continue;
    const target = statSync(join(folder, name), { throwIfNoEntry: false });
    // selcall's folder may be a link to a better disk. Any other link to a folder could lead in a circle.
    if (entry.isDirectory() || (name === "selcall" && target?.isDirectory())) yield* filesIn(folder, `${name}/`);
    else if (target?.isFile() && !name.includes("\\")) yield name;
    else if (target) note(`${name} is no plain file, and is left out`);
  }
}

/** It changes whenever the log begins anew, or, with no log, the database is written. */
function generationOf(database: string): string {
  if (!existsSync(`${database}-wal`)) return String(statSync(database).mtimeMs);
  const [file, header] = [openSync(`${database}-wal`, "r"), Buffer.alloc(WAL_HEADER_BYTES)];
  readSync(file, header);
  closeSync(file);
  return header.toString("hex");
}

/** A log that is copied after its database, and has not begun anew, mends whatever was written meanwhile. */
function copyDatabase(from: string, to: string): void {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const generation = generationOf(from);
    copyFileSync(from, to);
    rmSync(`${to}-wal`, { force: true });
    if (existsSync(`${from}-wal`)) copyFileSync(`${from}-wal`, `${to}-wal`);
    if (generationOf(from) === generation) return;
  }
  throw new Error(`${from} changes too fast to be copied: stop Node-RED and try again`);
}

/** The names that the copy has: none for a file that has gone meanwhile, two for a database with its log. */
function copy(from: string, staging: string, name: string): string[] {
  const to = join(staging, name);
  mkdirSync(dirname(to), { recursive: true });
  try {
    (name.endsWith(".sqlite") ? copyDatabase : copyFileSync)(from, to);
  } catch (error) {
    if (existsSync(from)) throw about(from, error);
  }
  return [name, `${name}-wal`].filter((own) => existsSync(join(staging, own)));
}

/** Copies the lists that lie outside the user directory too. */
function gatherLists(userDir: string, staging: string, names: Set<string>): Record<string, string> {
  const lists: Record<string, string> = {};
  const paths = flowFilesIn(staging).flatMap(({ nodes }) => nodes.filter(isList).map(({ file }) => file));
  for (const [index, given] of [...new Set(paths)].entries()) {
    const plain = given
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replace(/^~(?=\/)/, homedir());
    // A relative path starts where Node-RED does, which as a service is the folder above.
    const path = [userDir, dirname(userDir)].map((start) => resolve(start, plain)).find(existsSync) ?? plain;
    const inside = relative(userDir, path).replaceAll(sep, "/");
    const name = names.has(inside) ? inside : `selcall/list-${index + 1}-${basename(path)}`;
    if (name !== inside && !statSync(path, { throwIfNoEntry: false })?.isFile()) note(`the list ${path} is missing`);
    else if (name !== inside || isAbsolute(plain)) {
      for (const own of copy(path, staging, name)) names.add(own);
      lists[given] = name;
    }
  }
  return lists;
}

export async function backup(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { output: { type: "string", short: "o" } },
  });
  if (positionals.length !== 1 || !values.output) throw new OptionError("name the user directory, and a file with -o");
  const [userDir, output] = [resolve(positionals[0]), resolve(values.output)];
  if (!statSync(userDir, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${userDir} is no folder`);
  if (flowFilesIn(userDir).length === 0 && !existsSync(join(userDir, "projects")))
    throw new Error(`${userDir} holds no flows: name Node-RED's user directory, usually ~/.node-red`);
  if (existsSync(output) && !statSync(output).isFile()) throw new Error(`${output} is no plain file`);
  if (!existsSync(dirname(output))) throw new Error(`the folder ${dirname(output)} does not exist`);

  // Beside the output, since /tmp may be in memory and a history may be large.
  const work = mkdtempSync(join(dirname(output), ".selcall-staging-"));
  try {
    const [staging, draft, names] = [join(work, "files"), join(work, "archive"), new Set<string>()];
    for (const name of filesIn(userDir)) {
      const from = join(userDir, name);
      if (from !== output && !from.startsWith(work)) for (const own of copy(from, staging, name)) names.add(own);
      if (names.size > MAX_FILES) throw new Error(`${userDir} has more than ${MAX_FILES} files`);
    }
    const lists = gatherLists(userDir, staging, names);
    await writeArchive(draft, staging, [...names], { time: new Date().toISOString(), host: hostname(), lists });
    renameSync(draft, output);
    console.log(`Saved ${names.size} files in ${output}.`);
    console.log("It holds secrets: passwords, tokens and every call. Keep it where only you can read it.");
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
