import type { Label } from "@selcall/core/portable";
import { type BoardState, HEARTBEAT_MS, type Vehicle } from "../contract.js";
import { AlarmView } from "./alarm.js";
import { byId, clockOf, dayOf, fill, isToday, language, make, optionOf, say, urlOf } from "./dom.js";
import { expectationView } from "./expected.js";
import { HistoryView } from "./history.js";
import { Sound } from "./sound.js";

const RETRY_MS = 1500;
/** A deploy is over sooner than this, and is no cause for a warning. */
const PATIENCE_MS = 2500;
const WORKING = ["ok", "clipping", "idle", "waiting"];

const TEXTS: Record<string, Label> = {
  vehicles: { en: "Vehicles", de: "Fahrzeuge" },
  receivers: { en: "Receivers", de: "Empfänger" },
  expected: { en: "Expected calls", de: "Erwartete Rufe" },
  history: { en: "History", de: "Verlauf" },
  search: { en: "Address, name or text", de: "Adresse, Name oder Text" },
  from: { en: "From", de: "Von" },
  to: { en: "To", de: "Bis" },
  hours: { en: "24 hours", de: "24 Stunden" },
  days: { en: "30 days", de: "30 Tage" },
  more: { en: "Show more", de: "Mehr zeigen" },
  down: { en: "▾ Vehicles and history", de: "▾ Fahrzeuge und Verlauf" },
};

document.documentElement.lang = language;
for (const element of Array.from(document.querySelectorAll<HTMLElement>("[data-text]"))) {
  const text = say(TEXTS[element.dataset.text ?? ""]);
  if (element instanceof HTMLInputElement) Object.assign(element, { placeholder: text, ariaLabel: text });
  else element.textContent = text;
}

const sound = new Sound();
const alarm = new AlarmView(sound);
const history = new HistoryView();
let latest: BoardState | undefined;
let heard = { steadyMs: performance.now(), time: new Date() };
let lostMs: number | undefined;
let isKeyRefused = false;
let events: EventSource | undefined;
let openedMs = 0;
let today = dayOf(new Date());

function vehicleView({ name, address, status, label, time }: Vehicle): HTMLElement {
  const when = new Date(time);
  const since = isToday(when) ? clockOf(when) : dayOf(when);
  return make(
    "li",
    "",
    make("span", `status s${status}`, status),
    make("div", "", make("b", "", name ?? address), make("small", "", `${say(label)} · ${since}`)),
  );
}

function show(state: BoardState): void {
  if (latest && latest.version !== state.version) location.reload();
  const { title, vehicles, sources, historyFault } = state;
  document.title = title || say({ en: "Alarm board", de: "Alarm-Monitor" });
  byId("title").textContent = document.title;
  alarm.update(state);
  // Those with a name are the station's own.
  const sorted = [...vehicles].sort(
    (a, b) =>
      Number(!a.name) - Number(!b.name) ||
      (a.name ?? a.address).localeCompare(b.name ?? b.address, language, { numeric: true }),
  );
  fill(byId("vehicles"), ...sorted.map(vehicleView));
  byId("fleet").hidden = vehicles.length === 0;
  const stateOf = (health: string): string => (health === "ok" ? "good" : WORKING.includes(health) ? "idle" : "bad");
  fill(
    byId("sources"),
    ...sources.map(({ source, health, label }) => make("li", stateOf(health), make("b", "", source), " ", say(label))),
    sources.length === 0 &&
      make(
        "li",
        state.hasSource ? "bad" : "idle",
        say({ en: "None runs in this Node-RED.", de: "In diesem Node-RED läuft keiner." }),
      ),
    historyFault && make("li", "bad", make("b", "", say(TEXTS.history)), " ", say(historyFault)),
  );
  fill(byId("expected"), ...state.expected.map(expectationView));
  byId("regular").hidden = state.expected.length === 0;
  if (state.revision !== latest?.revision) history.noteChange();
  latest = state;
}

function connect(): void {
  events?.close();
  openedMs = performance.now();
  const own = new EventSource(urlOf("events"));
  events = own;
  own.onmessage = ({ data }) => {
    [heard, lostMs, isKeyRefused] = [{ steadyMs: performance.now(), time: new Date() }, undefined, false];
    show(JSON.parse(data));
  };
  own.onerror = () => {
    own.close();
    lostMs ??= performance.now();
    fetch(urlOf("state.json")).then(
      ({ status }) => (isKeyRefused = status === 401 || status === 403),
      () => undefined,
    );
  };
}

function warningNow(): string | undefined {
  const nowMs = performance.now();
  const isLost = nowMs - heard.steadyMs > 2.2 * HEARTBEAT_MS || nowMs - (lostMs ?? nowMs) > PATIENCE_MS;
  byId("sources").classList.toggle("unknown", isLost);
  const faulty = latest?.sources.filter(({ health }) => !WORKING.includes(health)) ?? [];
  const deaf = faulty.flatMap(({ source, health }) => (health === "keep-alive-missing" ? [] : source)).join(", ");
  const missed = [
    ...(latest?.expected.filter(({ isMissed }) => isMissed).map(({ name }) => name) ?? []),
    ...faulty.map(({ source }) => say({ en: `keep-alive on ${source}`, de: `Lebenszeichen auf ${source}` })),
  ].join(", ");
  const since = clockOf(heard.time);
  if (isKeyRefused)
    return say({
      en: "No connection: the key is no longer valid.",
      de: "Keine Verbindung: Der Schlüssel gilt nicht mehr.",
    });
  if (isLost)
    return say({
      en: `No connection since ${since}. New alarms will not show!`,
      de: `Keine Verbindung seit ${since} Uhr. Neue Alarme erscheinen nicht!`,
    });
  if (latest?.hasSource && latest.sources.length === 0)
    return say({ en: "No reception: every receiver is disabled", de: "Kein Empfang: Alle Empfänger sind deaktiviert" });
  if (deaf) return say({ en: `No reception: ${deaf}`, de: `Kein Empfang: ${deaf}` });
  return missed ? say({ en: `Did not come: ${missed}`, de: `Ausgeblieben: ${missed}` }) : undefined;
}

function tick(): void {
  document.documentElement.dataset.theme =
    optionOf("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  const nowMs = performance.now();
  const isSilent = nowMs - Math.max(heard.steadyMs, openedMs) > 2.2 * HEARTBEAT_MS;
  if (isSilent || (events?.readyState === EventSource.CLOSED && nowMs - openedMs > RETRY_MS)) connect();
  const [banner, warning = ""] = [byId("warning"), warningNow()];
  if (banner.textContent !== warning) {
    Object.assign(banner, { textContent: warning, hidden: !warning });
    document.body.style.setProperty("--banner", `${banner.offsetHeight}px`);
    alarm.fit();
  }
  if (today !== dayOf(new Date())) history.noteChange();
  today = dayOf(new Date());
  byId("clock").textContent = clockOf(new Date());
  alarm.tick();
}

connect();
tick();
setInterval(tick, 250);
