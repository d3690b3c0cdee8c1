import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { causeOf } from "@selcall/core";
import type { Kit } from "./node-kit.js";

const STORAGE_VERSION = 1;

/** A file that belongs to this node, in Node-RED's user directory. */
export function storagePath({ RED, node }: Kit, kind: string, extension = "json"): string {
  const userDir = RED.settings.userDir ?? join(homedir(), ".node-red");
  return join(userDir, "selcall", `${kind}-${node.id.replace(/[^\w.-]/g, "_")}.${extension}`);
}

/** A path as users give it: perhaps in quotes, from the home folder, or relative as for Node-RED's own file nodes. */
export function userPath({ RED }: Kit, path: string): string {
  const { fileWorkingDirectory = "" } = RED.settings as { fileWorkingDirectory?: string };
  return resolve(fileWorkingDirectory, path.replace(/^"(.*)"$/, "$1").replace(/^~(?=[/\\])/, homedir()));
}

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

/** A node's small, versioned JSON file. Trouble with it is reported, and never stops the node. */
export class StoredState<State extends object> {
  private readonly path: string;

  constructor(
    private readonly kit: Kit,
    kind: string,
  ) {
    this.path = storagePath(kit, kind);
  }

  /** `check` throws for content that cannot be used. Such a file is set aside, not overwritten. */
  load(check: (state: State) => State): State | undefined {
    try {
      const { version, ...state } = JSON.parse(readFileSync(this.path, "utf8"));
      if (version !== STORAGE_VERSION) throw new Error(`it has version ${version}, which this release cannot read`);
      return check(state);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      this.kit.node.warn(`${this.path} is set aside as .unreadable: ${causeOf(error)}`);
      this.attempt(() => renameSync(this.path, `${this.path}.unreadable`));
      return undefined;
    }
  }

  save(state: State): void {
    this.attempt(() => replaceFile(this.path, JSON.stringify({ version: STORAGE_VERSION, ...state })));
  }

  private attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.kit.fail(`cannot write ${this.path}: ${causeOf(error)}`);
    }
  }
}
