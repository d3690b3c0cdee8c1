// Reads a long name list off Node-RED's event loop, and hands it over in parts that are each quick to take in.

import { parentPort, workerData } from "node:worker_threads";
import { type Order, type Reading, readLists } from "./reading.js";

const ENTRIES_PER_PART = 2000;

export type Handover = Omit<Reading, "entries"> & { parts: string[] };

void readLists(workerData as Order).then(({ entries, ...rest }) => {
  const parts = Array.from({ length: Math.ceil(entries.length / ENTRIES_PER_PART) }, (_, n) =>
    JSON.stringify(entries.slice(n * ENTRIES_PER_PART, (n + 1) * ENTRIES_PER_PART)),
  );
  parentPort?.postMessage({ ...rest, parts } satisfies Handover);
});
