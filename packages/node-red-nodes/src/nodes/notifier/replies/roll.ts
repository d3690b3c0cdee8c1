import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { remember } from "@selcall/core";
import { Journal } from "../../../framework/journal.js";
import type { Kit } from "../../../framework/node-kit.js";
import { isReply, REPLY_KINDS, type Reply, type ReplyKind } from "../../../framework/reply.js";
import { storagePath } from "../../../framework/storage.js";
import { shortDigest } from "../people.js";

const MAX_INCIDENTS = 500;
/** In one incident. A Telegram group may have more people than the list of members. */
const MAX_ANSWERING = 2000;
/** Telegram hands over this many presses at once. */
const MAX_PRESS_IDS = 100;
const NAME = { en: "the record of replies", de: "Verzeichnis der Rückmeldungen" };

/** Which press of a button it is. A service hands the same one over again after a new connection. */
export interface PressId {
  id: string;
  /** The service's time of it, where it keeps old presses. */
  second: number;
}

/** A member's latest reply. */
export interface Answer extends Reply {
  /** When it has arrived here. */
  ms: number;
  second: number;
  /** Of their presses in that second. */
  ids: string[];
}

type Line = Partial<Answer & { secret: string; asked: string }>;

/** Who was asked and who has answered. It signs the buttons, so that each holds for one person, incident and reply. */
export class Roll {
  private secret = "";
  /** By the key that stands for the incident in a button. */
  private readonly incidents = new Map<string, { incident: string; answers: Map<string, Answer> }>();
  private readonly journal: Journal;

  constructor(kit: Kit) {
    this.journal = new Journal(kit.hub.disk, storagePath(kit, "replies", "jsonl"), {
      name: NAME,
      onTrouble: kit.warn,
      replay: (line) => this.replay(line),
      snapshot: () =>
        [
          { secret: this.secret },
          ...[...this.incidents.values()].flatMap(({ incident, answers }) => [
            { asked: incident },
            ...answers.values(),
          ]),
        ].map((line) => JSON.stringify(line)),
    });
    this.journal.load();
    if (!this.secret) this.write({ secret: randomBytes(32).toString("base64url") });
    kit.lifetime.onEnd(() => this.journal.close());
  }

  latestAnswers(incidents: number): Answer[] {
    return [...this.incidents.values()].slice(-incidents).flatMap(({ answers }) => [...answers.values()]);
  }

  answersTo(incident: string): ReadonlyMap<string, Answer> {
    return this.incidents.get(keyOf(incident))?.answers ?? new Map();
  }

  /** Only this person's phone learns it, so nobody else sees their presses or can play one again. */
  topicOf(person: string): string {
    return `selcall-reply-${this.signed(`topic ${person}`)}`;
  }

  /** Tells strangers with one name apart, and gives no id away. */
  tagOf(id: string): string {
    return this.signed(`user ${id}`).slice(0, 4);
  }

  /** It fits into the 64 bytes of a Telegram button. */
  tokenFor(incident: string, person: string, reply: ReplyKind): string {
    if (!this.incidents.has(keyOf(incident))) this.write({ asked: incident });
    const claim = [keyOf(incident), person, REPLY_KINDS.indexOf(reply)].join(".");
    return `${claim}.${this.signed(claim)}`;
  }

  /** Undefined for what this notifier has not signed, or has forgotten. */
  read(token: string): { incident: string; person: string; reply: ReplyKind } | undefined {
    const [key, person, index, signature = ""] = token.trim().split(".");
    const [given, right] = [signature, this.signed([key, person, index].join("."))].map((text) => Buffer.from(text));
    const { incident } = this.incidents.get(key) ?? {};
    const isSigned = given.length === right.length && timingSafeEqual(given, right);
    return isSigned && incident !== undefined ? { incident, person, reply: REPLY_KINDS[Number(index)] } : undefined;
  }

  /** Undefined for a press that is known, or that came before the member's latest. */
  note(reply: Reply, { id, second }: PressId): Answer | undefined {
    const latest = this.answersTo(reply.incident).get(reply.member);
    const ids = latest?.second === second ? latest.ids : [];
    if (second < (latest?.second ?? 0) || ids.includes(id)) return undefined;
    const answer = { ...reply, ms: Date.now(), second, ids: [...ids, id].slice(-MAX_PRESS_IDS) };
    this.write(answer);
    return answer;
  }

  private write(line: Line): void {
    this.replay(line);
    this.journal.append(JSON.stringify(line));
    this.journal.catchUp();
  }

  private replay(line: Line): boolean {
    const { secret, asked } = line;
    if (typeof secret === "string") this.secret = secret;
    else if (typeof asked === "string")
      remember(this.incidents, keyOf(asked), { incident: asked, answers: new Map() }, MAX_INCIDENTS);
    else if (Array.isArray(line.ids) && isReply(line)) {
      const { answers } = this.incidents.get(keyOf(line.incident)) ?? {};
      if (answers) remember(answers, line.member, line as Answer, MAX_ANSWERING);
    } else return false;
    return true;
  }

  private signed(text: string): string {
    return createHmac("sha256", this.secret).update(text).digest("base64url").slice(0, 22);
  }
}

const keyOf = (incident: string): string => shortDigest(incident, 12);
