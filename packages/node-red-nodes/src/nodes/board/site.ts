import { createHash, timingSafeEqual } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import {
  CsvTable,
  callColumns,
  causeLabel,
  checkTimeZone,
  LabelledError,
  type Language,
  timeColumn,
} from "@selcall/core";
import { fatesInWords } from "../../framework/fate.js";
import type { Kit } from "../../framework/node-kit.js";
import { ownRecording } from "../../framework/recordings.js";
import { repliesInWords } from "../../framework/reply.js";
import type { Audience } from "./audience.js";
import { HOUR_MS, type LoggedCall, type Search } from "./contract.js";
import type { BoardSettings } from "./definition.js";
import type { History } from "./history/history.js";
import { RECORDING_ROUTE, signatureOf } from "./recording-link.js";
import type { Scene } from "./scene.js";
import { causesOf } from "./vitals.js";

/** Express adds this. */
export type Response = ServerResponse & {
  sendFile(path: string, options: object, done: (error?: Error) => void): void;
};

const CALLS = { usual: 50, most: 1000, perCsvPart: 200 };
const MAX_SEARCH_LENGTH = 200;
const CHART_HOURS = 31 * 24;
const HEADERS = {
  "cache-control": "no-store",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-robots-tag": "noindex",
};

class BadRequest extends LabelledError {}

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

function searchOf(query: URLSearchParams): Search {
  const numberAt = (name: string, read: (text: string) => number = Number): number | undefined => {
    const text = query.get(name);
    if (!text) return undefined;
    if (Number.isSafeInteger(read(text)) && read(text) >= 0) return read(text);
    throw new BadRequest(`"${name}" cannot be read`, `„${name}“ ist nicht lesbar`);
  };
  return {
    text: query.get("q")?.slice(0, MAX_SEARCH_LENGTH),
    fromMs: numberAt("from", Date.parse),
    toMs: numberAt("to", Date.parse),
    before: numberAt("before"),
    limit: Math.min(numberAt("limit") || CALLS.usual, CALLS.most),
  };
}

async function sendFile(response: Response, path: string | undefined): Promise<boolean> {
  const options = { dotfiles: "allow", cacheControl: false };
  return (
    !!path &&
    new Promise((resolve) => response.sendFile(path, options, (error) => resolve(!error || response.headersSent)))
  );
}

/** Every route of one board, behind its key or a signature. None of them changes anything. */
export class Site {
  constructor(
    private readonly kit: Kit<BoardSettings>,
    private readonly key: string,
    private readonly parts: { scene: Scene; history: History; audience: Audience; ready: Promise<unknown> },
  ) {}

  /** `route` is what follows the board's path. */
  async answer(route: string, request: IncomingMessage, response: Response): Promise<void> {
    const query = new URLSearchParams(request.url?.split("?").slice(1).join("?"));
    const language: Language = (query.get("lang") ?? request.headers["accept-language"])?.startsWith("de")
      ? "de"
      : "en";
    const refuse = (status: number, en: string, de: string): void =>
      void response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end({ en, de }[language]);
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);

    const [given, expected] =
      route === RECORDING_ROUTE
        ? [query.get("signature") || "none", signatureOf(this.key, query.get("file") ?? "")]
        : [query.get("key") ?? request.headers.authorization?.match(/^Bearer (.+)/)?.[1], this.key];
    if (this.key === "")
      return refuse(
        403,
        "This board has no key yet: open its node in Node-RED.",
        "Dieser Alarm-Monitor hat noch keinen Schlüssel: seinen Node in Node-RED öffnen.",
      );
    if (!given) return refuse(401, "The link lacks its key: ?key=…", "Dem Link fehlt der Schlüssel: ?key=…");
    if (!timingSafeEqual(digest(given), digest(expected)))
      return refuse(403, "The key is wrong.", "Der Schlüssel stimmt nicht.");
    if (request.method !== "GET" && request.method !== "HEAD")
      return refuse(405, "The board can only be read.", "Der Alarm-Monitor lässt sich nur lesen.");
    try {
      if (!(await this.serve(route, query, language, response)))
        refuse(404, "There is no such thing.", "Das gibt es nicht.");
    } catch (error) {
      const { en, de } = causeLabel(error);
      if (response.headersSent) response.destroy();
      else refuse(error instanceof BadRequest ? 400 : 503, en, de);
    }
  }

  private async serve(route: string, query: URLSearchParams, language: Language, response: Response): Promise<boolean> {
    const { scene, history, audience, ready } = this.parts;
    await ready;
    if (this.kit.lifetime.signal.aborted)
      throw new LabelledError("the board is restarting", "der Alarm-Monitor startet neu");
    const json = (value: unknown): boolean =>
      !!response.setHeader("content-type", "application/json; charset=utf-8").end(JSON.stringify(value));
    switch (route) {
      case "":
      case "/":
        return !!response
          .setHeader("content-type", "text/html; charset=utf-8")
          .end(await readFile(join(__dirname, "board/index.html")));
      case "/events":
        if (audience.admit(response)) return true;
        throw new LabelledError("too many pages are open", "zu viele Seiten sind geöffnet");
      case "/health": {
        const causes = causesOf(this.kit.hub, history.fault);
        response.statusCode = causes.length > 0 ? 503 : 200;
        return json({
          ok: causes.length === 0,
          causes: causes.map(({ label, ...cause }) => ({ ...cause, text: label[language] })),
        });
      }
      case "/state.json":
        return json(scene.state);
      case "/calls.json": {
        const { calls, next } = await history.search(searchOf(query));
        if (next) response.setHeader("x-next", next);
        return json(calls.map((call) => this.named(call)));
      }
      case "/hours.json":
        return json(await history.ask("hoursSince", Math.max(history.oldestMs, Date.now() - CHART_HOURS * HOUR_MS)));
      case "/calls.csv":
        await this.sendCsv(query, language, response);
        return true;
      case "/announcement.mp3":
        return sendFile(response, scene.announcementOf(query.get("incident") ?? "", Number(query.get("n"))));
      case RECORDING_ROUTE:
        return sendFile(response, ownRecording(this.kit.hub.disk, query.get("file") ?? ""));
      default:
        return false;
    }
  }

  /** A name that was added to a list later shows for old calls too. */
  private named(call: LoggedCall): LoggedCall {
    return { ...call, name: this.kit.hub.nameOf(call) };
  }

  private async sendCsv(query: URLSearchParams, language: Language, response: Response): Promise<void> {
    const zone = query.get("zone") ?? this.kit.settings.timeZone;
    try {
      checkTimeZone(zone);
    } catch (error) {
      throw new BadRequest(causeLabel(error).en, causeLabel(error).de);
    }
    const fateOf = ({ fates, replies }: LoggedCall): string =>
      [...fatesInWords(fates, language), ...repliesInWords(replies, language)].map(({ text }) => text).join(", ");
    const table = new CsvTable<LoggedCall>(
      [timeColumn(language, zone), ...callColumns(language), [{ en: "Outcome", de: "Ergebnis" }, fateOf]],
      language,
    );
    const search = { ...searchOf(query), limit: CALLS.perCsvPart };
    let found = await this.parts.history.search(search);
    response
      .setHeader("content-type", "text/csv; charset=utf-8")
      .setHeader("content-disposition", 'attachment; filename="selcall.csv"');
    const parts = async function* (this: Site): AsyncGenerator<string> {
      yield table.head;
      for (; ; found = await this.parts.history.search({ ...search, before: found.next })) {
        yield found.calls.map((call) => table.row(this.named(call))).join("");
        if (!found.next) return;
      }
    };
    await pipeline(parts.call(this), response);
  }
}
