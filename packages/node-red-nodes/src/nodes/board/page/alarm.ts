import { mapLinkOf } from "@selcall/core/portable";
import { REPLY_KINDS, REPLY_LABELS } from "../../../framework/reply.js";
import type { BoardState, ShownAlarm } from "../contract.js";
import { byId, clockOf, fill, make, say } from "./dom.js";
import { Players } from "./players.js";
import type { Sound } from "./sound.js";

/** One that is older when the page is opened has rung elsewhere already. */
const NEW_MS = 60_000;
const MAX_RUNG = 1000;
const STORAGE_KEY = "selcall-board-rung";
/** The style sheet keeps letters at 16 px or more. */
const SCALE = { least: 0.2, step: 0.9 };
/** Down to this size, smaller letters are better than a broken word. */
const UNBROKEN_PX = 20;

function sinceText(ms: number): string {
  const [minutes, seconds] = [Math.floor(ms / 60_000), Math.floor(ms / 1000) % 60];
  const span = `${minutes}:${String(seconds).padStart(2, "0")} min`;
  return say({ en: `${span} ago`, de: `vor ${span}` });
}

function lineOf({ time, units, text, notes, replies, test }: ShownAlarm): string {
  const coming = replies && `${say(REPLY_LABELS.coming)} ${replies.coming.length}`;
  return [
    test && "Test",
    clockOf(new Date(time)),
    units.map(({ label }) => label).join(", "),
    coming,
    text ?? say(notes),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The alarm that rang last fills the screen, and a test only while there is no real one. Each other has a line that opens it. */
export class AlarmView {
  private readonly root = byId("alarm");
  private readonly players: Players;
  private alarms: ShownAlarm[] = [];
  private alarmMs = 0;
  private receivedMs = 0;
  private drawn = "";
  private chosen?: string;
  private isFirstState = true;
  /** How often each incident has rung here. It outlives a reload of the page. */
  private readonly rung = new Map<string, number>(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));

  constructor(private readonly sound: Sound) {
    addEventListener("resize", () => this.fit());
    this.players = new Players(sound);
  }

  update({ alarms: told, alarmMs, isRestoring }: BoardState): void {
    const passedMs = performance.now() - this.receivedMs;
    const kept = this.alarms
      .filter(({ incident }) => isRestoring && !told.some((alarm) => alarm.incident === incident))
      .map((alarm) => ({ ...alarm, ageMs: alarm.ageMs + passedMs, rangMs: alarm.rangMs + passedMs }));
    const alarms = [...told, ...kept];
    const fresh = alarms.filter(({ incident, rings }) => rings > (this.rung.get(incident) ?? 0));
    for (const { incident, rings } of fresh) this.rung.set(incident, rings);
    if (fresh.length > 0) sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...this.rung].slice(-MAX_RUNG)));
    const hasReal = alarms.some(({ test }) => !test);
    const isLoud = fresh.some(({ test, rangMs }) => !(test && hasReal) && (!this.isFirstState || rangMs < NEW_MS));
    const inOrder = [...alarms].sort((a, b) => Number(!!a.test) - Number(!!b.test) || a.rangMs - b.rangMs);
    // A record that comes late rang before the others, and is news all the same.
    if (isLoud) this.chosen = inOrder.find((alarm) => fresh.includes(alarm))?.incident;
    Object.assign(this, { alarms: inOrder, alarmMs, receivedMs: performance.now(), isFirstState: false });
    this.tick();
    if (!isLoud) return;
    this.sound.gong();
    (document.activeElement as HTMLElement | null)?.blur();
    scrollTo(0, 0);
  }

  tick(): void {
    const passedMs = performance.now() - this.receivedMs;
    const current = this.alarms.filter(({ ageMs }) => ageMs + passedMs < this.alarmMs);
    const shown = current.find(({ incident }) => incident === this.chosen) ?? current[0];
    if (shown) byId("since").textContent = sinceText(shown.ageMs + passedMs);
    const content = JSON.stringify([shown?.incident, current.map(({ id, replies }) => [id, replies])]);
    if (content === this.drawn) return;
    this.drawn = content;
    this.root.hidden = !shown;
    if (shown)
      this.draw(
        shown,
        current.filter((alarm) => alarm !== shown),
      );
    this.players.offer(current, shown?.incident);
    this.fit();
  }

  private lineFor(alarm: ShownAlarm): HTMLElement {
    const opener = make("button", alarm.test ? "test" : "", lineOf(alarm));
    opener.onclick = () => {
      this.chosen = alarm.incident;
      this.tick();
      scrollTo(0, 0);
    };
    return make("li", "", opener);
  }

  private draw(alarm: ShownAlarm, earlier: ShownAlarm[]): void {
    const { keyword, street, place, text, units, test, damaged, time } = alarm;
    const where = [street, place].filter(Boolean).join(", ");
    const map = mapLinkOf(alarm);
    const hasWords = !!(keyword ?? text);
    const notes = say(alarm.notes);
    this.root.classList.toggle("test", !!test);
    fill(byId("heading"), `${test ? "Test" : "Alarm"} ${clockOf(new Date(time))}`);
    fill(
      byId("message"),
      make("h2", keyword || !hasWords ? "" : "page", keyword ?? text ?? units.map(({ label }) => label).join(", ")),
      where && make("p", "where", where),
      map &&
        make(
          "p",
          "text",
          Object.assign(make("a", "", say({ en: "Map", de: "Karte" })), {
            href: map,
            target: "_blank",
            rel: "noreferrer",
          }),
        ),
      keyword && make("p", "text", text),
      notes && make("p", hasWords ? "text" : "where", notes),
      damaged &&
        make(
          "p",
          "text",
          say({ en: "The text was received with errors.", de: "Der Text wurde mit Fehlern empfangen." }),
        ),
      hasWords && make("ul", "units", ...units.map(({ label }) => make("li", "", label))),
    );
    fill(byId("earlier"), ...earlier.map((each) => this.lineFor(each)));
    const { replies } = alarm;
    byId("replies").hidden = !replies;
    fill(
      byId("replies"),
      ...REPLY_KINDS.map((kind) => {
        const names = replies?.[kind] ?? [];
        return make("li", kind, make("b", "", `${say(REPLY_LABELS[kind])} ${names.length}`), " ", names.join(", "));
      }),
    );
  }

  /** Nobody scrolls a wall, so the letters shrink until all of it shows, and no word is broken while that helps. */
  fit(): void {
    const message = byId("message");
    const overflows = (): boolean =>
      message.scrollHeight > message.clientHeight + 1 || message.scrollWidth > message.clientWidth + 1;
    for (let scale = 1; scale >= SCALE.least; scale *= SCALE.step) {
      message.style.setProperty("--scale", String(scale));
      message.classList.toggle("squeezed", Number.parseFloat(getComputedStyle(message).fontSize) < UNBROKEN_PX);
      if (!overflows()) return;
    }
    message.classList.add("squeezed");
  }
}
