import {
  type CallRecord,
  dateTimeText,
  foldText,
  inEachLanguage,
  isIncident,
  type Label,
  lastDue,
  localTime,
  Matcher,
  nextDue,
} from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import type { ExpectedCall, Health } from "../../framework/hub.js";
import { type Behaviour, type Kit, nodeType } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import { definition, type ExpectedSettings } from "./definition.js";

const CHECK_MS = 1000;
const MAX_DAYS_HEARD = 400;

interface Stored {
  /** What is expected when, and since when. Nothing is missed that was due before that. */
  terms: string;
  sinceMs: number;
  /** The latest call of each day, the oldest first. */
  heard: ExpectedCall["heard"];
  /** When the call was due whose absence went out last. */
  missedMs?: number;
}

function checked(stored: Stored): Stored {
  if ([stored.sinceMs, ...stored.heard.map(({ ms }) => ms)].every(Number.isFinite)) return stored;
  throw new TypeError("a time in it is no number");
}

function start(kit: Kit<ExpectedSettings>): Behaviour {
  const { settings, hub, node, lifetime, status } = kit;
  const { rule, pattern, day, week, time } = settings;
  const name = settings.name || rule || pattern || hub.say({ en: "test alarm", de: "Probealarm" });
  const matcher = pattern ? new Matcher([pattern]) : undefined;
  const marginMs = 60_000 * settings.marginMinutes;
  const terms = JSON.stringify([rule, pattern, day, week, time, settings.timeZone]);
  const file = StoredState.of<Stored>(kit, "expected");
  let state: Stored = { terms, sinceMs: Date.now(), heard: [] };
  const takeUp = (stored?: Stored): void => {
    const { sinceMs } = stored?.terms === terms ? stored : state;
    state = { ...stored, terms, sinceMs, heard: [...(stored?.heard ?? []), ...state.heard] };
    if (JSON.stringify(state) !== JSON.stringify(stored)) file.save(state);
  };
  takeUp(file.load(checked, takeUp));

  const whenText = (ms: number): Label =>
    inEachLanguage((language) => dateTimeText(localTime(ms, settings.timeZone), language).slice(0, -3));
  // What was heard while the clock was far ahead proves nothing about today.
  const heardSoFar = (): Stored["heard"] => state.heard.filter(({ ms }) => ms <= Date.now() + marginMs);
  const missedNow = (): number | undefined => {
    const dueMs = lastDue(settings, Date.now() - marginMs);
    return dueMs >= state.sinceMs && (heardSoFar().at(-1)?.ms ?? 0) < dueMs - marginMs ? dueMs : undefined;
  };
  const healthOf = (missedMs?: number): Health => {
    const heardMs = heardSoFar().at(-1)?.ms;
    const ms = missedMs ?? heardMs ?? state.sinceMs;
    const { en, de } = whenText(ms);
    let label = { en: "not heard yet", de: "noch nicht gehört" };
    if (missedMs) label = { en: `was due at ${en} and did not come`, de: `war am ${de} fällig und kam nicht` };
    else if (heardMs) label = { en: `last heard at ${en}`, de: `zuletzt am ${de} gehört` };
    const health = missedMs ? "call-missing" : "ok";
    const time = new Date(ms).toISOString();
    return { health, subject: "call", source: name, sourceId: node.id, text: hub.say(label), label, time };
  };

  const check = (): void => {
    const missedMs = missedNow();
    if (missedMs === state.missedMs) return;
    kit.send({ topic: "health", payload: healthOf(missedMs) });
    state.missedMs = missedMs;
    file.save(state);
    show();
  };
  const show = (): void => {
    const heardMs = heardSoFar().at(-1)?.ms;
    if (state.missedMs) status("red", { en: "did not come", de: "kam nicht" });
    else if (heardMs) status("green", whenText(heardMs));
    else status("grey", { en: "not heard yet", de: "noch nicht gehört" });
    hub.emit("health");
  };
  hub.expectedCalls.set(node.id, () => ({
    health: healthOf(missedNow()),
    nextMs: nextDue(settings, Date.now()),
    heard: heardSoFar(),
  }));
  lifetime.every(CHECK_MS, check);
  show();

  const counts = (call: CallRecord): boolean =>
    !call.test &&
    !call.alarmRepeat &&
    (!rule || [call.rule ?? "", ...(call.rules ?? [])].some((own) => foldText(own) === foldText(rule))) &&
    (!matcher || matcher.match(call).rules.length > 0);
  const dayOf = (ms: number): string => whenText(ms).en.slice(0, 10);

  return {
    input: (message) => {
      const given = callOf(message, hub.language);
      const call = (isIncident(given) ? given.calls : [given]).findLast(counts);
      if (!call) return;
      const ms = Math.min(Date.now(), Date.parse(call.time) || Date.now());
      if (ms <= (heardSoFar().at(-1)?.ms ?? 0)) return;
      const earlier = heardSoFar().filter((other) => other.ms < ms - 2 * 86_400_000 || dayOf(other.ms) !== dayOf(ms));
      state.heard = [...earlier, { ms, snr: call.snr }].slice(-MAX_DAYS_HEARD);
      file.save(state);
      check();
      show();
    },
    close: (removed) => {
      hub.expectedCalls.delete(node.id);
      if (removed) file.save(undefined);
    },
  };
}

export const runtime = nodeType(definition, start);
