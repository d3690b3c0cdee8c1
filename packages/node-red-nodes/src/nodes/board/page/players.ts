import type { ShownAlarm } from "../contract.js";
import { byId, make, say, urlOf } from "./dom.js";
import type { Sound } from "./sound.js";

/** A player for each announcement of the open alarms. With the sound on, new ones play one after another. */
export class Players {
  private readonly shown = new Map<string, { view: HTMLElement; audio: HTMLAudioElement }>();
  private readonly queue: HTMLAudioElement[] = [];

  constructor(private readonly sound: Sound) {}

  /** A player that stays is left alone, so that it plays on. Those of other alarms than `shown` are seen only while they play. */
  offer(alarms: readonly ShownAlarm[], shown: string | undefined): void {
    const offered = [...alarms]
      .sort((a, b) => b.ageMs - a.ageMs)
      .flatMap(({ incident, announcements, test }) =>
        announcements.map(({ n, units }) => ({
          url: urlOf("announcement.mp3", { incident, n: String(n) }),
          caption: [...(test ? ["Test"] : []), ...units].join(", "),
          isOwn: incident === shown,
        })),
      );
    for (const [url, { view, audio }] of this.shown) {
      if (offered.some((each) => each.url === url)) continue;
      this.shown.delete(url);
      view.remove();
      this.leaveQueue(audio);
    }
    for (const { url, caption, isOwn } of offered) {
      if (!this.shown.has(url)) this.add(url, caption);
      this.shown.get(url)?.view.classList.toggle("other", !isOwn);
    }
  }

  private add(url: string, units: string): void {
    const audio = Object.assign(make("audio", ""), { src: url, controls: true, preload: "none" });
    audio.setAttribute("aria-label", `${say({ en: "Announcement", de: "Durchsage" })}: ${units}`);
    for (const event of ["pause", "error"]) audio.addEventListener(event, () => this.leaveQueue(audio));
    const view = make("figure", "", make("figcaption", "", units), audio);
    for (const event of ["play", "pause"])
      audio.addEventListener(event, () => view.classList.toggle("playing", !audio.paused));
    this.shown.set(url, { view, audio });
    byId("announcements").append(view);
    if (this.sound.isOn && this.queue.push(audio) === 1) this.playNext();
  }

  private leaveQueue(audio: HTMLAudioElement): void {
    const at = this.queue.indexOf(audio);
    if (at >= 0) this.queue.splice(at, 1);
    if (at === 0) this.playNext();
  }

  private playNext(): void {
    const [audio] = this.queue;
    audio?.play().catch(() => this.leaveQueue(audio));
  }
}
