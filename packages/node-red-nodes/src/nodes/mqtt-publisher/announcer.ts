import { createHash, randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { remember } from "@selcall/core";
import { PassingFailure } from "../../framework/courier.js";
import type { DirectoryService, Health } from "../../framework/hub.js";
import type { Kit } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import type { PublisherSettings } from "./definition.js";
import { type Components, componentsOf, discoveryPayload, MAX_ANNOUNCED } from "./discovery.js";
import { summariseHealth } from "./health-summary.js";
import type { Publication } from "./link.js";
import { StatusTopics } from "./topics.js";

const MAX_REMEMBERED = 1000;
/** With no source to ask, audio at a decoder counts for this long. */
const HEARING_MS = 60_000;
/** Time for such audio to come, and for that of a removed source to end. */
const SETTLE_MS = 3000;

interface Stored {
  /** Made up once, so that two receivers with the same flow are two devices. */
  ownId: string;
  /** What Home Assistant was last told, so that it can be taken back after a restart too. */
  announced?: { topic: string; platforms: Record<string, string> };
  /** Home Assistant has left, and has not been heard to return. */
  isAway?: boolean;
}

/** Keeps the retained side of the broker current: health, vehicles and Home Assistant's discovery. */
export class Announcer {
  readonly topics: StatusTopics;
  private readonly deviceId: string;
  private readonly file: StoredState<Stored>;
  private readonly stored: Stored;
  private readonly wiredHealth = new Map<string, Health>();
  private readonly vehicles = new Map<string, Publication>();
  /** The topics whose refusal has been reported. */
  private readonly refused = new Map<string, true>();
  private lastHealth?: string;
  private audioMs = -Infinity;
  private sourcesSeenMs = performance.now();

  constructor(
    private readonly kit: Kit<PublisherSettings>,
    private readonly names: DirectoryService | undefined,
    private readonly send: (publication: Publication) => Promise<void>,
  ) {
    this.file = StoredState.of(kit, "publisher");
    const loaded = this.file.load((state) => ({ ...state, ownId: state.ownId.toString() }));
    // An id that cannot be stored must come out the same at each start.
    const made = kit.hub.disk.isReadOnly
      ? createHash("sha256")
          .update(hostname() + kit.node.id)
          .digest()
      : randomBytes(4);
    this.stored = loaded ?? { ownId: made.toString("hex", 0, 4) };
    if (!loaded) this.file.save(this.stored);
    this.deviceId = kit.settings.deviceId || this.stored.ownId;
    this.topics = new StatusTopics(`${kit.settings.statusTopic}/${this.deviceId}`);
  }

  get wasAway(): boolean {
    return this.stored.isAway === true;
  }

  noteAway(isAway: boolean): void {
    if (isAway === this.wasAway) return;
    this.stored.isAway = isAway;
    this.file.save(this.stored);
  }

  noteAudio(): void {
    this.audioMs = performance.now();
  }

  /** A refusal is reported once, and keeps nothing else from being announced. */
  async publish(publication: Publication): Promise<void> {
    try {
      await this.send(publication);
      this.refused.delete(publication.topic);
    } catch (error) {
      if (error instanceof PassingFailure) throw error;
      if (!this.refused.has(publication.topic)) this.kit.fail(error);
      remember(this.refused, publication.topic, true, MAX_REMEMBERED);
    }
  }

  noteHealth(health: Health): void {
    const { sources } = this.kit.hub;
    const isLocal = health.sourceId
      ? sources.get(health.sourceId)?.name === health.source
      : [...sources.values()].some(({ name }) => name === health.source);
    if (!isLocal) remember(this.wiredHealth, `${health.sourceId}/${health.source}`, health, MAX_REMEMBERED);
  }

  noteRetained(publication: Publication): void {
    remember(this.vehicles, publication.topic, publication, MAX_REMEMBERED);
  }

  async announceHealth(): Promise<void> {
    const { hub } = this.kit;
    const nowMs = performance.now();
    if (hub.sources.size > 0) this.sourcesSeenMs = nowMs;
    if (hub.isDeploying) return;
    const isHearing = this.audioMs > Math.max(nowMs - HEARING_MS, this.sourcesSeenMs + SETTLE_MS / 2);
    const summary = summariseHealth(hub, this.wiredHealth.values(), isHearing);
    if (!summary || (summary.health === "no-source" && nowMs - this.sourcesSeenMs < SETTLE_MS)) return;
    const payload = JSON.stringify(summary);
    if (payload === this.lastHealth) return;
    this.lastHealth = payload;
    await this.publish({ topic: this.topics.health, payload, retain: true });
  }

  async announceAll(): Promise<void> {
    this.lastHealth = undefined;
    await this.announceDevice();
    await this.announceHealth();
    for (const topic of [...this.vehicles.keys()]) {
      const current = this.vehicles.get(topic);
      if (current) await this.publish(current);
    }
  }

  async withdrawDevice(): Promise<void> {
    if (!this.stored.announced) return;
    await this.publish({ topic: this.stored.announced.topic, payload: "", retain: true });
    this.record(undefined);
  }

  async announceDevice(): Promise<void> {
    const { settings, hub } = this.kit;
    const topic = `${settings.discoveryPrefix}/device/selcall_${this.deviceId}/config`;
    if (!settings.discovery || this.stored.announced?.topic !== topic) await this.withdrawDevice();
    if (!settings.discovery) return;

    const rules = [...new Set([...hub.ruleNames.values()].flat())];
    const vehicles = this.names?.directory.vehicles ?? new Map<string, string>();
    if (Math.max(rules.length, vehicles.size) > MAX_ANNOUNCED) {
      this.kit.warn({
        en: `Home Assistant is told of the first ${MAX_ANNOUNCED} rules and vehicles only`,
        de: `Home Assistant erfährt nur von den ersten ${MAX_ANNOUNCED} Regeln und Fahrzeugen`,
      });
    }
    const device = {
      id: this.deviceId,
      name: settings.name || "selcall",
      rules,
      vehicles,
      hasIncidents: hub.incidentNodes.size > 0,
    };
    const components = componentsOf(device, this.topics);
    const tell = (all: Components): Promise<void> =>
      this.publish({ topic, payload: discoveryPayload(device, all), retain: true });
    // Home Assistant drops a component that comes with nothing but its platform; one that is just left out stays.
    const gone = Object.entries(this.stored.announced?.platforms ?? {}).filter(([key]) => !(key in components));
    if (gone.length > 0)
      await tell({ ...components, ...Object.fromEntries(gone.map(([key, platform]) => [key, { platform }])) });
    await tell(components);
    this.record({
      topic,
      platforms: Object.fromEntries(Object.entries(components).map(([key, { platform }]) => [key, platform])),
    });
  }

  private record(announced: Stored["announced"]): void {
    if (JSON.stringify(announced) === JSON.stringify(this.stored.announced)) return;
    this.stored.announced = announced;
    this.file.save(this.stored);
  }
}
