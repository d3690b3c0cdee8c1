import { REPLY_KINDS, REPLY_LABELS } from "../../../framework/reply.js";
import type { BoardState, ShownAlarm } from "../contract.js";
import { byId, clockOf, fill, make, say } from "./dom.js";
import { Players } from "./players.js";
import type { Sound } from "./sound.js";

/** One that is older when the page first sees it has rung elsewhere already. */
const NEW_MS = 60_000;
const MAX_EARLIER = 3;
const SCALE = { least: 0.3, step: 0.9 };

function sinceText(ms: number): string {
  const [minutes, seconds] = [Math.floor(ms / 60_000), Math.floor(ms / 1000) % 60];
  const span = `${minutes}:${String(seconds).padStart(2, "0")} min`;
  return say({ en: `${span} ago`, de: `vor ${span}` });
}

function lineOf({ time, units, text, notes, replies }: ShownAlarm): string {
  const coming = replies && `${say(REPLY_LABELS.coming)} ${replies.coming.length}`;
  return [clockOf(new Date(time)), units.map(({ label }) => label).join(", "), coming, text ?? say(notes)]
    .filter(Boolean)
    .join(" · ");
}

/** The newest alarm fills the screen, and those before it stand in a line each. */
export class AlarmView {
  private readonly root = byId("alarm");
  private readonly players: Players;
  private alarms: ShownAlarm[] = [];
  private alarmMs = 0;
  private receivedMs = 0;
  private drawn = "";

  constructor(private readonly sound: Sound) {
    addEventListener("resize", () => this.fit());
    this.players = new Players(sound);
  }

  update({ alarms, alarmMs }: BoardState): void {
    const isNew = ({ incident, rings, rangMs }: ShownAlarm): boolean =>
      rangMs < NEW_MS && !this.alarms.some((old) => old.incident === incident && old.rings >= rings);
    const hasNew = alarms.some(isNew);
    Object.assign(this, { alarms, alarmMs, receivedMs: performance.now() });
    this.tick();
    if (!hasNew) return;
    this.sound.gong();
    // Whoever is searching the history is not pulled away from it.
    if (!(document.activeElement instanceof HTMLInputElement)) scrollTo(0, 0);
  }

  tick(): void {
    const passedMs = performance.now() - this.receivedMs;
    const current = this.alarms.filter(({ ageMs }) => ageMs + passedMs < this.alarmMs);
    const [newest] = current;
    if (newest) byId("since").textContent = sinceText(newest.ageMs + passedMs);
    const content = JSON.stringify(current.map(({ id, replies }) => [id, replies]));
    if (content === this.drawn) return;
    this.drawn = content;
    this.root.hidden = !newest;
    if (newest) this.draw(newest, current.slice(1));
    this.players.offer(current);
    this.fit();
  }

  private draw(alarm: ShownAlarm, earlier: ShownAlarm[]): void {
    const { keyword, street, place, text, units, test, damaged, time } = alarm;
    const where = [street, place].filter(Boolean).join(", ");
    const hasWords = !!(keyword ?? text);
    const notes = say(alarm.notes);
    this.root.classList.toggle("test", !!test);
    fill(byId("heading"), `${test ? "Test" : "Alarm"} ${clockOf(new Date(time))}`);
    fill(
      byId("message"),
      make("h2", keyword || !hasWords ? "" : "page", keyword ?? text ?? units.map(({ label }) => label).join(", ")),
      where && make("p", "where", where),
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
    fill(byId("earlier"), ...earlier.slice(0, MAX_EARLIER).map((each) => make("li", "", lineOf(each))));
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
    message.classList.remove("squeezed");
    for (let scale = 1; scale >= SCALE.least; scale *= SCALE.step) {
      message.style.setProperty("--scale", String(scale));
      if (!overflows()) return;
    }
    message.classList.add("squeezed");
  }
}
