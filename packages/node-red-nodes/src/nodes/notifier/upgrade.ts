// Release 1.0 kept what its one recipient had been told in the notifier's state file, and sounds in an outbox of their own.

import type { Incident, Told } from "@selcall/core";
import type { Kit } from "../../framework/node-kit.js";
import { Outbox } from "../../framework/outbox.js";
import { storagePath } from "../../framework/storage.js";
import type { Item } from "./backlog.js";
import type { Ledger } from "./ledger.js";
import { OWN } from "./people.js";

export type ReleasedTold = [incident: string, told: Told & { hasSound: boolean }][];

/** It may run twice: neither step makes anything due a second time. */
export function takeOver(kit: Kit, released: ReleasedTold, ledger: Ledger, outbox: Outbox<Item>): void {
  for (const [incident, { hasSound, ...told }] of released)
    if (!ledger.knows(incident)) ledger.note(incident, OWN, { ...told, announcements: hasSound ? [0] : [] });
  const { disk } = kit.hub;
  const path = storagePath(kit, "outbox-sounds", "jsonl");
  const sounds = new Outbox<{ call: Incident }>(disk, path, kit.warn);
  for (const { call } of sounds.all) outbox.add({ call, ageMs: 0 });
  sounds.close();
  if (sounds.size > 0 && !outbox.isInMemoryOnly) disk.write(path, undefined);
}
