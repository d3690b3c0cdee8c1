import { type CallRecord, Matcher } from "@selcall/core";
import type { Stage } from "./player.js";

/** How long a source counts as overloaded after a tuner last had to drop its samples. */
const OVERLOAD_HOLD_MS = 10_000;

/** Reports an expected call that has stopped coming. */
export function watchKeepAlive({ kit, health, closing }: Stage, source: string): void {
  const { keepAlive, keepAliveMinutes } = kit.settings;
  if (!keepAlive) return;
  const matcher = new Matcher([keepAlive]);
  const missing = `no call to ${keepAlive} for ${keepAliveMinutes} min`;
  const timer = setTimeout(
    () => health.set({ "keep-alive-missing": missing }),
    Math.min(60_000 * keepAliveMinutes, 2 ** 31 - 1),
  );
  const onCall = (call: CallRecord): void => {
    const isOurs = [source, `${source}-left`, `${source}-right`].includes(call.source) && !call.test;
    if (!isOurs || matcher.match(call).rules.length === 0) return;
    timer.refresh();
    health.set({ "keep-alive-missing": undefined });
  };
  kit.hub.on("call", onCall);
  closing.addEventListener("abort", () => {
    clearTimeout(timer);
    kit.hub.off("call", onCall);
  });
}

/** Reports a tuner that cannot keep up with this source. */
export function watchOverload({ kit, health, closing }: Stage, isOurs: (stream: string) => boolean): void {
  let timer: NodeJS.Timeout | undefined;
  const onOverload = (stream: string): void => {
    if (!isOurs(stream)) return;
    health.set({ overloaded: "this machine cannot keep up, and samples are dropped: lower the sample rate" });
    clearTimeout(timer);
    timer = setTimeout(() => health.set({ overloaded: undefined }), OVERLOAD_HOLD_MS);
  };
  kit.hub.on("overloaded", onOverload);
  closing.addEventListener("abort", () => {
    clearTimeout(timer);
    kit.hub.off("overloaded", onOverload);
  });
}
