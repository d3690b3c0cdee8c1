import { type CallRecord, incidentOf, isIncident, LabelledError } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "../../framework/admin-routes.js";
import { callOf } from "../../framework/call-io.js";
import type { Fate } from "../../framework/fate.js";
import { type Behaviour, type Kit, nodeType } from "../../framework/node-kit.js";
import { isReply } from "../../framework/reply.js";
import { STATUS } from "../../framework/statuses.js";
import { Audience } from "./audience.js";
import { type BoardSettings, definition } from "./definition.js";
import { History } from "./history/history.js";
import { Inbox, type Note } from "./inbox.js";
import { recordingLink } from "./recording-link.js";
import { Scene } from "./scene.js";
import { Site } from "./site.js";
import { causesOf, keepBeating } from "./vitals.js";

/** A request waits so long for the stored alarms. */
const RESTORE_MS = 2000;
/** The boards that are deployed, by their paths. */
const sites = new Map<string, Site>();

function start(kit: Kit<BoardSettings>): Behaviour {
  const { settings, hub, node, lifetime, status } = kit;
  const { path } = settings;
  if (sites.has(path))
    throw new LabelledError(`another board has the path ${path}`, `ein anderer Alarm-Monitor hat den Pfad ${path}`);
  const secrets = (node.credentials ?? {}) as Record<string, unknown>;
  const [key, heartbeatUrl] = [secrets.key, secrets.heartbeatUrl].map((secret) => String(secret ?? "").trim());
  const showStatus = (): void => {
    if (key === "") status("yellow", { en: "open it for a key", de: "öffnen für den Link" });
    else if (!history.fault) status("green", STATUS.ready);
  };
  const inbox = Inbox.of(hub, path, kit.warn);
  const history: History = new History(kit, inbox, () => {
    showStatus();
    audience.noteChange();
  });
  const scene = new Scene(kit, history);
  const audience = new Audience(lifetime, () => scene.state);

  const noteCall = (given: CallRecord, isLive: boolean, fate?: Fate): void => {
    const call = { ...given, name: hub.nameOf(given) };
    history.noteCall(call, fate);
    scene.noteCall(call, isLive);
  };
  const noteAlarm = (call: CallRecord): void => {
    if (call.alarmRepeat) return;
    scene.noteAlarm(
      isIncident(call)
        ? call
        : incidentOf([{ ...call, name: hub.nameOf(call) }], { language: hub.language, timeZone: settings.timeZone }),
    );
  };
  const read = lifetime.guard((note: Note): void => {
    if ("heard" in note) noteCall(note.heard, true);
    else if ("fate" in note) noteCall(note.call, false, note.fate);
    else if ("reply" in note) scene.noteReply(note.reply, note.ms);
    else if ("wired" in note) {
      for (const call of isIncident(note.wired) ? note.wired.calls : [note.wired]) noteCall(call, false);
      noteAlarm(note.wired);
    } else if (settings.allIncidents) noteAlarm(note.incident);
    audience.noteChange();
  });
  inbox.setReader({ read, onTrouble: kit.warn });
  lifetime.listen(hub, "health", () => audience.noteChange());
  if (heartbeatUrl) keepBeating(kit, heartbeatUrl, () => causesOf(hub, history.fault).length === 0);
  // The history reports its own faults.
  const ready = new Promise<void>((resolve) => {
    lifetime.timer(resolve).start(RESTORE_MS);
    lifetime.onEnd(resolve);
    lifetime.run(async () => {
      await scene.restore().catch(() => undefined);
      resolve();
      audience.noteChange();
    });
  });
  sites.set(path, new Site(kit, key, { scene, history, audience, ready }));
  if (key && settings.publicUrl)
    hub.recordingLinks.set(node.id, (file) => recordingLink(settings.publicUrl, path, key, file));
  else hub.recordingLinks.delete(node.id);
  showStatus();

  return {
    input: (message) => {
      const { payload } = message;
      inbox.add(isReply(payload) ? { reply: payload, ms: Date.now() } : { wired: callOf(message, hub.language) });
    },
    close: (removed) => {
      if (removed) hub.recordingLinks.delete(node.id);
      sites.delete(path);
      inbox.setReader(undefined);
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
