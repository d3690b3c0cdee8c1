// Whether the station could alarm now, for a monitor outside it.

import { about, type Label, LabelledError, same } from "@selcall/core";
import { exchange } from "../../framework/http.js";
import { type Health, type Hub, isDeaf } from "../../framework/hub.js";
import type { Kit } from "../../framework/node-kit.js";
import type { BoardSettings } from "./definition.js";

/** Long enough for a source to fail, and for a Node-RED that keeps crashing to give no sign of life. */
const FIRST_BEAT_MS = 30_000;
const TIMEOUT_MS = 15_000;

const ALL_DISABLED = { en: "every source is disabled", de: "alle Quellen sind deaktiviert" };

export interface Cause {
  cause: "deaf-source" | "missed-call" | "undelivered" | "disk" | "node";
  /** Of the source, call or node. */
  name?: string;
  label: Label;
}

export function causesOf(hub: Hub, historyFault?: Label): Cause[] {
  const healths = [...hub.healths(), ...hub.expectations().map(({ health }) => health)];
  const from =
    (cause: Cause["cause"]) =>
    ({ source, text, label = same(text) }: Health): Cause => ({ cause, name: source, label });
  const disk = hub.disk.fault ?? historyFault;
  const waiting = { en: "alarms wait undelivered", de: "Alarme warten auf ihre Zustellung" };
  return [
    ...(hub.hasSource && hub.healths().length === 0 ? [{ cause: "deaf-source", label: ALL_DISABLED } as const] : []),
    ...healths.filter(isDeaf).map(from("deaf-source")),
    ...healths.filter(({ health }) => health.endsWith("-missing")).map(from("missed-call")),
    ...[...hub.senders]
      .filter(({ isStuck }) => isStuck())
      .map(({ name }): Cause => ({ cause: "undelivered", name, label: waiting })),
    ...(disk ? [{ cause: "disk", label: disk } as const] : []),
    ...[...hub.startFailures]
      .filter(([id]) => !healths.some(({ sourceId }) => sourceId === id))
      .map(([, { name, type, cause }]): Cause => ({ cause: "node", name: name || type, label: cause })),
  ];
}

/** Calls the address while all is well. It is a secret, so no message names it. */
export function keepBeating(
  { lifetime, settings, warn }: Kit<BoardSettings>,
  address: string,
  isWell: () => boolean,
): void {
  const what = { en: "the heartbeat URL", de: "Heartbeat-URL" };
  if (!URL.canParse(address) || !/^https?:\/\//i.test(address)) {
    warn(
      about(what, { en: "it must start with http:// or https://", de: "Sie muss mit http:// oder https:// beginnen" }),
    );
    return;
  }
  const everyMs = 60_000 * settings.heartbeatMinutes;
  let isFailing = false;
  const timer = lifetime.timer(async () => {
    timer.start(everyMs);
    if (!isWell()) return;
    try {
      const request = { url: new URL(address), method: "GET", headers: {}, silenceMs: TIMEOUT_MS };
      const { status, body } = await exchange(request, lifetime.signal);
      for await (const _part of body) break;
      if (status >= 300) throw new LabelledError(`it answers with ${status}`, `Die Antwort ist ${status}`);
      isFailing = false;
    } catch (error) {
      if (!isFailing && !lifetime.signal.aborted) warn(about(what, error));
      isFailing = true;
    }
  });
  timer.start(Math.min(everyMs, FIRST_BEAT_MS));
}
