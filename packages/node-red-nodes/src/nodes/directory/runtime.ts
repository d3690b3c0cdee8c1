import { readFileSync, statSync, unwatchFile, watchFile } from "node:fs";
import { causeOf, Directory, type DirectoryEntry, MAX_DIRECTORY, parseDirectory } from "@selcall/core";
import type { DirectoryService } from "../../framework/hub.js";
import { nodeType } from "../../framework/node-kit.js";
import { StoredState, userPath } from "../../framework/storage.js";
import { definition } from "./definition.js";

/** Polling sees a file that an editor replaces, and one on a network share; `fs.watch` sees neither for sure. */
const POLL_MS = 1000;
const MAX_PROBLEMS_SHOWN = 20;

export const runtime = nodeType(definition, (kit) => {
  const { settings, node, hub } = kit;
  const path = settings.file && userPath(kit, settings.file);
  const service: DirectoryService = { directory: new Directory(), problems: [] };
  const lastGood = new StoredState<{ path: string; entries: readonly DirectoryEntry[] }>(kit, "directory");
  const remembered = path
    ? lastGood.load((state) => ({ ...state, entries: new Directory(state.entries).entries }))
    : undefined;
  let fromFile = remembered?.path === path ? remembered.entries : [];

  /** Undefined when the list is broken as a whole. */
  const read = (where: string, content: () => Buffer | string): readonly DirectoryEntry[] | undefined => {
    try {
      const { directory: list, problems } = parseDirectory(content());
      service.problems.push(
        ...problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ line, message }) => `${where}, line ${line}: ${message}`),
      );
      if (problems.length > MAX_PROBLEMS_SHOWN) service.problems.push(`${where}: ${problems.length} bad rows in all`);
      return list.entries;
    } catch (error) {
      const kept = where === path && fromFile.length > 0 ? "; the last good list stays in use" : "";
      service.problems.push(`${where}: ${causeOf(error)}${kept}`);
      return undefined;
    }
  };
  const readFile = (): Buffer => {
    if (statSync(path).size > MAX_DIRECTORY.bytes) throw new Error(`it is larger than ${MAX_DIRECTORY.bytes} bytes`);
    return readFileSync(path);
  };
  const load = (): void => {
    service.problems = [];
    const fresh = path ? read(path, readFile) : undefined;
    if (fresh && JSON.stringify(fresh) !== JSON.stringify(fromFile)) lastGood.save({ path, entries: fresh });
    fromFile = fresh ?? fromFile;
    const own = (settings.entries && read("Names", () => settings.entries)) || [];
    service.directory = new Directory(fromFile).overriddenBy(new Directory(own));
    for (const problem of service.problems) node.warn(problem);
    hub.emit("names");
  };

  load();
  if (path) watchFile(path, { interval: POLL_MS, persistent: false }, load);
  hub.directories.set(node.id, service);
  return {
    service,
    close: () => {
      if (path) unwatchFile(path, load);
      hub.directories.delete(node.id);
    },
  };
});
