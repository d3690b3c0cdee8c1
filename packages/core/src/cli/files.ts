import { readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { about } from "../base/errors.js";
import { sigmfMetaOf } from "../input/sigmf.js";
import { note } from "./arguments.js";
import { InputError } from "./listen.js";

const AUDIO_FILE = /\.(wav|flac|mp3|ogg|oga|opus|m4a|aac|webm|mka|aiff?|au|wma|amr|sigmf-meta)$/i;
const MAX_FILES = 100_000;
const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

export interface FoundFile {
  path: string;
  /** It lay in a folder, and its name does not say that it is audio. So it is no failure if it is none. */
  isGuess: boolean;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Each folder gives way to the files in and below it. Whatever is left out gets a word. */
export function filesIn(paths: readonly string[], isRaw: boolean, onFault: (error: Error) => void): FoundFile[] {
  const files: FoundFile[] = [];
  const walk = (folder: string): void => {
    try {
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => inNaturalOrder(a.name, b.name));
      for (const entry of entries) {
        const path = join(folder, entry.name);
        const meta = sigmfMetaOf(path);
        if (entry.name.startsWith(".")) note(`${path}: skipped, since it is hidden`);
        else if (entry.isDirectory()) walk(path);
        // A link to a folder may lead in a circle, and a pipe may never end.
        else if (statOf(path)?.isFile() === false) note(`${path}: skipped, since it is no plain file`);
        else if (isRaw || !meta || meta === path || !statOf(meta))
          files.push({ path, isGuess: !isRaw && !AUDIO_FILE.test(path) });
      }
    } catch (error) {
      onFault(about(folder, error));
    }
    if (files.length > MAX_FILES) throw new Error(`there are more than ${MAX_FILES} files`);
  };
  for (const path of paths) {
    const before = files.length;
    if (path !== "-" && statOf(path)?.isDirectory()) walk(path);
    else files.push({ path, isGuess: false });
    if (files.length === before) onFault(new Error(`${path}: the folder has no recording`));
  }
  return files;
}

/** Plays each file in turn. One that cannot be read goes to `onFault`, unless it was only a guess. */
export async function eachFile(
  files: readonly FoundFile[],
  playOne: (path: string, index: number) => Promise<void>,
  onFault: (error: Error) => void,
): Promise<void> {
  let hasRead = false;
  for (const [index, { path, isGuess }] of files.entries()) {
    try {
      await playOne(path, index);
      hasRead = true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (isGuess) note(`skipped ${error.message}`);
      else onFault(error);
    }
  }
  if (!hasRead && files.length > 0 && files.every(({ isGuess }) => isGuess))
    onFault(new Error("no file there is a recording"));
}
