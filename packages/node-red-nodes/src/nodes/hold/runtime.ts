import { type CallRecord, idKey, incidentOf, isIncident, messagesDue, unitKey } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { isStamp, msSince, type Stamp, stampNow } from "../../framework/clock.js";
import { type Behaviour, type Kit, nodeType } from "../../framework/node-kit.js";
import { STATION } from "../../framework/station.js";
import { StoredState } from "../../framework/storage.js";
import { definition, type HoldSettings } from "./definition.js";

/** After a start, nodes such as "mqtt out" drop what they get until they have connected. */
const SETTLE_MS = 3000;
/** The off counts as owed until it has had this long to get out of Node-RED. */
const TRAVEL_MS = 1000;
const MAX_ALARMS_KNOWN = 100;

interface Stored {
  /** The latest alarm, for as long as an off is owed. */
  since?: Stamp;
  /** The alarms that have been acted on, so that an update or a copy of one does not switch on again. */
  known: string[];
}

function checked({ since, known }: Stored): Stored {
  if (since && !isStamp(since)) throw new TypeError("its time is no number");
  return { since, known: known.map(String) };
}

function valueOfText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** One for each unit that the call or incident alarms. */
function alarmsIn(call: CallRecord): string[] {
  const incident = isIncident(call)
    ? call
    : { ...incidentOf([call], { language: "en", timeZone: "" }), incident: idKey(call) };
  const isAlarm = !call.alarmRepeat && !call.repeat && messagesDue(incident, STATION, undefined).length > 0;
  return isAlarm ? incident.units.map((unit) => `${incident.incident} ${unitKey(unit)}`) : [];
}

function start(kit: Kit<HoldSettings>): Behaviour {
  const { settings, lifetime, status, hub } = kit;
  const holdMs = 60_000 * settings.minutes;
  const file = StoredState.of<Stored>(kit, "hold");
  let state: Stored = { known: [] };
  const save = (change: Partial<Stored>): void => {
    state = { ...state, ...change };
    file.save(state);
  };
  const settled = lifetime.timer(() => save({ since: undefined }));
  const switchOff = (): void => {
    hold.stop();
    kit.send({ payload: valueOfText(settings.offPayload) });
    status("grey", { en: "off", de: "aus" });
    settled.start(TRAVEL_MS);
  };
  const hold = lifetime.timer(switchOff);
  const holdFor = (ms: number): void => {
    settled.stop();
    hold.start(ms);
    status("green", { en: "on", de: "ein" });
  };
  const takeUp = (stored: Stored | undefined): void => {
    // An alarm may have come while the file could not be read.
    if (state.since) save({});
    else if (stored) {
      state = stored;
      if (stored.since) holdFor(Math.max(SETTLE_MS, holdMs - msSince(stored.since)));
    }
  };
  status("grey", { en: "off", de: "aus" });
  takeUp(file.load(checked, takeUp));

  return {
    input: (message, send) => {
      if (message.reset) return switchOff();
      const call = callOf(message, hub.language);
      const fresh = alarmsIn(call).filter((key) => !state.known.includes(key));
      if (fresh.length === 0) return;
      const isOn = hold.leftMs !== undefined;
      // Stored first, so that no kill leaves an on without its off.
      save({ since: stampNow(), known: [...state.known, ...fresh].slice(-Math.max(MAX_ALARMS_KNOWN, fresh.length)) });
      holdFor(holdMs);
      if (!isOn) send({ ...message, payload: valueOfText(settings.onPayload), call });
    },
    close: (removed) => {
      if (!removed) return;
      if (hold.leftMs !== undefined) switchOff();
      file.save(undefined);
    },
  };
}

export const runtime = nodeType(definition, start);
