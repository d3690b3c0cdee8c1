import {
  type CallRecord,
  type Incident,
  idKey,
  incidentOf,
  isChatter,
  isIncident,
  type Label,
  vehicleStatusOf,
} from "@selcall/core";
import { callOf, onceNamed, withName } from "../../framework/call-io.js";
import { Courier, PassingFailure } from "../../framework/courier.js";
import type { Fate } from "../../framework/fate.js";
import { type DirectoryService, type Health, isHealth } from "../../framework/hub.js";
import { type Behaviour, type Kit, nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { StoredState } from "../../framework/storage.js";
import { Account } from "./account.js";
import { Deafness } from "./deafness.js";
import { definition, type NotifierSettings } from "./definition.js";
import { Ledger, type Told } from "./ledger.js";
import { Sender } from "./sender.js";
import { addTrialRoute } from "./trial.js";

const MAX_WAITING = 1000;
const HEALTH_CHECK_MS = 1000;
/** A request that is under way as the node closes gets this long, since breaking it off may alert twice. */
const CLOSING_MS = 5000;
const VERB = { en: "sent", de: "gesendet" };

/** `ageMs` is how old it was when it came. */
type Alarm = { call: Incident; ageMs: number };

interface Stored {
  told: [string, Told][];
  deaf: string[];
}

const NOT_SENT = {
  test: { en: "test calls are not sent", de: "Testrufe werden nicht gesendet" },
  chatter: { en: "it is no new alarm", de: "das ist kein neuer Alarm" },
} satisfies Record<string, Label>;

const isNoNewAlarm = (call: CallRecord): boolean =>
  (isChatter(call) && !vehicleStatusOf(call)) || !!call.alarmRepeat || !!call.repeat;

function start(kit: Kit<NotifierSettings>): Behaviour {
  const { settings, node, hub, lifetime, status } = kit;
  const account = new Account(settings, (node.credentials ?? {}) as Record<string, unknown>);
  const { callsOut = false } = account.service;
  const name = settings.name || account.service.label;
  const names = kit.config<DirectoryService>(settings.directory);
  const file = StoredState.of<Stored>(kit, "notifier");
  const stored = file.load(({ told, deaf }) => ({ told: [...new Map(told)], deaf: deaf.map(String) }));
  const ledger = new Ledger(stored?.told);
  const breakOff = new AbortController();
  // Sounds have their own turn and their own failures, so that no alarm waits behind one.
  const [sender, soundSender] = [0, 1].map(() => new Sender(kit, account, ledger, breakOff.signal));
  const save = (): void => file.save({ told: ledger.entries, deaf: deafness.deafSources });
  /** Of each incident that waits, so that after an outage it is told once, with all that is known by then. */
  const newest = new Map<string, Incident>();
  let hasFailed = false;

  const showStatus = (): void => {
    const { waiting } = alarms;
    if (waiting > 0 && sender.trouble)
      status("red", { en: `no service, ${waiting} wait`, de: `gestört, ${waiting} warten` });
    else if (waiting > 0) status("yellow", { en: "sending", de: "sendet" });
    else if (!hasFailed) status("green", STATUS.ready);
    if (waiting === 0) newest.clear();
  };
  /** An update is about the call that caused it, and leaves the fate of the first alone. */
  const tellFate = (item: Alarm | { health: Health }, kind: Fate["kind"], why?: Label): void => {
    if ("call" in item) kit.tellFate(item.call.calls[item.call.calls.length - 1], kind, name, why);
  };
  const maxAgeMinutes = callsOut ? settings.maxCallOutAgeMinutes : settings.maxAgeMinutes;
  const limits = { verb: VERB, maxCalls: MAX_WAITING, maxAgeMinutes };
  const alarms: Courier<Alarm | { health: Health }> = new Courier(kit, {
    ...limits,
    kind: "outbox",
    onChange: showStatus,
    onLoss: (item, why) => {
      hasFailed = true;
      tellFate(item, "failed", why);
    },
    deliver: async (item, waitedMs) => {
      if ("health" in item) return sender.tellHealth(item.health, waitedMs);
      const incident = newest.get(item.call.incident) ?? item.call;
      const isSent = await sender.tellIncident(incident, item.ageMs + waitedMs);
      if (isSent) save();
      hasFailed &&= !isSent;
      // One that says nothing new may be a copy of one that was sent, or its recording.
      const isFirstWord = item.call.revision === 1 || item.call.news.includes("recording");
      if (isSent || (isFirstWord && ledger.untoldOf(incident))) tellFate(item, "delivered");
      else tellFate(item, "skipped", NOT_SENT.chatter);
      if (sender.hasSoundFor(incident)) sounds.accept({ call: incident });
    },
  });
  const sounds = new Courier<{ call: Incident }>(kit, {
    ...limits,
    kind: "outbox-sounds",
    verb: { en: "sent with its announcement", de: "mit seiner Durchsage gesendet" },
    deliver: async ({ call }, waitedMs) => {
      const pauseMs = alarms.waiting > 0 ? HEALTH_CHECK_MS : (account.service.minIntervalMs ?? 0) - waitedMs;
      if (pauseMs > 0) throw new PassingFailure("alarms go first", pauseMs);
      await soundSender.tellSound(call);
      save();
    },
  });
  const noteNewest = (incident: Incident): void => {
    if (incident.revision >= (newest.get(incident.incident)?.revision ?? 0)) newest.set(incident.incident, incident);
  };
  for (const item of alarms.held) if ("call" in item) noteNewest(item.call);

  const deafness = new Deafness(stored?.deaf ?? [], (health) => {
    alarms.accept({ health });
    save();
  });
  if (settings.tellDeaf) lifetime.every(HEALTH_CHECK_MS, () => deafness.watch(hub, 1000 * settings.deafSeconds));
  status("grey", STATUS.ready);

  const accept = (call: CallRecord): void => {
    if (callsOut && ((call.test && !settings.sendTests) || isNoNewAlarm(call))) {
      status(
        "grey",
        call.test ? { en: "test not sent", de: "Test nicht gesendet" } : { en: "no new alarm", de: "kein neuer Alarm" },
      );
      kit.tellFate(call, "skipped", name, call.test ? NOT_SENT.test : NOT_SENT.chatter);
      return;
    }
    const incident = isIncident(call)
      ? call
      : { ...incidentOf([withName(call, names)], settings), id: idKey(call), incident: idKey(call) };
    // Each sounding of an alarm has the time of the call.
    const ageMs = call.alarmRepeat ? 0 : Math.max(0, Date.now() - Date.parse(incident.updated)) || 0;
    alarms.accept({ call: incident, ageMs });
    tellFate({ call: incident, ageMs }, "waiting");
    noteNewest(incident);
  };

  return {
    input: (message) => {
      if (!isHealth(message.payload)) {
        const call = callOf(message, settings.language);
        return onceNamed(names, () => accept(call));
      }
      return callsOut ? undefined : deafness.note(message.payload, 0);
    },
    close: async (removed) => {
      const limit = AbortSignal.timeout(CLOSING_MS);
      limit.addEventListener("abort", () => breakOff.abort());
      await Promise.all([names?.loading, alarms.stop(), sounds.stop()]);
      if (removed) file.save(undefined);
      if (removed && alarms.waiting > 0)
        kit.warn({
          en: `${alarms.waiting} unsent alarms stay in its outbox file`,
          de: `${alarms.waiting} ungesendete Alarme bleiben in seinem Postausgang`,
        });
    },
  };
}

export const runtime = { ...nodeType(definition, start), addRoutes: addTrialRoute };
