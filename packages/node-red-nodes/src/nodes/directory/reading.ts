import {
  about,
  causeLabel,
  Directory,
  type DirectoryEntry,
  type Label,
  MAX_DIRECTORY,
  readDirectory,
  same,
  withJoinedNames,
} from "@selcall/core";
import { Disk } from "../../framework/disk.js";
import { StoredState } from "../../framework/storage.js";
import { readUserFile } from "../../framework/user-file.js";

const MAX_PROBLEMS_SHOWN = 20;
const KEPT: Label = { en: "; the last good list stays in use", de: "; die letzte gute Liste bleibt in Gebrauch" };

export interface Order {
  /** Empty for no file. */
  path: string;
  typed: string;
  joinNames: boolean;
  lastGoodPath: string;
  isReadOnly: boolean;
}

export interface Reading {
  entries: readonly DirectoryEntry[];
  problems: Label[];
  /** The file is of no use, so the names in it are those of the last good list on record. */
  isBroken: boolean;
}

/** All the slow work on a node's lists, in a form that any thread can do. */
export async function readLists({ path, typed, joinNames, lastGoodPath, isReadOnly }: Order): Promise<Reading> {
  const problems: Label[] = [];
  const tell = (problem: unknown): void => void problems.push(causeLabel(problem));
  const file = new StoredState<{ path: string; entries: readonly DirectoryEntry[] }>(
    new Disk("", isReadOnly),
    lastGoodPath,
    { fail: tell },
  );
  const stored = path ? file.load((state) => ({ ...state, entries: new Directory(state.entries).entries })) : undefined;
  const lastGood = stored?.path === path ? stored.entries : [];

  /** Undefined when the list is broken as a whole. */
  const read = async (
    where: Label,
    content: () => Buffer | string,
    remedy = same(""),
  ): Promise<readonly DirectoryEntry[] | undefined> => {
    try {
      const { directory, problems: bad } = await readDirectory(content());
      for (const { line, label } of bad.slice(0, MAX_PROBLEMS_SHOWN))
        tell(about({ en: `${where.en}, line ${line}`, de: `${where.de}, Zeile ${line}` }, label));
      if (bad.length > MAX_PROBLEMS_SHOWN)
        tell(about(where, { en: `${bad.length} bad rows in all`, de: `insgesamt ${bad.length} fehlerhafte Zeilen` }));
      return directory.entries;
    } catch (error) {
      const { en, de } = about(where, error).label;
      tell({ en: en + remedy.en, de: de + remedy.de });
      return undefined;
    }
  };
  const fresh = path
    ? await read(same(path), () => readUserFile(path, MAX_DIRECTORY.bytes), lastGood.length > 0 ? KEPT : undefined)
    : [];
  if (path && fresh && JSON.stringify(fresh) !== JSON.stringify(lastGood)) file.save({ path, entries: fresh });
  const own = (typed && (await read({ en: "Names", de: "Namen" }, () => typed))) || [];
  const both = new Directory(fresh ?? lastGood).overriddenBy(new Directory(own));
  return { entries: (joinNames ? withJoinedNames(both) : both).entries, problems, isBroken: !fresh };
}
