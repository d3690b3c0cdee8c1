import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Label, LabelledError } from "@selcall/core";

export const laterVersion = (version: unknown): Error =>
  new LabelledError(
    `it has version ${version}, which this release cannot read`,
    `die Datei hat Version ${version}, die dieses selcall nicht lesen kann`,
  );

/** After a crash or a power cut, the file is either the old one or the new one. */
export function replaceFile(path: string, content: string): void {
  const draft = `${path}.new`;
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(draft, "w", 0o600);
  try {
    writeFileSync(file, content);
    fsyncSync(file);
  } catch (error) {
    rmSync(draft);
    throw error;
  } finally {
    closeSync(file);
  }
  renameSync(draft, path);
}

/** selcall's folder. What it must not or cannot write stays in memory, and so outlives a deploy at least. */
export class Disk {
  /** Undefined for a file that counts as removed. */
  private readonly unwritten = new Map<string, string | undefined>();

  constructor(
    private readonly folder: string,
    readonly isReadOnly = false,
  ) {}

  pathOf(name: string): string {
    return join(this.folder, name.replace(/[^\w.-]/g, "_"));
  }

  isBehind(path: string): boolean {
    return this.unwritten.has(path);
  }

  /** Undefined where there is no such file. */
  read(path: string): string | undefined {
    if (this.unwritten.has(path)) return this.unwritten.get(path);
    try {
      return readFileSync(path, "utf8");
    } catch (error) {
      if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw error;
    }
  }

  /** Undefined removes the file. Throws when the disk refuses. */
  write(path: string, content: string | undefined): void {
    this.unwritten.set(path, content);
    if (this.isReadOnly) return;
    if (content === undefined) rmSync(path, { force: true });
    else replaceFile(path, content);
    this.unwritten.delete(path);
  }

  /** Keeps a file that cannot be used for somebody to look at, and says what became of it. */
  setAside(path: string): Label {
    try {
      if (!this.isReadOnly) renameSync(path, `${path}.unreadable`);
      return this.isReadOnly
        ? { en: `${path} is left alone`, de: `${path} bleibt unberührt` }
        : { en: `${path} is set aside as .unreadable`, de: `${path} ist als .unreadable beiseitegelegt` };
    } catch {
      return { en: `${path} cannot be used`, de: `${path} ist nicht verwendbar` };
    }
  }
}
