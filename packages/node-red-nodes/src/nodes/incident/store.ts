import { isCall, type OpenIncident } from "@selcall/core";
import { EPOCH, steadyMs } from "../../framework/clock.js";
import { Journal } from "../../framework/journal.js";
import type { Kit } from "../../framework/node-kit.js";
import { StoredState, storagePath } from "../../framework/storage.js";

const UPKEEP_MS = 5000;

interface Line {
  epoch: string;
  incident: OpenIncident;
}

const isWhole = ({ calls, first, last }: Partial<OpenIncident> = {}): boolean =>
  Array.isArray(calls) && calls.length > 0 && calls.every(isCall) && !!first && !!last;

/** The open incidents on disk. Each change is a line with the whole of its incident. */
export class IncidentStore {
  private readonly journal: Journal;
  private readonly loaded = new Map<string, OpenIncident>();
  private isLoaded = false;

  constructor(
    private readonly kit: Kit,
    private readonly keepMs: number,
    private readonly open: () => readonly OpenIncident[],
  ) {
    this.journal = new Journal(kit.hub.disk, storagePath(kit, "incidents", "jsonl"), {
      name: { en: "the record of open incidents", de: "Verzeichnis der offenen Einsätze" },
      onTrouble: kit.warn,
      // To lose them costs a second ring at worst.
      isVital: false,
      replay: (line) => this.takeUp(line as Line),
      snapshot: () =>
        this.fresh(this.isLoaded ? open() : [...this.loaded.values()]).map((incident) =>
          JSON.stringify({ epoch: EPOCH, incident }),
        ),
    });
    kit.lifetime.every(UPKEEP_MS, () => this.journal.catchUp());
  }

  load(): OpenIncident[] {
    // Release 1.0 kept them all in one object.
    const released = StoredState.of<{ epoch: string; incidents: OpenIncident[] }>(this.kit, "incidents");
    const { epoch = "", incidents } = released.load((state) => ({ ...state, incidents: [...state.incidents] })) ?? {};
    this.journal.load();
    for (const incident of incidents ?? []) if (this.takeUp({ epoch, incident })) this.append(incident);
    if (incidents && !this.journal.isBehind) released.save(undefined);
    const all = [...this.loaded.values()];
    this.loaded.clear();
    this.isLoaded = true;
    return all;
  }

  /** The incident with this id has changed. */
  note(id: string | undefined): void {
    const incident = this.open().findLast(({ calls }) => calls[0].id === id);
    if (incident) this.append(incident);
  }

  close(removed: boolean): void {
    // The file then holds no more than is still open, and so keeps nobody's data for long.
    this.journal.isBehind ||= this.open().length > 0;
    this.journal.close();
    if (removed) this.journal.remove();
  }

  private append(incident: OpenIncident): void {
    this.journal.append(JSON.stringify({ epoch: EPOCH, incident } satisfies Line));
  }

  private fresh(incidents: readonly OpenIncident[]): OpenIncident[] {
    return incidents.filter(({ first }) => Math.abs(steadyMs() - first.arrivalMs) < this.keepMs);
  }

  private takeUp({ epoch, incident }: Line): boolean {
    if (!isWhole(incident)) return false;
    const { first, last, moments = [] } = incident;
    // After a boot only wall time can be compared.
    if (epoch !== EPOCH)
      for (const moment of [first, last, ...moments])
        Object.assign(moment, {
          steadyTimeMs: undefined,
          arrivalMs: steadyMs() - Math.abs(Date.now() - moment.timeMs),
        });
    this.loaded.set(incident.calls[0].id, incident);
    return true;
  }
}
