// Files that users name in a node's settings.

import { readFileSync, statSync, unwatchFile, watchFile } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { LabelledError } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Lifetime } from "./lifetime.js";

/** Polling sees a file that an editor replaces, and one on a network share; `fs.watch` sees neither for sure. */
const POLL_MS = 1000;

/** A path as users give it: perhaps in quotes, from the home folder, or relative as for Node-RED's own file nodes. */
export function userPath(RED: NodeAPI, path: string): string {
  const { fileWorkingDirectory = "" } = RED.settings as { fileWorkingDirectory?: string };
  return resolve(fileWorkingDirectory, path.replace(/^"(.*)"$/, "$1").replace(/^~(?=[/\\])/, homedir()));
}

export function readUserFile(path: string, maxBytes: number): Buffer {
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory())
    throw new LabelledError("it is a pipe or a device, not a file", "das ist eine Pipe oder ein Gerät, keine Datei");
  if (stats.size > maxBytes)
    throw new LabelledError(`it is larger than ${maxBytes} bytes`, `sie ist größer als ${maxBytes} Bytes`);
  return readFileSync(path);
}

export function watchUserFile(lifetime: Lifetime, path: string, onChange: () => void): void {
  watchFile(path, { interval: POLL_MS, persistent: false }, onChange);
  lifetime.onEnd(() => unwatchFile(path, onChange));
}
