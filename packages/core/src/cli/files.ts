import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { about } from "../base/errors.js";

const AUDIO_FILE = /\.(wav|flac|mp3|ogg|oga|opus)$/i;
const MAX_FILES = 100_000;
const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Each folder gives way to the audio files in and below it; for raw samples, to all its files. */
export function filesIn(paths: readonly string[], isRaw: boolean, onFault: (error: Error) => void): string[] {
  const files: string[] = [];
  const walk = (folder: string): void => {
    try {
      const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
      for (const entry of entries.sort((a, b) => inNaturalOrder(a.name, b.name))) {
        // A link to a folder is not followed, since it may lead in a circle.
        if (entry.isDirectory()) walk(join(folder, entry.name));
        else if (isRaw || AUDIO_FILE.test(entry.name)) files.push(join(folder, entry.name));
      }
    } catch (error) {
      onFault(about(folder, error));
    }
    if (files.length > MAX_FILES) throw new Error(`there are more than ${MAX_FILES} files`);
  };
  for (const path of paths) {
    const before = files.length;
    if (path !== "-" && isFolder(path)) walk(path);
    else files.push(path);
    if (files.length === before) onFault(new Error(`${path}: the folder has no WAV, FLAC, MP3 or Ogg file`));
  }
  return files;
}
