import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { about, causeOf, type Incident } from "@selcall/core";
import type { Kit } from "../../../framework/node-kit.js";
import { REPLY_KINDS, REPLY_LABELS, repliesOf } from "../../../framework/reply.js";
import { type Account, TryLater } from "../account.js";
import type { NotifierSettings } from "../definition.js";
import type { Person } from "../people.js";
import type { Button } from "../service.js";
import { subscribe, TOPICS_PER_SUBSCRIPTION } from "./ntfy.js";
import type { Listening, Press } from "./press.js";
import { Roll } from "./roll.js";
import { Bot } from "./telegram.js";

/** Between connections. Each counts against the service's limit for alarms, so a failing one is tried less and less. */
const PAUSE_MS = { least: 200, first: 1000, most: 60_000 };
/** As many as a board shows. */
const RETOLD_INCIDENTS = 20;
const MAX_NAME_LENGTH = 60;

/** Puts buttons on a notifier's alarms, and passes on what is pressed. */
export class Replies {
  private readonly roll: Roll;
  private people = new Map<string, Person>();
  private listening?: AbortController;

  /** `ownName` answers for the notifier's own topic. */
  constructor(
    private readonly kit: Kit<NotifierSettings>,
    private readonly account: Account,
    private readonly ownName: string,
  ) {
    this.roll = new Roll(kit);
    kit.lifetime.signal.addEventListener("abort", () => this.listening?.abort());
    // A kill may have come before the history had them.
    kit.lifetime.run(() => {
      for (const { incident, member, reply, ms } of this.roll.latestAnswers(RETOLD_INCIDENTS))
        kit.hub.emit("reply", { incident, member, reply }, ms);
    });
  }

  buttonsFor({ incident }: Incident, { id }: Person): Button[] {
    return REPLY_KINDS.map((reply) => ({
      label: REPLY_LABELS[reply][this.kit.settings.language],
      token: this.roll.tokenFor(incident, id, reply),
      topic: this.roll.topicOf(id),
    }));
  }

  listenFor(people: readonly Person[]): void {
    this.people = new Map(people.map((person) => [person.id, person]));
    this.listening?.abort();
    this.listening = new AbortController();
    const { signal } = this.listening;
    setMaxListeners(0, signal);
    if (this.kit.settings.service === "telegram") {
      this.keepListening(signal, (listening) => {
        const bot = Bot.join(listening);
        return () => bot.fetch(listening);
      });
      return;
    }
    const topics = people.map(({ id }) => this.roll.topicOf(id));
    for (let from = 0; from < topics.length; from += TOPICS_PER_SUBSCRIPTION)
      this.keepListening(
        signal,
        (listening) => () => subscribe(topics.slice(from, from + TOPICS_PER_SUBSCRIPTION), listening),
      );
  }

  /** `prepare` gives the function that makes one connection. */
  private keepListening(signal: AbortSignal, prepare: (listening: Listening) => () => Promise<void>): void {
    let [failures, told] = [0, ""];
    const onOpen = (): void => {
      [failures, told] = [0, ""];
    };
    const connect = prepare({ account: this.account, signal, onOpen, onPress: (press) => this.take(press) });
    const isStream = this.kit.settings.service !== "telegram";
    this.kit.lifetime.run(async () => {
      while (!signal.aborted) {
        const error = await connect().catch((failure: unknown) => failure);
        // A connection that breaks and comes back is no news.
        if (error && !signal.aborted && causeOf(error) !== told && (failures > 0 || !(error instanceof TryLater))) {
          told = causeOf(error);
          this.kit.warn(
            about({ en: "replies cannot be fetched", de: "Rückmeldungen lassen sich nicht abholen" }, error),
          );
        }
        const backoffMs =
          error || isStream ? Math.min(PAUSE_MS.first * 2 ** failures++, PAUSE_MS.most) : PAUSE_MS.least;
        const askedMs = error instanceof TryLater ? (error.waitMs ?? 0) : 0;
        await sleep(Math.max(backoffMs, askedMs), undefined, { signal }).catch(() => undefined);
      }
    });
  }

  private take(press: Press): string | undefined {
    const { roll, kit } = this;
    const { incident, person, reply } = roll.read(press.token) ?? {};
    const member = this.whoPressed(press, this.people.get(person ?? ""));
    if (incident === undefined || !reply || member === undefined) return undefined;
    const answer = roll.note({ incident, member, reply }, press);
    if (answer) {
      kit.hub.emit("reply", { incident, member, reply }, answer.ms);
      kit.send({ topic: "reply", payload: { incident, member, reply }, replies: repliesOf(roll.answersTo(incident)) });
    }
    return REPLY_LABELS[reply][kit.settings.language];
  }

  /** Undefined where it is not the one who was asked. */
  private whoPressed({ topic, user }: Press, asked: Person | undefined): string | undefined {
    if (!asked) return undefined;
    if (!user) return topic === this.roll.topicOf(asked.id) ? (asked.name ?? this.ownName) : undefined;
    if (user.id === asked.address) return asked.name ?? user.name;
    if (!/^[-@]/.test(asked.address)) return undefined;
    // In a group chat all see the same buttons, and each answers for themselves. Anybody can choose any name there.
    const listed = [...this.people.values()].find(({ address }) => address === user.id);
    return listed?.name ?? `${user.name.slice(0, MAX_NAME_LENGTH)} (Telegram ${this.roll.tagOf(user.id)})`;
  }
}
