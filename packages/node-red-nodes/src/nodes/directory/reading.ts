import { readFileSync, statSync } from "node:fs";
import { causeOf, Directory, type DirectoryEntry, MAX_DIRECTORY, parseDirectory } from "@selcall/core";
import { Disk } from "../../framework/disk.js";
import { StoredState } from "../../framework/storage.js";

const MAX_PROBLEMS_SHOWN = 20;

export interface Order {
  /** Empty for no file. */
  path: string;
  typed: string;
  lastGoodPath: string;
  isReadOnly: boolean;
}

export interface Reading {
  entries: readonly DirectoryEntry[];
  problems: string[];
  /** The file is of no use, so the names in it are those of the last good list on record. */
  isBroken: boolean;
}

function readFile(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is a pipe or a device, not a file");
  if (stats.size > MAX_DIRECTORY.bytes) throw new Error(`it is larger than ${MAX_DIRECTORY.bytes} bytes`);
  return readFileSync(path);
}

/** All the slow work on a node's lists, in a form that any thread can do. */
export function readLists({ path, typed, lastGoodPath, isReadOnly }: Order): Reading {
  const problems: string[] = [];
  const tell = (problem: string): void => void problems.push(problem);
  const file = new StoredState<{ path: string; entries: readonly DirectoryEntry[] }>(
    new Disk("", isReadOnly),
    lastGoodPath,
    { warn: tell, fail: tell },
  );
  const stored = path ? file.load((state) => ({ ...state, entries: new Directory(state.entries).entries })) : undefined;
  const lastGood = stored?.path === path ? stored.entries : [];

  /** Undefined when the list is broken as a whole. */
  const read = (where: string, content: () => Buffer | string): readonly DirectoryEntry[] | undefined => {
    try {
      const { directory, problems: bad } = parseDirectory(content());
      for (const { line, message } of bad.slice(0, MAX_PROBLEMS_SHOWN)) tell(`${where}, line ${line}: ${message}`);
      if (bad.length > MAX_PROBLEMS_SHOWN) tell(`${where}: ${bad.length} bad rows in all`);
      return directory.entries;
    } catch (error) {
      tell(
        `${where}: ${causeOf(error)}${where === path && lastGood.length > 0 ? "; the last good list stays in use" : ""}`,
      );
      return undefined;
    }
  };
  const fresh = path ? read(path, () => readFile(path)) : [];
  if (path && fresh && JSON.stringify(fresh) !== JSON.stringify(lastGood)) file.save({ path, entries: fresh });
  const own = (typed && read("Names", () => typed)) || [];
  const { entries } = new Directory(fresh ?? lastGood).overriddenBy(new Directory(own));
  return { entries, problems, isBroken: !fresh };
}
