import {
  type CallRecord,
  type Incident,
  inEachLanguage,
  inLanguage,
  type Label,
  notesOf,
  remember,
  same,
  VERSION,
  vehicleStatusOf,
} from "@selcall/core";
import { EPOCH, steadyMs } from "../../framework/clock.js";
import type { Kit } from "../../framework/node-kit.js";
import { ownRecording } from "../../framework/recordings.js";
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
}

const ageOf = ({ incident, epoch, steadyMs: thenMs }: Alarm): number =>
  epoch === EPOCH ? steadyMs() - thenMs : Math.max(0, Date.now() - Date.parse(incident.time)) || 0;

/** What the board shows above its history. It is kept in memory, so that no fault of the disk holds an alarm up. */
export class Scene {
  /** Changes with each call. */
  revision = Date.now();
  private readonly alarms = new Map<string, Alarm>();
  private readonly vehicles = new Map<string, Vehicle & { call: CallRecord }>();

  constructor(
    private readonly kit: Kit<BoardSettings>,
    private readonly history: History,
  ) {}

  get state(): BoardState {
    const { settings, hub } = this.kit;
    const alarmMs = 60_000 * settings.alarmMinutes;
    const alarms = [...this.alarms.values()].map((alarm) => {
      const { recording, ...shown } = alarm.incident;
      return {
        ...shown,
        notes: alarm.notes,
        hasAnnouncement: !!recording?.hasSpeech && !!this.announcementOf(shown.incident),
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
      revision: this.revision,
      historyFault: this.history.fault,
    };
  }

  /** What has come since the start is newer. */
  async restore(): Promise<void> {
    for (const alarm of (await this.history.ask("latest", "alarm")) as Alarm[])
      if (!this.alarms.has(alarm.incident.incident)) this.alarms.set(alarm.incident.incident, alarm);
    for (const vehicle of (await this.history.ask("latest", "vehicle")) as (Vehicle & { call: CallRecord })[])
      if (!this.vehicles.has(vehicle.address)) this.vehicles.set(vehicle.address, vehicle);
  }

  announcementOf(id: string): string | undefined {
    return ownRecording(this.kit.hub.disk, this.alarms.get(id)?.incident.recording?.file);
  }

  noteAlarm({ calls, ...incident }: Incident): void {
    const earlier = this.alarms.get(incident.incident);
    if (earlier && earlier.incident.revision >= incident.revision) return;
    const ageMs = earlier ? ageOf(earlier) : Math.max(0, Date.now() - Date.parse(incident.time)) || 0;
    const alarm = {
      incident: structuredClone(incident),
      notes: inEachLanguage((language) => notesOf(calls, language).join(", ")),
      epoch: EPOCH,
      steadyMs: steadyMs() - ageMs,
    };
    remember(this.alarms, incident.incident, alarm, MAX_LATEST.alarm);
    this.history.noteLatest("alarm", incident.incident, alarm);
  }

  /** `isLive`: it comes straight from a decoder here, and so is the latest whatever the clock has done. */
  noteCall(call: CallRecord, isLive: boolean): void {
    this.revision++;
    const { address, time } = call;
    const status = vehicleStatusOf(call)?.status;
    if (status === undefined || (!isLive && (this.vehicles.get(address)?.time ?? "") > time)) return;
    const label = inEachLanguage((language) => vehicleStatusOf(inLanguage(call, language))?.statusLabel ?? "");
    const vehicle = { address, status, time, label, call: { ...call } };
    remember(this.vehicles, address, vehicle, MAX_LATEST.vehicle);
    this.history.noteLatest("vehicle", address, vehicle);
  }
}
