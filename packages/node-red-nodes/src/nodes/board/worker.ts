// Runs the history's database off Node-RED's event loop.

import { existsSync, renameSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { causeLabel, type Label } from "@selcall/core";
import { asideName } from "../../framework/disk.js";
import { Store } from "./history/store.js";

const DAMAGE = /malformed|not a database|corrupt/i;
const { path } = workerData as { path: string };
let store: Store | undefined;

function opened(): Store {
  store ??= new Store(path);
  return store;
}

function close(): void {
  const closing = store;
  store = undefined;
  closing?.close();
}

const TASKS = {
  write: (...given: Parameters<Store["write"]>) => opened().write(...given),
  search: (...given: Parameters<Store["search"]>) => opened().search(...given),
  hoursSince: (ms: number) => opened().hoursSince(ms),
  latest: (...given: Parameters<Store["latest"]>) => opened().latest(...given),
  repliesTo: (incidents: string[]) => incidents.flatMap((each) => opened().repliesTo(each)),
  forget: async (...given: Parameters<Store["forget"]>) => {
    const own = opened();
    for (const _ of own.forget(...given)) if ((await nextTurn(true)) && store !== own) return;
  },
  close,
};
export type Tasks = typeof TASKS;
export type TaskResult = { serial: number } & ({ result: unknown } | { fault: Label });

/** The next task opens the file anew. One that is damaged is kept for somebody to look at. */
function recover(error: unknown): Label {
  const { en, de } = causeLabel(error);
  try {
    close();
  } catch {
    // It is of no more use either way.
  }
  if (!DAMAGE.test(en)) return { en, de };
  const name = asideName(path);
  renameSync(path, name);
  if (existsSync(`${path}-wal`)) renameSync(`${path}-wal`, `${name}-wal`);
  const ending = name.slice(path.length);
  return {
    en: `${path} is damaged, and is set aside as ${ending}`,
    de: `${path} ist beschädigt und als ${ending} beiseitegelegt`,
  };
}

parentPort?.on("message", async ({ serial, task, values }: { serial: number; task: keyof Tasks; values: never[] }) => {
  try {
    parentPort?.postMessage({
      serial,
      result: await (TASKS[task] as (...given: never[]) => unknown)(...values),
    } satisfies TaskResult);
  } catch (error) {
    parentPort?.postMessage({ serial, fault: recover(error) } satisfies TaskResult);
  }
});
