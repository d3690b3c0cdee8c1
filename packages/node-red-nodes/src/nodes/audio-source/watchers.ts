import { Matcher } from "@selcall/core";
import type { Stage } from "./player.js";

/** How long a source counts as overloaded after a tuner last had to drop its samples. */
const OVERLOAD_HOLD_MS = 10_000;

/** Reports an expected call that has stopped coming. */
export function watchKeepAlive({ kit, health }: Stage, source: string): void {
  const { lifetime, hub, settings } = kit;
  const { keepAlive, keepAliveMinutes } = settings;
  if (!keepAlive) return;
  const matcher = new Matcher([keepAlive]);
  const missing = {
    en: `no call to ${keepAlive} for ${keepAliveMinutes} min`,
    de: `seit ${keepAliveMinutes} min kein Ruf an ${keepAlive}`,
  };
  const timer = lifetime.timer(() => health.set({ "keep-alive-missing": missing }));
  timer.start(60_000 * keepAliveMinutes);
  lifetime.listen(hub, "call", (call) => {
    const isOurs = [source, `${source}-left`, `${source}-right`].includes(call.source) && !call.test;
    if (!isOurs || matcher.match(call).rules.length === 0) return;
    timer.start(60_000 * keepAliveMinutes);
    health.set({ "keep-alive-missing": undefined });
  });
}

/** Reports whether this source's audio reaches a decoder, and a tuner that cannot keep up with it. */
export function watchStreams({ kit: { lifetime, hub }, health }: Stage, isOurs: (stream: string) => boolean): void {
  const recovered = lifetime.timer(() => health.set({ overloaded: undefined }));
  lifetime.listen(hub, "overloaded", (stream) => {
    if (!isOurs(stream)) return;
    health.set({
      overloaded: {
        en: "this machine cannot keep up, and samples are dropped: lower the sample rate",
        de: "dieser Rechner kommt nicht nach und verliert Audio: die Abtastrate senken",
      },
    });
    recovered.start(OVERLOAD_HOLD_MS);
  });
  lifetime.listen(hub, "heard", (stream) => isOurs(stream) && health.noteHeard());
}
