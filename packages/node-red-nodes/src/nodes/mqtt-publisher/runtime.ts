import { callOf, namesOf, onceNamed, withName } from "../../framework/call-io.js";
import { isHealth } from "../../framework/hub.js";
import { nodeType } from "../../framework/node-kit.js";
import { isReply } from "../../framework/reply.js";
import type { Broker } from "../mqtt-broker/runtime.js";
import { Announcer } from "./announcer.js";
import { definition } from "./definition.js";
import { Dispatcher } from "./dispatcher.js";
import { Link } from "./link.js";
import type { Outage } from "./outage.js";
import { Presence } from "./presence.js";

/** A node that is redeployed takes its rules away and brings them back; Home Assistant should not see that. */
const SETTLE_MS = 1000;
const CONNECTED = { en: "connected", de: "verbunden" };
const CONNECTING = { en: "connecting", de: "verbindet" };
const HEALTH_CHECK_MS = 1000;
const UPTIME_TOPIC = "$SYS/broker/uptime";

export const runtime = nodeType(definition, (kit) => {
  const { settings, hub, status, lifetime } = kit;
  const broker = kit.config<Broker>(settings.broker) as Broker;
  const names = namesOf(kit);
  const birthTopic = `${settings.discoveryPrefix}/status`;
  const announcer = new Announcer(kit, names, (publication) => link.publish(publication));
  const presence = new Presence(1000 * settings.homeAssistantWaitSeconds, announcer.wasAway);
  let outage: Outage | undefined;

  const showStatus = (): void => {
    const { calls, events } = dispatcher.waiting;
    const [long, short = long] = link.isUp ? [CONNECTED] : (outage?.labels ?? [CONNECTING]);
    if (link.isUp && dispatcher.isRefused) status("red", { en: "call was refused", de: "Ruf abgelehnt" });
    else if (link.isUp && events > 0 && presence.isAwaited)
      status("yellow", { en: `${events} wait for HA`, de: `${events} warten auf HA` });
    else
      status(
        link.isUp ? "green" : outage ? "red" : "grey",
        calls > 0 ? { en: `${short.en}, ${calls} wait`, de: `${calls} warten, ${short.de}` } : long,
      );
  };
  const announce = (what: "announceAll" | "announceHealth" | "announceDevice"): void => {
    // What fails here is sent again with the next connection.
    if (link.isUp && !lifetime.signal.aborted) announcer[what]().catch(() => undefined);
  };
  const link: Link = new Link(broker, announcer.topics.availability, lifetime, {
    up: () => {
      outage = undefined;
      presence.linkUp(performance.now());
      if (settings.discovery) for (const topic of [birthTopic, UPTIME_TOPIC]) link.subscribe(topic);
      announcer.publish(link.availability("online")).catch(() => undefined);
      announce("announceAll");
      dispatcher.resume();
    },
    down: (now) => {
      if (now.cause.en !== outage?.cause.en)
        kit.warn({
          en: `${broker.label}: ${now.cause.en}; calls wait in the outbox`,
          de: `${broker.label}: ${now.cause.de}; Rufe warten im Postausgang`,
        });
      outage = now;
      presence.linkDown(performance.now());
      announcer.noteAway(presence.isAway);
      showStatus();
    },
    message: (topic, payload, retained) => {
      if (topic === UPTIME_TOPIC) presence.brokerUptime(Number.parseInt(payload, 10), performance.now());
      else presence.hear(payload, retained, performance.now());
      if (topic === birthTopic && payload === "online" && !retained) announce("announceAll");
      announcer.noteAway(presence.isAway);
      dispatcher.resume();
    },
  });
  const dispatcher: Dispatcher = new Dispatcher(kit, link, announcer, {
    onChange: showStatus,
    eventDelayMs: (waitedMs) => {
      const wasAway = presence.isAway;
      const delayMs = presence.delayMs(waitedMs, performance.now());
      if (wasAway && delayMs === 0)
        kit.warn({
          en: "Home Assistant has not said that it is back; its events wait no longer",
          de: "Home Assistant hat sich nicht zurückgemeldet; seine Ereignisse warten nicht länger",
        });
      announcer.noteAway(presence.isAway);
      return delayMs;
    },
  });

  const namesSettled = lifetime.timer(() => announce("announceDevice"));
  lifetime.listen(hub, "names", () => namesSettled.start(SETTLE_MS));
  lifetime.listen(hub, "health", () => announce("announceHealth"));
  lifetime.listen(hub, "started", () => announce("announceHealth"));
  lifetime.listen(hub, "heard", () => announcer.noteAudio());
  lifetime.every(HEALTH_CHECK_MS, () => announce("announceHealth"));
  status("grey", CONNECTING);
  // Home Assistant would drop the vehicles of a name list that is still being read.
  lifetime.run(() => onceNamed(names, () => void (lifetime.signal.aborted || link.open())));

  return {
    input: (message) => {
      const { payload } = message;
      if (isReply(payload)) return dispatcher.acceptReply(payload);
      if (!isHealth(payload)) {
        const call = callOf(message);
        return onceNamed(names, () => dispatcher.accept(withName(call, names)));
      }
      announcer.noteHealth(payload);
      return announce("announceHealth");
    },
    close: async (removed) => {
      await names?.loading;
      await link.close(dispatcher.stop().then(() => (removed ? announcer.withdrawDevice() : undefined)));
      const { calls } = dispatcher.waiting;
      if (removed && calls > 0)
        kit.warn({
          en: `${calls} unpublished calls stay in its outbox file`,
          de: `${calls} ungesendete Rufe bleiben in seinem Postausgang`,
        });
    },
  };
});
