import { remember } from "@selcall/core";
import type { Health, Hub } from "../../framework/hub.js";

const MAX_SOURCES = 1000;
/** These leave a receiver working, or tell nothing yet. */
const NOT_DEAF = ["ok", "clipping", "idle"];

/** Turns the states of receivers into one message when each goes deaf, and one when it hears again. */
export class Deafness {
  private readonly since = new Map<string, number>();
  private readonly told: Map<string, true>;

  constructor(
    toldBefore: readonly string[],
    private readonly tell: (health: Health) => void,
  ) {
    this.told = new Map(toldBefore.map((source) => [source, true]));
  }

  get deafSources(): string[] {
    return [...this.told.keys()];
  }

  /** It is told once the fault has lasted for `patienceMs`. */
  note(health: Health, patienceMs: number): void {
    const { source, health: state } = health;
    if (NOT_DEAF.includes(state)) {
      this.since.delete(source);
      if (state !== "idle" && this.told.delete(source)) this.tell({ ...health, health: "ok" });
      return;
    }
    // Every source waits for a moment as it starts.
    if (this.told.has(source) || (state === "waiting" && patienceMs === 0)) return;
    const sinceMs = this.since.get(source) ?? performance.now();
    remember(this.since, source, sinceMs, MAX_SOURCES);
    if (performance.now() - sinceMs < patienceMs) return;
    remember(this.told, source, true, MAX_SOURCES);
    this.tell(health);
  }

  watch(hub: Hub, patienceMs: number): void {
    // Sources may share a name, and then the deaf one counts.
    const all = hub.isDeploying
      ? []
      : hub.healths().toSorted((a, b) => Number(NOT_DEAF.includes(b.health)) - Number(NOT_DEAF.includes(a.health)));
    for (const health of new Map(all.map((each) => [each.source, each])).values()) this.note(health, patienceMs);
  }
}
