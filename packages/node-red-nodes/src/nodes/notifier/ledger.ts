import { type Told, withTold } from "@selcall/core";
import { Journal } from "../../framework/journal.js";
import type { Kit } from "../../framework/node-kit.js";
import { storagePath } from "../../framework/storage.js";

/** Beside those that still wait for somebody. */
const MAX_INCIDENTS = 500;
const NAME = { en: "the record of who was told", de: "Verzeichnis der Benachrichtigten" };

interface Line {
  incident: string;
  /** The ids of people. */
  to: string[];
  told: Told;
}

/** What has arrived with whom, so that nobody rings twice. It is on disk before the next message to them leaves. */
export class Ledger {
  readonly journal: Journal;
  private readonly incidents = new Map<string, Map<string, Told>>();

  constructor(kit: Kit) {
    this.journal = new Journal(kit.hub.disk, storagePath(kit, "told", "jsonl"), {
      name: NAME,
      onTrouble: kit.warn,
      replay: ({ incident, to, told }: Partial<Line>) => {
        if (typeof incident !== "string" || !Array.isArray(to) || !Array.isArray(told?.units)) return false;
        for (const id of to) this.set(incident, id, told);
        return true;
      },
      snapshot: () => [...this.incidents].flatMap(([incident, people]) => linesOf(incident, people)),
    });
    this.journal.load();
  }

  knows(incident: string): boolean {
    return this.incidents.has(incident);
  }

  toldOf(incident: string, id: string): Told | undefined {
    return this.incidents.get(incident)?.get(id);
  }

  note(incident: string, id: string, tells: Told): void {
    const told = withTold(this.toldOf(incident, id), tells);
    this.set(incident, id, told);
    this.journal.append(JSON.stringify({ incident, to: [id], told } satisfies Line));
  }

  forgetOld(stillWaiting: ReadonlySet<string>): void {
    for (const incident of this.incidents.keys()) {
      if (this.incidents.size <= MAX_INCIDENTS + stillWaiting.size) return;
      if (!stillWaiting.has(incident)) this.incidents.delete(incident);
    }
  }

  private set(incident: string, id: string, told: Told): void {
    this.incidents.set(incident, (this.incidents.get(incident) ?? new Map()).set(id, told));
  }
}

/** Most people have been told the same, and share a line. */
function linesOf(incident: string, people: ReadonlyMap<string, Told>): string[] {
  const lines = new Map<string, Line>();
  for (const [id, told] of people) {
    const key = JSON.stringify(told);
    if (!lines.has(key)) lines.set(key, { incident, to: [], told });
    lines.get(key)?.to.push(id);
  }
  return [...lines.values()].map((line) => JSON.stringify(line));
}
