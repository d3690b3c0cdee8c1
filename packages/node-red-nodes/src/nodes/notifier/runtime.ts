import { readFile } from "node:fs/promises";
import { announcementsOf, type CallRecord, type Incident, idKey, incidentOf, isIncident } from "@selcall/core";
import { callOf, namesOf, onceNamed, withName } from "../../framework/call-io.js";
import { listSender } from "../../framework/courier.js";
import { isHealth } from "../../framework/hub.js";
import { type Behaviour, type Kit, nodeType } from "../../framework/node-kit.js";
import { ageOf } from "../../framework/outbox.js";
import { ownRecording } from "../../framework/recordings.js";
import { STATUS } from "../../framework/statuses.js";
import { StoredState } from "../../framework/storage.js";
import type { MemberList } from "../members/runtime.js";
import { Account } from "./account.js";
import type { Job } from "./backlog.js";
import { Deafness } from "./deafness.js";
import { definition, type NotifierSettings } from "./definition.js";
import { Dispatcher } from "./dispatcher.js";
import { healthNotice, incidentNotice, markedIfLate } from "./notices.js";
import { Outcomes } from "./outcomes.js";
import { ownPerson, type Person, peopleOf } from "./people.js";
import { Replies } from "./replies/replies.js";
import { addTrialRoute } from "./trial.js";
import { type ReleasedTold, takeOver } from "./upgrade.js";

const HEALTH_CHECK_MS = 1000;

interface Stored {
  /** The faults that have been told, and are not over. */
  deaf: string[];
  told?: ReleasedTold;
}

function start(kit: Kit<NotifierSettings>): Behaviour {
  const { settings, node, hub, lifetime, status } = kit;
  const account = new Account(settings, (node.credentials ?? {}) as Record<string, unknown>);
  const { service } = account;
  const name = settings.name || service.label;
  const names = namesOf(kit);
  const list = kit.config<MemberList>(settings.members);
  const own = ownPerson(account, settings);
  const file = StoredState.of<Stored>(kit, "notifier");
  const stored = file.load(({ told = [], deaf }) => ({ told: [...new Map(told)], deaf: deaf.map(String) }));
  const outcomes = new Outcomes(kit, name);
  const asksForReplies =
    service.hasButtons && (settings.replies === "always" || (settings.replies === "members" && !!list));
  const replies = asksForReplies ? new Replies(kit, account, name) : undefined;
  let hasNobody = false;

  const deliver = async (
    { lane: { person }, sending: { entry, latest }, message }: Job,
    signal: AbortSignal,
  ): Promise<void> => {
    const notice =
      "call" in entry ? incidentNotice(latest ?? entry.call, message, settings) : healthNotice(entry.health, settings);
    const { incident } = notice;
    if (incident && message.announcement !== undefined) {
      const path = ownRecording(hub.disk, announcementsOf(incident)[message.announcement].file);
      if (!path) return undefined;
      if (!service.takesLink)
        return account.tell(person.address, notice, new Blob([await readFile(path)], { type: "audio/mpeg" }), signal);
      const [linkTo] = hub.recordingLinks.values();
      return linkTo && account.tell(person.address, { ...notice, link: linkTo(path) }, undefined, signal);
    }
    const buttons = incident && message.kind === "alarm" ? replies?.buttonsFor(incident, person) : undefined;
    const lateMs = ageOf(entry) + ("call" in entry ? entry.ageMs : 0);
    return account.tell(
      person.address,
      markedIfLate({ ...notice, buttons }, lateMs, !!entry.isFromEarlierBoot, settings),
      undefined,
      signal,
    );
  };
  const showStatus = (): void => {
    const { waiting, troubles } = dispatcher;
    if (hasNobody) status("red", { en: "no members", de: "keine Mitglieder" });
    else if (waiting > 0 && troubles.size > 0)
      status("red", { en: `no service, ${waiting} wait`, de: `gestört, ${waiting} warten` });
    else if (waiting > 0 && !outcomes.hasFailed) status("yellow", { en: "sending", de: "sendet" });
    else if (!outcomes.hasFailed) status("green", STATUS.ready);
  };
  const maxAgeMinutes = service.callsOut ? settings.maxCallOutAgeMinutes : settings.maxAgeMinutes;
  const dispatcher: Dispatcher = new Dispatcher(
    kit,
    { service, own, maxAgeMinutes, deliver, onOutcome: (...given) => outcomes.note(...given), onChange: showStatus },
    (ledger, outbox) => takeOver(kit, stored?.told ?? [], ledger, outbox),
  );
  listSender(kit, name, () => dispatcher.stuck > 0);

  const followList = (): void => {
    if (list && !list.members) return;
    const people: Person[] = list?.members ? peopleOf(list.members, own, settings.service) : [own];
    hasNobody = people.length === 0;
    if (hasNobody)
      kit.fail({
        en: `no member has an address for ${service.label}; alarms wait until one has`,
        de: `Kein Mitglied hat eine Adresse für ${service.label}; Alarme warten, bis eines eine hat`,
      });
    dispatcher.setAudience(people);
    replies?.listenFor(people);
  };
  status("grey", STATUS.ready);
  followList();
  if (list) lifetime.listen(list, "change", followList);
  list?.services.set(node.id, settings.service);
  lifetime.onEnd(() => list?.services.delete(node.id));

  // Members are not woken for a receiver's health: that goes to the notifier's own address.
  const takesHealth = !service.callsOut && !service.logsCalls && (!list || own.address !== "");
  const save = (): void => file.save({ deaf: deafness.toldFaults });
  const deafness = new Deafness(stored?.deaf ?? [], (health) => {
    dispatcher.accept({ health });
    save();
  });
  if (stored?.told?.length && !dispatcher.ledger.journal.isBehind) save();
  if (settings.tellDeaf && takesHealth)
    lifetime.every(HEALTH_CHECK_MS, () => deafness.watch(hub, 1000 * settings.deafSeconds));
  else if (settings.tellDeaf)
    kit.warn({
      en: "nobody is told when a receiver goes deaf: enter your own topic, chat or key for that",
      de: "Niemand erfährt, wenn ein Empfänger ausfällt: dafür das eigene Thema, den eigenen Chat oder Key eintragen",
    });

  const accept = (call: CallRecord): void => {
    if (service.callsOut && call.test && !settings.sendTests) outcomes.leaveOut(call, "test");
    else if ((service.callsOut || service.logsCalls) && (call.alarmRepeat || call.repeat))
      outcomes.leaveOut(call, "noAlarm");
    else if (isIncident(call)) hand(call);
    else hand({ ...incidentOf([withName(call, names)], settings), id: idKey(call), incident: idKey(call) });
  };
  const hand = (incident: Incident): void => {
    // Each sounding of an alarm has the time of the call.
    const ageMs = incident.alarmRepeat ? 0 : Math.max(0, Date.now() - Date.parse(incident.updated)) || 0;
    if (dispatcher.accept({ call: incident, ageMs })) outcomes.tell(incident, "waiting");
    // One that says nothing new may be a copy of one that was sent, or its recording.
    else if (dispatcher.ledger.knows(incident.incident)) outcomes.tell(incident, "delivered");
    else outcomes.leaveOut(incident, list ? "noMember" : "noAlarm");
  };

  return {
    input: (message) => {
      if (isHealth(message.payload)) return takesHealth ? deafness.note(message.payload, 0) : undefined;
      const call = callOf(message, settings.language);
      return onceNamed(names, () => accept(call));
    },
    close: async (removed) => {
      await Promise.all([names?.loading, dispatcher.stop()]);
      if (removed) file.save(undefined);
      if (removed && dispatcher.waiting > 0)
        kit.warn({
          en: `${dispatcher.waiting} unsent alarms stay in its outbox file`,
          de: `${dispatcher.waiting} ungesendete Alarme bleiben in seinem Postausgang`,
        });
    },
  };
}

export const runtime = { ...nodeType(definition, start), addRoutes: addTrialRoute };
