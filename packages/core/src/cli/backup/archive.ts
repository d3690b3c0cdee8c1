// A backup is a .tar.gz of plain files. The first is its manifest, which names all others with their checksums.

import { createHash } from "node:crypto";
import { closeSync, createReadStream, createWriteStream, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import type { ReadEntry } from "tar";

const VERSION = 1;
const MANIFEST = "selcall-backup.json";
const MAX_MANIFEST_BYTES = 50_000_000;
export const MAX_FILES = 200_000;

export interface Manifest {
  time: string;
  host: string;
  /** Where each list is in the backup, by the path that the flows give for it. */
  lists: Record<string, string>;
  files: Record<string, { bytes: number; sha256: string }>;
}

async function summaryOf(path: string): Promise<Manifest["files"][string]> {
  const hash = createHash("sha256");
  let bytes = 0;
  for await (const chunk of createReadStream(path)) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { bytes, sha256: hash.digest("hex") };
}

/** `names` are files in `folder`, with "/" between their parts. */
export async function writeArchive(
  path: string,
  folder: string,
  names: string[],
  about: Omit<Manifest, "files">,
): Promise<void> {
  const { create } = await import("tar");
  const files: Manifest["files"] = {};
  for (const name of names) files[name] = await summaryOf(join(folder, name));
  writeFileSync(join(folder, MANIFEST), JSON.stringify({ version: VERSION, ...about, files }));
  // To tar, a name that starts with "@" is another archive.
  const entries = [MANIFEST, ...names].map((name) => (name.startsWith("@") ? `./${name}` : name));
  await pipeline(
    create({ cwd: folder, gzip: true, portable: true, strict: true }, entries),
    createWriteStream(path, { mode: 0o600, flags: "wx", flush: true }),
  );
}

export const isOwnFile = (name: string): boolean => name === MANIFEST;

const staysInside = (name: string): boolean =>
  name.split("/").every((part) => !["", ".", ".."].includes(part) && !/[\\\0]/.test(part));

function manifestOf(text: string): Manifest {
  const { version, ...manifest } = JSON.parse(text) as Manifest & { version: unknown };
  if (version !== VERSION) throw new Error(`it has version ${version}, which this release cannot read`);
  const names = [...Object.keys(manifest.files), ...Object.values(manifest.lists)];
  const stray = names.find((name) => !staysInside(name));
  if (stray !== undefined) throw new Error(`"${stray}" would lie outside the folder`);
  if (names.length > 2 * MAX_FILES) throw new Error(`it has more than ${MAX_FILES} files`);
  return manifest;
}

/** Checks every file, and with `folder` also writes it there. */
export async function readArchive(path: string, folder?: string): Promise<Manifest> {
  const { Parser } = await import("tar");
  let manifest: Manifest | undefined;
  const checked = new Set<string>();
  const readManifest = (entry: ReadEntry): void => {
    if (entry.path !== MANIFEST || entry.size > MAX_MANIFEST_BYTES) throw new Error("it has no manifest");
    const parts: Buffer[] = [];
    entry.on("end", () => (manifest = manifestOf(Buffer.concat(parts).toString())));
    entry.on("data", (part) => parts.push(part));
  };
  const readFile = (entry: ReadEntry, { files }: Manifest): void => {
    const name = entry.path.replace(/^\.\//, "");
    if (entry.type !== "File" || !Object.hasOwn(files, name) || files[name].bytes !== entry.size || checked.has(name))
      throw new Error(`"${name}" is not as its manifest says`);
    if (folder) mkdirSync(dirname(join(folder, name)), { recursive: true });
    const file = folder && openSync(join(folder, name), "wx", ((entry.mode ?? 0) & 0o755) | 0o600);
    const hash = createHash("sha256");
    entry.on("end", () => {
      if (file) closeSync(file);
      if (hash.digest("hex") !== files[name].sha256) throw new Error(`"${name}" is damaged`);
      checked.add(name);
    });
    entry.on("data", (part) => {
      hash.update(part);
      if (file) writeFileSync(file, part);
    });
  };
  // The parser works within `write`, so whatever is thrown here ends the loop.
  const parser = new Parser({
    strict: true,
    onReadEntry: (entry) => (manifest ? readFile(entry, manifest) : readManifest(entry)),
  });
  const [input, unpacked] = [createReadStream(path), createGunzip()];
  input.on("error", (error) => unpacked.destroy(error));
  for await (const chunk of input.pipe(unpacked)) parser.write(chunk);
  parser.end();
  if (!manifest) throw new Error("it has no manifest");
  const missing = Object.keys(manifest.files).find((name) => !checked.has(name));
  if (missing) throw new Error(`"${missing}" is missing`);
  return manifest;
}
