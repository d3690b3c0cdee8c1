import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { about, Directory, type DirectoryEntry } from "@selcall/core";
import type { DirectoryService } from "../../framework/hub.js";
import { nodeType } from "../../framework/node-kit.js";
import { storagePath } from "../../framework/storage.js";
import { userPath, watchUserFile } from "../../framework/user-file.js";
import { definition } from "./definition.js";
import { type Order, type Reading, readLists } from "./reading.js";
import { addRoutes } from "./routes.js";
import type { Handover } from "./worker.js";

/** So little is read sooner than a thread starts. */
const MAX_BYTES_IN_PLACE = 10_000;

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

async function* oneEachTurn(parts: string[]): AsyncGenerator<DirectoryEntry[]> {
  for (const part of parts) yield await nextTurn(JSON.parse(part));
}

const directory = nodeType(definition, (kit) => {
  const { settings, node, hub, lifetime } = kit;
  const path = settings.file && userPath(kit.RED, settings.file);
  const lastGoodPath = storagePath(kit, "directory");
  const order: Order = {
    path,
    typed: settings.entries,
    joinNames: settings.joinNames,
    lastGoodPath,
    isReadOnly: hub.disk.isReadOnly,
  };
  const service: DirectoryService = { directory: new Directory(), problems: [] };
  let hasGoodList = false;
  let isStale = false;
  let reading: Promise<void> | undefined;

  const adopt = (list: Directory, { problems, isBroken }: Omit<Reading, "entries">): void => {
    // The list in use is the last good one even where it could not be put on record.
    if (!isBroken || !hasGoodList) service.directory = list;
    hasGoodList ||= !isBroken;
    service.problems = problems;
    for (const problem of problems) kit.warn(problem);
    hub.emit("names");
  };
  const readInPlace = async (): Promise<void> => {
    const { entries, ...rest } = await readLists(order);
    adopt(new Directory(entries), rest);
  };
  const readInThread = async (): Promise<void> => {
    const worker = new Worker(join(__dirname, "directory-worker.js"), { workerData: order, execArgv: [] });
    lifetime.own(worker, () => worker.terminate());
    const [{ parts, ...rest }] = (await once(worker, "message", { signal: lifetime.signal })) as [Handover];
    adopt(await Directory.fromParts(oneEachTurn(parts)), rest);
  };
  const load = lifetime.guard((): void => {
    isStale = reading !== undefined;
    if (isStale || lifetime.signal.aborted) return;
    // A small workbook may unpack to a long list.
    const isShort =
      sizeOf(path) + sizeOf(lastGoodPath) + settings.entries.length <= MAX_BYTES_IN_PLACE && !/\.xls.$/i.test(path);
    reading = (isShort ? readInPlace() : readInThread())
      .catch(
        (error) =>
          void (
            lifetime.signal.aborted ||
            kit.fail(about({ en: "the names cannot be read", de: "Die Namen sind nicht lesbar" }, error))
          ),
      )
      .finally(() => {
        reading = undefined;
        if (isStale) load();
      });
  });

  load();
  service.loading = reading?.then(() => void delete service.loading);
  if (path) watchUserFile(lifetime, path, load);
  hub.directories.set(node.id, service);
  return { service, close: () => void hub.directories.delete(node.id) };
});

export const runtime = { ...directory, addRoutes };
