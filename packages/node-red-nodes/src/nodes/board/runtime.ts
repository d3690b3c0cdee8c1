import { type CallRecord, incidentOf, isIncident, LabelledError } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "../../framework/admin-routes.js";
import { callOf } from "../../framework/call-io.js";
import type { Fate } from "../../framework/fate.js";
import { type Behaviour, type Kit, nodeType } from "../../framework/node-kit.js";
import { isReply, type Reply } from "../../framework/reply.js";
import { STATUS } from "../../framework/statuses.js";
import { Audience } from "./audience.js";
import { type BoardSettings, definition } from "./definition.js";
import { History } from "./history/history.js";
import { Scene } from "./scene.js";
import { Site } from "./site.js";

/** The boards that are deployed, by their paths. */
const sites = new Map<string, Site>();

function start(kit: Kit<BoardSettings>): Behaviour {
  const { settings, hub, node, lifetime, status } = kit;
  const { path } = settings;
  if (sites.has(path))
    throw new LabelledError(`another board has the path ${path}`, `ein anderer Alarm-Monitor hat den Pfad ${path}`);
  const key = String((node.credentials as { key?: string } | undefined)?.key ?? "").trim();
  const showStatus = (): void => {
    if (key === "") status("yellow", { en: "open it for a key", de: "öffnen für den Link" });
    else if (!history.fault) status("green", STATUS.ready);
  };
  const history: History = new History(kit, () => {
    showStatus();
    audience.noteChange();
  });
  const scene = new Scene(kit, history);
  const audience = new Audience(lifetime, () => scene.state);

  const noteCall = (given: CallRecord, fate?: Fate): void => {
    const call = { ...given, name: hub.nameOf(given) };
    history.noteCall(call, fate);
    scene.noteCall(call, !fate);
    audience.noteChange();
  };
  const noteAlarm = (call: CallRecord): void => {
    if (call.alarmRepeat) return;
    scene.noteAlarm(
      isIncident(call)
        ? call
        : incidentOf([{ ...call, name: hub.nameOf(call) }], { language: hub.language, timeZone: settings.timeZone }),
    );
    audience.noteChange();
  };
  const noteReply = (reply: Reply, ms: number): void => {
    scene.noteReply(reply, ms);
    audience.noteChange();
  };
  lifetime.listen(hub, "reply", noteReply);
  lifetime.listen(hub, "call", noteCall);
  lifetime.listen(hub, "fate", noteCall);
  lifetime.listen(hub, "health", () => audience.noteChange());
  if (settings.allIncidents) lifetime.listen(hub, "incident", noteAlarm);
  // The history reports its own faults.
  lifetime.run(() =>
    scene.restore().then(
      () => audience.noteChange(),
      () => undefined,
    ),
  );
  sites.set(path, new Site(kit, key, { scene, history, audience }));
  showStatus();

  return {
    input: (message) => {
      if (isReply(message.payload)) return noteReply(message.payload, Date.now());
      const given = callOf(message, hub.language);
      for (const call of isIncident(given) ? given.calls : [given]) noteCall(call);
      return noteAlarm(given);
    },
    close: () => {
      sites.delete(path);
      return history.close();
    },
  };
}

/** Express cannot take a route away again, so one stays, and passes on whatever no deployed board owns. */
function addRoutes(_route: Route, RED: NodeAPI): void {
  RED.httpNode.use((request, response, next) => {
    const [path, site] =
      [...sites].sort(([a], [b]) => b.length - a.length).find(([own]) => `${request.path}/`.startsWith(`${own}/`)) ??
      [];
    if (path && site) site.answer(request.path.slice(path.length), request, response).catch(next);
    else next();
  });
}

export const runtime = { ...nodeType(definition, start), addRoutes };
