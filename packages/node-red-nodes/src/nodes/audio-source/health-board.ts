import type { Health, HealthState } from "../../framework/hub.js";
import type { Kit } from "../../framework/node-kit.js";

export type Fault = Exclude<HealthState, "ok">;

/** Worst first: only the worst is reported. */
const FAULTS: readonly Fault[] = ["down", "stalled", "overloaded", "silent", "keep-alive-missing", "clipping"];

/** A source's faults. Each change goes to the health output, the status and the hub. */
export class HealthBoard {
  private readonly faults = new Map<Fault, string>();
  private reported?: Health;

  constructor(
    private readonly kit: Kit,
    private readonly source: string,
  ) {}

  get current(): Health {
    return this.reported ?? this.assess();
  }

  /** Undefined clears the fault. */
  set(changes: Partial<Record<Fault, string | undefined>>): void {
    for (const [fault, text] of Object.entries(changes) as [Fault, string | undefined][]) {
      if (text === undefined) this.faults.delete(fault);
      else this.faults.set(fault, text);
    }
    const health = this.assess();
    if (health.health === this.reported?.health && health.text === this.reported.text) return;
    this.reported = health;
    const { kit } = this;
    const payload = { ...health };
    if (health.health === "down") kit.fail(health.text, { payload });
    else if (health.health === "ok") kit.status("green", "receiving");
    else kit.status("yellow", health.health);
    kit.send([null, { topic: "health", payload }]);
    kit.hub.emit("health");
  }

  private assess(): Health {
    const worst = FAULTS.find((fault) => this.faults.has(fault));
    const text = (worst && this.faults.get(worst)) ?? "receiving";
    return { health: worst ?? "ok", source: this.source, text, time: new Date().toISOString() };
  }
}
