import {
  type Incident,
  type IncidentOptions,
  Incidents,
  isIncident,
  parseTemplates,
  type Recording,
} from "@selcall/core";
import { callOf, withName } from "../../framework/call-io.js";
import { CallJournal } from "../../framework/call-journal.js";
import { steadyMs } from "../../framework/clock.js";
import { type Message, nodeType, type Send } from "../../framework/node-kit.js";
import { sharedNames } from "../../framework/shared-settings.js";
import { definition } from "./definition.js";
import { IncidentStore } from "./store.js";

/** Older ones only wait for their recording. */
const KEPT_AFTER_WINDOW_MS = 5 * 60_000;

export const runtime = nodeType(definition, (kit) => {
  const { settings, hub, node, lifetime } = kit;
  const names = sharedNames(hub);
  const [windowMs, gapMs] = [1000 * settings.windowSeconds, 1000 * settings.gapSeconds];
  const templates = parseTemplates(settings.templates);
  const options: IncidentOptions = {
    get language() {
      return settings.language;
    },
    get timeZone() {
      return settings.timeZone;
    },
    templates,
    windowMs,
    gapMs,
    trainMs: 1000 * settings.trainSeconds,
    wasSpokenBetween: (earlier, later) => [...hub.recorders.values()].some((hasHeard) => hasHeard(earlier, later)),
  };
  const store = new IncidentStore(kit, windowMs + KEPT_AFTER_WINDOW_MS, () => incidents.open);
  const incidents: Incidents = new Incidents(options, store.load());
  // An incident is stored before it is sent. So that a kill between the two swallows nothing, so is each sending.
  const sent = new CallJournal(kit, "sent", (payload) => ({ topic: (payload as Incident).title, payload }));

  const announce = (incident: Incident, message: Message, send: Send): void => {
    sent.note(incident);
    store.note(incident.incident);
    kit.status("green", incident.title);
    hub.emit("incident", incident);
    // The calls in it stay with this node, and a flow may change what it gets.
    send({ ...message, topic: incident.title, payload: structuredClone(incident) });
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
      const given = callOf(message, settings.language);
      for (const call of isIncident(given) ? given.calls : [given]) {
        const incident = incidents.add(call.name ? call : withName(call, names), Date.now(), steadyMs());
        kit.tellFate(call, incidents.incidentWith(call.id) === call.id ? "incident" : "joined");
        if (incident) announce(incident, message, send);
        else store.note(incidents.incidentWith(call.id));
      }
    },
    close: (removed) => {
      hub.incidentNodes.delete(node.id);
      hub.emit("names");
      store.close(removed);
    },
  };
});
