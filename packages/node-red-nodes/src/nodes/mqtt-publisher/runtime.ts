import { callOf, withName } from "../../framework/call-io.js";
import { flowsStarted } from "../../framework/flows-started.js";
import type { DirectoryService, Health } from "../../framework/hub.js";
import { nodeType } from "../../framework/node-kit.js";
import type { Broker } from "../mqtt-broker/runtime.js";
import { Announcer } from "./announcer.js";
import { Courier } from "./courier.js";
import { definition } from "./definition.js";
import { Link } from "./link.js";
import type { Entry } from "./outbox.js";
import { publicationsOf } from "./publications.js";

/** A matcher that is redeployed takes its rules away and brings them back; Home Assistant should not see that. */
const NAMES_SETTLE_MS = 1000;

export const runtime = nodeType(definition, (kit) => {
  const { settings, hub, status, node } = kit;
  const broker = kit.config<Broker>(settings.broker) as Broker;
  const names = kit.config<DirectoryService>(settings.directory);
  const birthTopic = `${settings.discoveryPrefix}/status`;
  const closing = new AbortController();
  let outage: string | undefined;
  let namesTimer: NodeJS.Timeout | undefined;

  const announcer = new Announcer(kit, names, (publication) => link.publish(publication));
  const showStatus = (): void => {
    const waiting = courier.waiting > 0 ? `, ${courier.waiting} wait` : "";
    status(link.isUp ? "green" : "red", (link.isUp ? "connected" : "offline") + waiting);
  };
  const deliver = async (entry: Entry): Promise<void> => {
    const publications = publicationsOf(entry, settings, announcer.topics);
    for (const publication of publications) if (publication.retain) announcer.noteRetained(publication);
    await Promise.all(publications.map((publication) => link.publish(publication)));
  };
  const courier = new Courier(kit, deliver, showStatus);
  /** What fails here is sent again with the next connection. */
  const announce = (what: "announceAll" | "announceHealth" | "announceDevice"): void => {
    if (link.isUp && !closing.signal.aborted) announcer[what]().catch(() => undefined);
  };
  const link: Link = new Link(broker, announcer.topics.availability, {
    up: () => {
      outage = undefined;
      if (settings.discovery) link.subscribe(birthTopic);
      announce("announceAll");
      courier.resume();
    },
    down: (cause) => {
      if (cause !== outage) node.warn(`${broker.label}: ${cause}; calls wait in the outbox`);
      outage = cause;
      showStatus();
    },
    message: (topic, payload, retained) => {
      if (topic === birthTopic && payload === "online" && !retained) announce("announceAll");
    },
  });

  const onHealth = (): void => announce("announceHealth");
  const onNames = (): void => {
    clearTimeout(namesTimer);
    namesTimer = setTimeout(() => announce("announceDevice"), NAMES_SETTLE_MS);
  };
  hub.on("health", onHealth).on("names", onNames);
  status("grey", "connecting");
  flowsStarted(kit, closing.signal)
    .then(() => {
      if (closing.signal.aborted) return;
      courier.start();
      link.open();
    })
    .catch(kit.fail);

  return {
    input: (message) => {
      const health = message.payload as Health | undefined;
      if (typeof health?.health === "string") {
        announcer.noteHealth(health);
        onHealth();
      } else courier.accept(withName(callOf(message), names));
    },
    close: async (removed) => {
      closing.abort();
      hub.off("health", onHealth).off("names", onNames);
      clearTimeout(namesTimer);
      await link.close(courier.stop().then(() => (removed ? announcer.withdrawDevice() : undefined)));
      if (removed && courier.waiting > 0) node.warn(`${courier.waiting} unpublished calls stay in its outbox file`);
      courier.close();
    },
  };
});
