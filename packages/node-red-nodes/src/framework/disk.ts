// The one owner of selcall's folder. It tells a failure that may pass, for which it touches nothing and tries again,
// from a file that is damaged, which it sets aside.

import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statfsSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { about, causeLabel, type Label, LabelledError } from "@selcall/core";

const RETRY_MS = 5000;
/** Of one file. With as many, it is left where it is. */
const MAX_SET_ASIDE = 100;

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

/** A name under which a damaged file takes the place of no earlier one. */
export function asideName(path: string): string {
  for (let count = 1; count <= MAX_SET_ASIDE; count++) {
    const name = `${path}.unreadable${count > 1 ? `-${count}` : ""}`;
    if (!existsSync(name)) return name;
  }
  throw new LabelledError(`${MAX_SET_ASIDE} are set aside already`, `${MAX_SET_ASIDE} sind schon beiseitegelegt`);
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** What could not be written stays in memory, and so outlives a deploy at least. */
export class Disk {
  /** Undefined for a file that counts as removed. */
  private readonly unwritten = new Map<string, string | undefined>();
  /** Files that are there and could not be read. Nothing is written over them. */
  private readonly unread = new Set<string>();
  private readonly faults = new Map<string, Label>();
  /** Files whose owner appends to them, and so does its own catching up. */
  private readonly journals = new Set<string>();
  private retry?: NodeJS.Timeout;

  constructor(
    private readonly folder: string,
    readonly isReadOnly = false,
  ) {}

  /** Why the folder cannot be used now, if so. It finds out without a write, which would wear the card. */
  get fault(): Label | undefined {
    if (this.isReadOnly) return undefined;
    try {
      const nearest = existsSync(this.folder) ? this.folder : dirname(this.folder);
      if (!statSync(nearest).isDirectory()) throw new LabelledError("it is no folder", "das ist kein Ordner");
      accessSync(nearest, constants.W_OK);
      const { blocks, bavail, bfree } = statfsSync(nearest);
      if (blocks > 0 && (process.getuid?.() === 0 ? bfree : bavail) === 0) throw { code: "ENOSPC" };
      return [...this.faults.values()][0];
    } catch (error) {
      return about(this.folder, error).label;
    }
  }

  pathOf(name: string): string {
    return join(this.folder, name.replace(/[^\w.-]/g, "_"));
  }

  isBehind(path: string): boolean {
    return this.unwritten.has(path);
  }

  isUnread(path: string): boolean {
    return this.unread.has(path);
  }

  /**
   * `parse` gets the file's text, and throws if that is of no use; the file is then set aside. Undefined where there is
   * none, and where it cannot be read now: `isUnread` tells which. A trouble is told once.
   */
  load<Content>(
    path: string,
    parse: (text: string) => Content,
    onTrouble: (problem: Label) => void,
  ): Content | undefined {
    const wasUnread = this.unread.delete(path);
    let text: string | undefined;
    try {
      text = this.unwritten.has(path) && !wasUnread ? this.unwritten.get(path) : readFileSync(path, "utf8");
    } catch (error) {
      if (codeOf(error) === "EISDIR") onTrouble(about(this.setAside(path), error).label);
      else if (!["ENOENT", "ENOTDIR"].includes(codeOf(error))) {
        const what = {
          en: `${path} cannot be read now, and is left as it is`,
          de: `${path} ist gerade nicht lesbar und bleibt unberührt`,
        };
        this.unread.add(path);
        this.faults.set(path, about(what, error).label);
        if (!wasUnread) onTrouble(about(what, error).label);
        return undefined;
      }
    }
    if (wasUnread) for (const table of [this.faults, this.unwritten]) table.delete(path);
    try {
      return text === undefined ? undefined : parse(text);
    } catch (error) {
      onTrouble(about(this.setAside(path), error).label);
      return undefined;
    }
  }

  /** Undefined removes the file. Throws when the disk refuses, and then tries again by itself. */
  write(path: string, content: string | undefined): void {
    this.unwritten.set(path, content);
    if (this.isReadOnly || this.unread.has(path)) return;
    try {
      if (content !== undefined) replaceFile(path, content);
      else if (existsSync(path)) rmSync(path);
    } catch (error) {
      this.noteFault(path, error);
      throw error;
    }
    for (const table of [this.faults, this.unwritten]) table.delete(path);
  }

  noteFault(path: string, error: unknown): void {
    this.faults.set(path, about(path, causeLabel(error)).label);
    this.retry ??= setTimeout(() => this.writeAgain(), RETRY_MS).unref();
  }

  setJournal(path: string, isOpen: boolean): void {
    if (isOpen) this.journals.add(path);
    else this.journals.delete(path);
  }

  /** For a file of which a part is still of use. */
  keepCopy(path: string): void {
    try {
      if (!this.isReadOnly) copyFileSync(path, asideName(path));
    } catch {
      // What is of use matters more.
    }
  }

  private writeAgain(): void {
    this.retry = undefined;
    for (const [path, content] of [...this.unwritten]) {
      try {
        if (!this.journals.has(path)) this.write(path, content);
      } catch {
        // It has been told, and the next try is set.
      }
    }
  }

  /** Keeps a file that cannot be used for somebody to look at, and says what became of it. */
  private setAside(path: string): Label {
    try {
      if (this.isReadOnly) return { en: `${path} is left alone`, de: `${path} bleibt unberührt` };
      const name = asideName(path);
      renameSync(path, name);
      const ending = name.slice(path.length);
      return { en: `${path} is set aside as ${ending}`, de: `${path} ist als ${ending} beiseitegelegt` };
    } catch (error) {
      this.unread.add(path);
      this.faults.set(path, about(path, error).label);
      return { en: `${path} cannot be used`, de: `${path} ist nicht verwendbar` };
    }
  }
}
