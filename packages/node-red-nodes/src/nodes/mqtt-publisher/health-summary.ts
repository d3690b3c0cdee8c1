import { FAULTS, type Health, type Hub } from "../../framework/hub.js";

export interface HealthSummary {
  health: string;
  sources: Record<string, string>;
}

/**
 * The worst of the station's sources; undefined while that cannot be told yet. `isHearing`: audio has lately reached a
 * decoder, which it may do with no source at all.
 */
export function summariseHealth(hub: Hub, wired: Iterable<Health>, isHearing: boolean): HealthSummary | undefined {
  const running = [...hub.sources.values()];
  const all = [...hub.healths(), ...wired];
  const states = new Set<string>(all.map(({ health }) => health));
  // A source with nothing to play is no fault beside one that works.
  const worst = [...FAULTS, ...states].find((state) => states.has(state) && state !== "idle");
  if (worst === "waiting" && running.some((source) => source.isStarting())) return undefined;
  const health = worst ?? (all.length > 0 ? "idle" : isHearing ? "ok" : "no-source");
  const sources = new Map<string, string>();
  for (const { source, text } of all) {
    // Another Node-RED's source may have the name of one here.
    let name = source;
    for (let count = 2; sources.has(name); count++) name = `${source} (${count})`;
    sources.set(name, text);
  }
  return { health, sources: Object.fromEntries(sources) };
}
