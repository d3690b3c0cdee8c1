import { Matcher, PcmDecoder } from "@selcall/core";
import { isStamp, msSince, type Stamp, stampNow } from "../../framework/clock.js";
import { Journal } from "../../framework/journal.js";
import { storagePath } from "../../framework/storage.js";
import type { Stage } from "./player.js";
import { RateMeter, rateAdvice } from "./rate-meter.js";
import type { SignalFormat } from "./signal-format.js";

/** How long a source counts as overloaded after a tuner last had to drop its samples. */
const OVERLOAD_HOLD_MS = 10_000;
const UPKEEP_MS = 5000;
const RATE_LOOK_MS = 500;
/** Other sources are told their rate, or tell it in a header. */
const WITH_OWN_RATE = ["udp", "tcp", "tcp-listen", "command"];

/** Reports a regular call that has stopped coming. The wait goes on through a deploy and a restart. */
export function watchKeepAlive({ kit, health }: Stage): void {
  const { lifetime, hub, settings, node } = kit;
  const { keepAlive, keepAliveMinutes } = settings;
  if (!keepAlive) return;
  const matcher = new Matcher([keepAlive]);
  const missing = {
    en: `no call to ${keepAlive} for ${keepAliveMinutes} min`,
    de: `seit ${keepAliveMinutes} min kein Ruf an ${keepAlive}`,
  };
  const timer = lifetime.timer(() => health.set({ "keep-alive-missing": missing }));
  let latest: { pattern: string; since: Stamp } | undefined;
  // A journal, since a call may come every minute, and a line in one forces no write to the card.
  const journal = new Journal(hub.disk, storagePath(kit, "keep-alive", "jsonl"), {
    name: { en: "the keep-alive's record", de: "Verzeichnis des Lebenszeichens" },
    onTrouble: kit.warn,
    isVital: false,
    replay: (record) => {
      latest = record as typeof latest;
      return isStamp(latest?.since);
    },
    snapshot: () => (latest ? [JSON.stringify(latest)] : []),
  });
  const waitAnew = (): void => {
    latest = { pattern: keepAlive, since: stampNow() };
    journal.append(JSON.stringify(latest));
    timer.start(60_000 * keepAliveMinutes);
  };
  journal.load();
  if (latest?.pattern !== keepAlive || !isStamp(latest.since)) waitAnew();
  else timer.start(Math.max(0, 60_000 * keepAliveMinutes - msSince(latest.since)));
  lifetime.every(UPKEEP_MS, () => journal.catchUp());
  lifetime.onEnd(() => journal.close());
  lifetime.listen(hub, "call", (call) => {
    if (call.sourceId !== node.id || call.test || matcher.match(call).rules.length === 0) return;
    waitAnew();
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

/** Reports a sender whose bytes come at another rate than the one that is set. Returns what counts them. */
export function watchRate(kit: Stage["kit"], { raw, isIq }: SignalFormat): ((count: number) => void) | undefined {
  const { lifetime, hub, node, settings } = kit;
  if (!raw || isIq || !WITH_OWN_RATE.includes(settings.kind)) return undefined;
  const finder = `rate of ${node.id}`;
  let latestHz = raw.rateHz;
  const meter = new RateMeter(new PcmDecoder(raw).frameBytes, (rateHz) => {
    if (rateHz === latestHz) return;
    latestHz = rateHz;
    const text = rateAdvice(rateHz, raw.rateHz);
    const status = { en: `wrong rate: ${rateHz}`, de: `Rate falsch: ${rateHz}` };
    const isWrong = Math.abs(rateHz / raw.rateHz - 1) > 0.01;
    if (isWrong) kit.warn(text);
    hub.setFindings(finder, isWrong ? [{ id: node.id, name: settings.name || "radio", status, text }] : []);
  });
  lifetime.every(RATE_LOOK_MS, () => meter.look(performance.now()));
  lifetime.onEnd(() => hub.setFindings(finder, []));
  return (count) => meter.add(count, performance.now());
}
