import { remember } from "@selcall/core";
import { type Health, type Hub, isDeaf } from "../../framework/hub.js";

const MAX_FAULTS = 1000;

/** Turns the states of receivers and expected calls into one message when a fault begins, and one when it is over. */
export class Deafness {
  private readonly since = new Map<string, number>();
  private readonly told: Map<string, true>;

  constructor(
    toldBefore: readonly string[],
    private readonly tell: (health: Health) => void,
  ) {
    this.told = new Map(toldBefore.map((fault) => [fault, true]));
  }

  get toldFaults(): string[] {
    return [...this.told.keys()];
  }

  /** A deaf receiver is told once it has been so for `patienceMs`. */
  note(health: Health, patienceMs: number): void {
    const { source, sourceId: id = source, health: state } = health;
    // Release 1.0 stored a receiver's name.
    if (id !== source && health.subject !== "call" && this.told.delete(source)) this.told.set(id, true);
    if (state === "idle") this.since.delete(id);
    // Every source waits for a moment as it starts.
    else if (isDeaf(health) || (state === "waiting" && patienceMs > 0)) this.begin(id, health, patienceMs);
    else if (state === "waiting") return;
    else if (health.subject === "call") {
      // Each call that is missed is a fault of its own.
      const [own, earlier] = [`${id} ${health.time}`, this.toldFaults.filter((fault) => fault.startsWith(`${id} `))];
      for (const fault of earlier) if (fault !== own || state === "ok") this.end(fault, state === "ok" && health);
      if (state !== "ok") this.begin(own, health, 0);
    } else {
      this.end(id, health);
      const ofKeepAlive: Health = { ...health, subject: "keep-alive" };
      if (state === "keep-alive-missing") this.begin(`${id} keep-alive`, ofKeepAlive, patienceMs);
      else this.end(`${id} keep-alive`, ofKeepAlive);
    }
  }

  watch(hub: Hub, patienceMs: number): void {
    if (hub.isDeploying) return;
    for (const health of [...hub.healths(), ...hub.expectations().map((call) => call.health)])
      this.note(health, patienceMs);
  }

  private begin(fault: string, health: Health, patienceMs: number): void {
    if (this.told.has(fault)) return;
    const sinceMs = this.since.get(fault) ?? performance.now();
    remember(this.since, fault, sinceMs, MAX_FAULTS);
    if (performance.now() - sinceMs < patienceMs) return;
    remember(this.told, fault, true, MAX_FAULTS);
    this.tell(health);
  }

  private end(fault: string, toTell: Health | false): void {
    this.since.delete(fault);
    if (this.told.delete(fault) && toTell) this.tell({ ...toTell, health: "ok" });
  }
}
