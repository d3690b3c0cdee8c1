import {
  chownSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { about } from "../../base/errors.js";
import { OptionError } from "../../library/options.js";
import { helpLine, note } from "../arguments.js";
import { type Manifest, readArchive } from "./archive.js";
import { flowFilesIn, isList } from "./flow-files.js";

export const RESTORE_HELP = `selcall restore FILE USERDIR

Puts a backup into Node-RED's user directory. Stop Node-RED first. The whole file is checked before anything is written.

${helpLine("--force", "replace what is in the way; it is moved to a folder before-restore-… in USERDIR")}`;

/** It lists the nodes that are installed, so the one that is there stays. */
const PACKAGE = "package.json";

/** With no name in its settings, Node-RED calls the flow file after the computer. */
function nameHere(name: string, { host }: Manifest): string {
  const ending = [".json", "_cred.json"].find((own) => name === `flows_${host}${own}`);
  return ending ? `flows_${hostname()}${ending}` : name;
}

/** A list that is where the flows say, as on a shared drive, stays in use. */
function pointToLists(staging: string, userDir: string, { lists }: Manifest): void {
  for (const { path, nodes } of flowFilesIn(staging)) {
    const isShared = (file: string): boolean => lists[file].startsWith("selcall/list-") && existsSync(file);
    const moved = nodes.filter(isList).filter(({ file }) => Object.hasOwn(lists, file) && !isShared(file));
    for (const node of moved) {
      const file = join(userDir, lists[node.file]);
      if (file !== node.file) console.log(`The list ${node.file} is now ${file}.`);
      node.file = file;
    }
    if (moved.length > 0) writeFileSync(path, JSON.stringify(nodes, undefined, 4));
  }
}

function noteMissingNodes(staging: string, userDir: string): void {
  try {
    const names = Object.keys(JSON.parse(readFileSync(join(staging, PACKAGE), "utf8")).dependencies);
    const missing = names.filter((name) => !existsSync(join(userDir, "node_modules", name)));
    if (missing.length > 0) note(`the old station had these installed, and this one has not: ${missing.join(", ")}`);
  } catch {
    // It had none.
  }
}

/** Under sudo, Node-RED's own user could not read the files otherwise. */
function giveToOwner(staging: string, userDir: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(userDir);
  for (const name of readdirSync(staging, { recursive: true })) chownSync(join(staging, String(name)), uid, gid);
}

export async function restore(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { force: { type: "boolean" } } });
  if (positionals.length !== 2) throw new OptionError("name the backup, and then the user directory");
  const [file, userDir] = positionals.map((path) => resolve(path));
  const manifest = await readArchive(file).catch((error) => {
    throw about(existsSync(file) ? `${file} is damaged or no backup of selcall, and nothing was written` : file, error);
  });
  const isThere = (name: string): boolean => !!lstatSync(join(userDir, name), { throwIfNoEntry: false });
  const tops = [...new Set(Object.keys(manifest.files).map((name) => name.split("/")[0]))].filter(
    (name) => name !== PACKAGE || !isThere(name),
  );
  // Whatever waits in an outbox here belongs to the station that is replaced.
  const inTheWay = [...new Set([...tops.map((name) => nameHere(name, manifest)), "selcall"])].filter(isThere);
  if (inTheWay.length > 0 && !values.force)
    throw new Error(`${userDir} already has ${inTheWay.join(", ")}. Nothing was written; --force moves them aside`);

  mkdirSync(userDir, { recursive: true });
  const staging = mkdtempSync(join(userDir, ".selcall-staging-"));
  try {
    await readArchive(file, staging);
    pointToLists(staging, userDir, manifest);
    noteMissingNodes(staging, userDir);
    giveToOwner(staging, userDir);
    const aside = inTheWay.length > 0 ? mkdtempSync(join(userDir, "before-restore-")) : "";
    for (const name of inTheWay) renameSync(join(userDir, name), join(aside, name));
    for (const name of tops) renameSync(join(staging, name), join(userDir, nameHere(name, manifest)));
    if (aside) console.log(`What was in the way is now in ${aside}.`);
    console.log(`Restored the backup of ${new Date(manifest.time).toUTCString()} into ${userDir}. Start Node-RED now.`);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
