import { randomBytes } from "node:crypto";
import { remember } from "@selcall/core";
import type { DirectoryService, Health } from "../../framework/hub.js";
import type { Kit } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import type { PublisherSettings } from "./definition.js";
import { type Components, componentsOf, discoveryPayload, MAX_ANNOUNCED } from "./discovery.js";
import type { Publication } from "./link.js";
import { StatusTopics } from "./topics.js";

const MAX_REMEMBERED = 1000;

interface Stored {
  /** Made up once, so that two receivers with the same flow are two devices. */
  ownId: string;
  /** What Home Assistant was last told, so that it can be taken back after a restart too. */
  announced?: { topic: string; platforms: Record<string, string> };
}

/** Keeps the retained side of the broker current: health, vehicles and Home Assistant's discovery. */
export class Announcer {
  readonly topics: StatusTopics;
  private readonly deviceId: string;
  private readonly file: StoredState<Stored>;
  private readonly stored: Stored;
  private readonly wiredHealth = new Map<string, Health>();
  private readonly vehicles = new Map<string, Publication>();

  constructor(
    private readonly kit: Kit<PublisherSettings>,
    private readonly names: DirectoryService | undefined,
    private readonly publish: (publication: Publication) => Promise<void>,
  ) {
    this.file = new StoredState(kit, "publisher");
    const loaded = this.file.load(({ ownId, announced }) => ({ ownId: ownId.toString(), announced }));
    this.stored = loaded ?? { ownId: randomBytes(4).toString("hex") };
    if (!loaded) this.file.save(this.stored);
    this.deviceId = kit.settings.deviceId || this.stored.ownId;
    this.topics = new StatusTopics(`${kit.settings.statusTopic}/${this.deviceId}`);
  }

  noteHealth(health: Health): void {
    const isLocal = [...this.kit.hub.sources.values()].some(({ name }) => name === health.source);
    if (!isLocal) remember(this.wiredHealth, String(health.source), health, MAX_REMEMBERED);
  }

  noteRetained(publication: Publication): void {
    remember(this.vehicles, publication.topic, publication, MAX_REMEMBERED);
  }

  async announceHealth(): Promise<void> {
    const all = [...[...this.kit.hub.sources.values()].map((source) => source.health()), ...this.wiredHealth.values()];
    const health = all.find((each) => each.health !== "ok")?.health ?? "ok";
    const sources = Object.fromEntries(all.map(({ source, text }) => [source, text]));
    await this.publish({ topic: this.topics.health, payload: JSON.stringify({ health, sources }), retain: true });
  }

  async announceAll(): Promise<void> {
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
    const { settings, hub, node } = this.kit;
    const topic = `${settings.discoveryPrefix}/device/selcall_${this.deviceId}/config`;
    if (!settings.discovery || this.stored.announced?.topic !== topic) await this.withdrawDevice();
    if (!settings.discovery) return;

    const rules = [...new Set([...hub.ruleNames.values()].flat())];
    const vehicles = this.names?.directory.vehicles ?? new Map<string, string>();
    if (Math.max(rules.length, vehicles.size) > MAX_ANNOUNCED) {
      node.warn(`Home Assistant is told of the first ${MAX_ANNOUNCED} rules and vehicles only`);
    }
    const device = { id: this.deviceId, name: settings.name || "selcall", rules, vehicles };
    const components = componentsOf(device, this.topics);
    const send = (all: Components): Promise<void> =>
      this.publish({ topic, payload: discoveryPayload(device, all), retain: true });
    // Home Assistant drops a component that comes with nothing but its platform; one that is just left out stays.
    const gone = Object.entries(this.stored.announced?.platforms ?? {}).filter(([key]) => !(key in components));
    if (gone.length > 0)
      await send({ ...components, ...Object.fromEntries(gone.map(([key, platform]) => [key, { platform }])) });
    await send(components);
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
