import {
  type Incident,
  type IncidentOptions,
  Incidents,
  isCall,
  isIncident,
  type OpenIncident,
  parseTemplates,
  type Recording,
} from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { EPOCH, steadyMs } from "../../framework/clock.js";
import { type Message, nodeType, type Send } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import { definition } from "./definition.js";

/** An incident is on record only once it has reached an outbox, or a kill between the two would swallow it. */
const SAVE_DELAY_MS = 200;
/** Older ones only wait for their recording, and are not worth a write to the card. */
const KEPT_AFTER_WINDOW_MS = 5 * 60_000;

interface Stored {
  epoch: string;
  incidents: OpenIncident[];
}

function takeUp({ epoch, incidents }: Stored): Stored {
  if (!incidents.every(({ calls, first, last }) => calls.length > 0 && calls.every(isCall) && first && last))
    throw new Error("it holds something that is no incident");
  // After a reboot only wall time can be compared.
  if (epoch !== EPOCH)
    for (const { first, last, moments = [] } of incidents)
      for (const moment of [first, last, ...moments]) delete moment.steadyTimeMs;
  return { epoch, incidents };
}

export const runtime = nodeType(definition, (kit) => {
  const { settings, hub, node, lifetime } = kit;
  const file = StoredState.of<Stored>(kit, "incidents");
  const { language, timeZone } = settings;
  const [windowMs, gapMs] = [1000 * settings.windowSeconds, 1000 * settings.gapSeconds];
  const templates = parseTemplates(settings.templates);
  const options: IncidentOptions = {
    language,
    timeZone,
    templates,
    windowMs,
    gapMs,
    trainMs: 1000 * settings.trainSeconds,
    wasSpokenBetween: (earlier, later) => [...hub.recorders.values()].some((hasHeard) => hasHeard(earlier, later)),
  };
  const incidents = new Incidents(options, file.load(takeUp)?.incidents);

  const save = (): void => {
    const fresh = incidents.open.filter(
      ({ first }) => Math.abs(steadyMs() - first.arrivalMs) < windowMs + KEPT_AFTER_WINDOW_MS,
    );
    file.save(fresh.length > 0 ? { epoch: EPOCH, incidents: fresh } : undefined);
  };
  const saving = lifetime.timer(save);
  const announce = (incident: Incident | undefined, message: Message, send: Send): void => {
    if (!incident) return;
    kit.status("green", incident.title);
    hub.emit("incident", incident);
    // The calls in it stay with this node, and a flow may change what it gets.
    send({ ...message, topic: incident.title, payload: structuredClone(incident) });
    saving.start(SAVE_DELAY_MS);
  };
  const attach = (callIds: string[], recording: Recording): void => {
    if (lifetime.signal.aborted) return;
    for (const incident of incidents.attachToAll(callIds, recording, Date.now())) announce(incident, {}, kit.send);
  };

  lifetime.listen(hub, "recorded", attach);
  lifetime.run(() => {
    for (const recorded of hub.recordings.values()) attach(...recorded);
  });
  hub.incidentNodes.add(node.id);
  hub.emit("names");
  kit.status("grey", { en: "no incident", de: "kein Einsatz" });

  return {
    input: (message, send) => {
      const given = callOf(message, language);
      for (const call of isIncident(given) ? given.calls : [given]) {
        const incident = incidents.add(call, Date.now(), steadyMs());
        kit.tellFate(call, incidents.incidentWith(call.id) === call.id ? "incident" : "joined");
        announce(incident, message, send);
      }
    },
    close: (removed) => {
      hub.incidentNodes.delete(node.id);
      hub.emit("names");
      if (removed) file.save(undefined);
      else save();
    },
  };
});
