import {
  announcementsOf,
  type CallRecord,
  type Incident,
  inEachLanguage,
  inLanguage,
  type Label,
  messagesDue,
  notesOf,
  remember,
  same,
  type Told,
  unitKey,
  VERSION,
  vehicleStatusOf,
  withTold,
} from "@selcall/core";
import { EPOCH, steadyMs } from "../../framework/clock.js";
import type { Kit } from "../../framework/node-kit.js";
import { ownRecording } from "../../framework/recordings.js";
import { type Reply, type ReplyKind, repliesOf } from "../../framework/reply.js";
import { STATION } from "../../framework/station.js";
import type { BoardState, Vehicle } from "./contract.js";
import type { BoardSettings } from "./definition.js";
import type { History } from "./history/history.js";
import { MAX_LATEST } from "./history/limits.js";

interface Alarm {
  incident: Omit<Incident, "calls">;
  /** Such as its siren, for a page in either language. */
  notes: Label;
  /** When it was heard, by the clock that never steps. */
  epoch: string;
  steadyMs: number;
  told?: Told;
  /** Its age at each time that it was loud. */
  rings?: number[];
}

const MAX_ANSWERING = 2000;
const MAX_EARLY = 10_000;
const DAYS_HEARD = 60;

const ageOf = ({ incident, epoch, steadyMs: thenMs }: Alarm): number =>
  epoch === EPOCH ? steadyMs() - thenMs : Math.max(0, Date.now() - Date.parse(incident.time)) || 0;

/** What the board shows above its history. It is kept in memory, so that no fault of the disk holds an alarm up. */
export class Scene {
  /** Changes with each call. */
  revision = Date.now();
  /** Until the stored scene is back. */
  private early?: (() => void)[] = [];
  private readonly alarms = new Map<string, Alarm>();
  /** By incident and member. */
  private readonly replies = new Map<string, Map<string, { reply: ReplyKind; ms: number }>>();
  private readonly vehicles = new Map<string, Vehicle & { call: CallRecord }>();

  constructor(
    private readonly kit: Kit<BoardSettings>,
    private readonly history: History,
  ) {}

  get state(): BoardState {
    const { settings, hub } = this.kit;
    const alarmMs = 60_000 * settings.alarmMinutes;
    const alarms = [...this.alarms.values()].map((alarm) => {
      const { recording: _recording, announcements: _files, ...shown } = alarm.incident;
      const announcements = announcementsOf(alarm.incident).flatMap(({ units: keys }, n) => {
        const units = shown.units.filter((unit) => keys.includes(unitKey(unit))).map(({ label }) => label);
        return this.announcementOf(shown.incident, n) ? { n, units } : [];
      });
      const [{ notes, rings = [0] }, replies] = [alarm, this.replies.get(shown.incident)];
      return {
        ...shown,
        notes,
        hasAnnouncement: announcements.length > 0,
        announcements,
        rings: rings.length,
        rangMs: ageOf(alarm) - rings[rings.length - 1],
        replies: replies && repliesOf(replies),
        ageMs: ageOf(alarm),
      };
    });
    const vehicles = [...this.vehicles.values()]
      .filter(({ time }) => Date.parse(time) >= this.history.oldestMs)
      .map(({ call, ...vehicle }) => ({ ...vehicle, name: hub.nameOf({ ...call, name: undefined }) ?? call.name }));
    return {
      title: settings.name,
      version: VERSION,
      alarmMs,
      alarms: alarms.filter(({ ageMs }) => ageMs < alarmMs).sort((a, b) => a.ageMs - b.ageMs),
      vehicles,
      sources: hub.healths().map(({ source, health, text, label = same(text) }) => ({ source, health, label })),
      hasSource: hub.hasSource,
      isRestoring: !!this.early,
      expected: hub.expectations().map(({ health: { source, health, text, label = same(text) }, nextMs, heard }) => ({
        name: source,
        isMissed: health !== "ok",
        label,
        nextMs,
        heard: heard.slice(-DAYS_HEARD),
      })),
      revision: this.revision,
      historyFault: this.history.fault,
    };
  }

  /** What has come since the start is shown at once, and is then noted again on top of what was stored. */
  async restore(): Promise<void> {
    const { history } = this;
    try {
      const alarms = (await history.ask("latest", "alarm")) as Alarm[];
      const vehicles = (await history.ask("latest", "vehicle")) as (Vehicle & { call: CallRecord })[];
      const replies = await history.ask("repliesTo", [
        ...alarms.map(({ incident }) => incident.incident),
        ...this.alarms.keys(),
      ]);
      for (const table of [this.alarms, this.vehicles]) table.clear();
      for (const alarm of alarms) this.alarms.set(alarm.incident.incident, alarm);
      for (const vehicle of vehicles) this.vehicles.set(vehicle.address, vehicle);
      for (const { ms, ...reply } of replies) this.showReply(reply, ms);
    } finally {
      const { early = [] } = this;
      this.early = undefined;
      for (const noteAgain of early) noteAgain();
    }
  }

  announcementOf(id: string, n: number): string | undefined {
    const { incident } = this.alarms.get(id) ?? {};
    return ownRecording(this.kit.hub.disk, incident && announcementsOf(incident)[n]?.file);
  }

  noteReply(reply: Reply, ms: number): void {
    this.revision++;
    if (this.showReply(reply, ms)) this.history.noteReply(reply, ms);
  }

  noteAlarm(sending: Incident): void {
    const { calls, ...incident } = sending;
    this.noteEarly(() => this.noteAlarm(sending));
    const earlier = this.alarms.get(incident.incident);
    const [ring] = messagesDue(
      sending,
      STATION,
      earlier?.told ?? (earlier && { units: earlier.incident.units.map(unitKey) }),
    );
    if (!ring && (!earlier || earlier.incident.revision >= incident.revision)) return;
    const ageMs = earlier ? ageOf(earlier) : Math.max(0, Date.now() - Date.parse(incident.time)) || 0;
    const alarm = {
      incident: structuredClone(incident),
      notes: inEachLanguage((language) => notesOf(calls, language).join(", ")),
      epoch: EPOCH,
      steadyMs: steadyMs() - ageMs,
      told: ring ? withTold(earlier?.told, ring.tells) : earlier?.told,
      rings: earlier ? [...(earlier.rings ?? [0]), ...(ring ? [ageMs] : [])] : [0],
    };
    remember(this.alarms, incident.incident, alarm, MAX_LATEST.alarm);
    if (!this.early) this.history.noteLatest("alarm", incident.incident, alarm);
  }

  /** `isLive`: it comes straight from a decoder here, and so is the latest whatever the clock has done. */
  noteCall(call: CallRecord, isLive: boolean): void {
    this.revision++;
    const { address, time } = call;
    const status = vehicleStatusOf(call)?.status;
    if (status !== undefined) this.noteEarly(() => this.noteCall(call, isLive));
    if (status === undefined || (!isLive && (this.vehicles.get(address)?.time ?? "") > time)) return;
    const label = inEachLanguage((language) => vehicleStatusOf(inLanguage(call, language))?.statusLabel ?? "");
    const vehicle = { address, status, time, label, call: { ...call } };
    remember(this.vehicles, address, vehicle, MAX_LATEST.vehicle);
    if (!this.early) this.history.noteLatest("vehicle", address, vehicle);
  }

  private noteEarly(noteAgain: () => void): void {
    if (this.early && this.early.push(noteAgain) > MAX_EARLY) this.early.shift();
  }

  /** False for one that is older than the member's latest, as when a notifier tells its replies again. */
  private showReply({ incident, member, reply }: Reply, ms: number): boolean {
    const byMember = this.replies.get(incident) ?? new Map();
    if (ms < (byMember.get(member)?.ms ?? 0)) return false;
    remember(byMember, member, { reply, ms }, MAX_ANSWERING);
    remember(this.replies, incident, byMember, 2 * MAX_LATEST.alarm);
    return true;
  }
}
