import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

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
  setAside(path: string): string {
    try {
      if (!this.isReadOnly) renameSync(path, `${path}.unreadable`);
      return `${path} is ${this.isReadOnly ? "left alone" : "set aside as .unreadable"}`;
    } catch {
      return `${path} cannot be used`;
    }
  }
}
