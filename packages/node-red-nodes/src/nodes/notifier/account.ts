import { validateHeaderValue } from "node:http";
import { about, causeLabel, type Label, LabelledError, remember, VERSION } from "@selcall/core";
import { exchange, type HttpRequest, type HttpResponse } from "../../framework/http.js";
import type { NotifierSettings } from "./definition.js";
import type { Answer, Mail, Notice, Request, Service, Values } from "./service.js";
import { SERVICES } from "./services/list.js";
import { MailRefusal, sendMail } from "./smtp.js";

const TIMEOUT_MS = 15_000;
/** Mail servers pause on purpose, to put off spammers. */
const MAIL_TIMEOUT_MS = 60_000;
/** A hundred presses of a Telegram button, each with its message, fit into this. */
const MAX_ANSWER_BYTES = 2 << 20;
const MAX_REASON_LENGTH = 200;
const MAX_RETRY_S = 3600;
const MAX_MOVED = 1000;
/** Shorter ones would blank out ordinary words and numbers, and are no secret. */
const MIN_SECRET_LENGTH = 4;

/** The service may take the same request later; `waitMs` is what it has asked for. */
export class TryLater extends LabelledError {
  constructor(
    { en, de }: Label,
    readonly isRateLimit = false,
    readonly waitMs?: number,
  ) {
    super(en, de);
  }
}

class Moved extends LabelledError {
  constructor(
    { en, de }: Label,
    readonly address: string,
  ) {
    super(en, de);
  }
}

export interface Attempt {
  signal?: AbortSignal;
  timeoutMs?: number;
  silenceMs?: number;
  /** What its errors must not hold, beside the account's own secrets. */
  hidden?: readonly string[];
}

/** One service, with the user's address and secrets. No error that leaves it holds one of them. */
export class Account {
  readonly service: Service;
  readonly values: Values;
  private readonly secrets: string[];
  private readonly moved = new Map<string, string>();

  constructor(settings: NotifierSettings, credentials: Record<string, unknown>) {
    this.service = SERVICES[settings.service];
    const secrets = Object.entries(this.service.secrets).map(([key, { label, required }]) => {
      const value = String(credentials[key] ?? "").trim();
      const isNeeded = required && !(settings.members && key === this.service.addressee);
      if (isNeeded && value === "") throw about(label, { en: "must be given", de: "muss angegeben werden" });
      return [key, value];
    });
    const url = String((settings as Record<string, unknown>)[`${settings.service}Url`]);
    this.values = { ...settings, ...Object.fromEntries(secrets), url };
    this.service.check?.(this.values);
    const { password, pathname, searchParams } = new URL(url);
    // Of a line of headers, the last word is the secret.
    const words = secrets.flatMap(([, value]) => [value, ...(value.match(/[^\s:]+$/gm) ?? [])]);
    this.secrets = [...words, password, pathname.slice(1), ...searchParams.values()];
  }

  /** Empty where only members are told, or where the service has no such thing. */
  get ownAddress(): string {
    return this.values[this.service.addressee ?? ""] ?? "";
  }

  /** Throws `TryLater`, or another error where trying again is of no use. */
  async tell(given: string, notice: Notice, mp3?: Blob, signal?: AbortSignal): Promise<void> {
    const { service } = this;
    const sendTo = async (address: string): Promise<void> => {
      const values = { ...this.values, [service.addressee ?? ""]: address } as Values;
      const requests = (mp3 && service.requestForSound?.(notice, mp3, values)) || service.request(notice, values);
      const attempt = { signal, hidden: [given, address] };
      for (const request of [requests].flat())
        await (request.mail ? this.post(request.mail, attempt) : this.send(request, attempt));
    };
    try {
      await sendTo(this.moved.get(given) ?? given);
    } catch (error) {
      if (!(error instanceof Moved)) throw error;
      remember(this.moved, given, error.address, MAX_MOVED);
      await sendTo(error.address);
    }
  }

  /** Throws as `tell` does. */
  async send(request: Request, attempt: Attempt = {}): Promise<Answer> {
    return this.open(request, attempt, async (response) => {
      const answer = await answerOf(response);
      // As a hotel's network sends one.
      const isPage =
        /html/.test(response.headers["content-type"] ?? "") &&
        !this.service.takesData &&
        Object.keys(answer.json).length === 0;
      if (this.service.isSuccess?.(answer) ?? !isPage) return answer;
      throw this.refusalOf(answer, response, attempt);
    });
  }

  /** `read` gets a response whose status is good. */
  async open<Result>(
    request: Request,
    attempt: Attempt,
    read: (response: HttpResponse) => Promise<Result>,
  ): Promise<Result> {
    const message = await this.messageOf(request);
    return this.inTime(message.url, attempt, async (signal) => {
      const response = await exchange({ ...message, silenceMs: attempt.silenceMs }, signal);
      if (response.status >= 200 && response.status < 300) return read(response);
      throw this.refusalOf(await answerOf(response), response, attempt);
    });
  }

  private post(mail: Mail, attempt: Attempt): Promise<void> {
    const url = new URL(this.values.url);
    return this.inTime(url, { ...attempt, timeoutMs: MAIL_TIMEOUT_MS }, (signal) =>
      sendMail(url, mail, signal).catch((error) => {
        if (!(error instanceof MailRefusal)) throw error;
        const said = this.quote(error.message, attempt);
        const label = {
          en: `The mail server ${error.meaning.en}${said}`,
          de: `Der Mailserver ${error.meaning.de}${said}`,
        };
        throw error.isFinal
          ? new LabelledError(label.en, label.de)
          : new TryLater(label, false, this.service.minRetryMs);
      }),
    );
  }

  /** An error with no label means that the server was not reached. */
  private async inTime<Result>(
    url: URL,
    { signal, timeoutMs = TIMEOUT_MS, hidden }: Attempt,
    talk: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    // `AbortSignal.any` would leave something behind in the node's own signal for each request.
    const [own, patience] = [new AbortController(), AbortSignal.timeout(timeoutMs)];
    const abort = (): void => own.abort();
    for (const each of [signal, patience]) each?.addEventListener("abort", abort);
    try {
      signal?.throwIfAborted();
      return await talk(own.signal);
    } catch (error) {
      if (error instanceof LabelledError) throw error;
      const { en, de } = patience.aborted ? { en: "it does not answer", de: "keine Antwort" } : causeLabel(error);
      throw new TryLater(about(url.host, { en: this.without(en, hidden), de: this.without(de, hidden) }).label);
    } finally {
      for (const each of [signal, patience]) each?.removeEventListener("abort", abort);
    }
  }

  private refusalOf(answer: Answer, { headers }: HttpResponse, attempt: Attempt): LabelledError {
    const [{ service }, { status }] = [this, answer];
    const given = service.reasonOf?.(answer) ?? "";
    const said = this.quote(typeof given === "string" ? given : JSON.stringify(given), attempt);
    const isQuota = status === 429 && service.isLimitFinal;
    const { en, de } = isQuota
      ? { en: "says that the month's quota is used up", de: "meldet, dass das Monatskontingent verbraucht ist" }
      : meaningOf(status);
    const label = {
      en: `${service.label} ${en} (HTTP ${status})${said}`,
      de: `${service.label} ${de} (HTTP ${status})${said}`,
    };
    const address = service.movedTo?.(answer);
    if (address) return new Moved(label, String(address));
    if (isQuota || service.isFinal?.(answer) || (![408, 425, 429].includes(status) && status < 500))
      return new LabelledError(label.en, label.de);
    const header = headers["retry-after"] ?? "";
    const seconds = Number(service.retrySeconds?.(answer) ?? header) || (Date.parse(header) - Date.now()) / 1000 || 0;
    const waitMs = Math.max(1000 * Math.min(seconds, MAX_RETRY_S), service.minRetryMs ?? 0);
    return new TryLater(label, status === 429, waitMs || undefined);
  }

  private async messageOf(request: Request): Promise<HttpRequest> {
    const { method = "POST", path = "", query = {}, bearer, body } = request;
    const url = new URL(request.url ?? this.values.url);
    const [ownPath, ownQuery] = path.split("?");
    // Users also paste the whole address from the service's manual.
    if (ownPath && !url.pathname.endsWith(ownPath)) url.pathname = url.pathname.replace(/\/$/, "") + ownPath;
    for (const [key, value] of [...new URLSearchParams(ownQuery), ...Object.entries(query)])
      url.searchParams.set(key, value);
    const { type, bytes } = await encoded(body);
    try {
      const login =
        url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
      const headers = {
        "user-agent": `selcall/${VERSION}`,
        ...(type && { "content-type": type }),
        ...((bearer || login) && { authorization: bearer ? `Bearer ${bearer}` : `Basic ${login}` }),
        ...request.headers,
      };
      for (const [name, value] of Object.entries(headers)) validateHeaderValue(name, value);
      return { url: Object.assign(url, { username: "", password: "" }), method, headers, body: bytes };
    } catch {
      throw new LabelledError(
        "the token or the login has a character that cannot be sent",
        "Token oder Anmeldung enthält ein Zeichen, das sich nicht senden lässt",
      );
    }
  }

  /** A service's own words, to end an error with. */
  private quote(text: string, { hidden }: Attempt): string {
    const words = this.without(text, hidden).replace(/\p{Cc}+/gu, " ");
    return words ? `: ${words.slice(0, MAX_REASON_LENGTH)}` : "";
  }

  private without(text: string, hidden: readonly string[] = []): string {
    return [...this.secrets, ...hidden]
      .filter(({ length }) => length >= MIN_SECRET_LENGTH)
      .flatMap((secret) => [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)])
      .reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  }
}

async function encoded(body: object | undefined): Promise<{ type?: string | null; bytes?: Uint8Array }> {
  if (!(body instanceof Blob || body instanceof FormData))
    return body ? { type: "application/json", bytes: Buffer.from(JSON.stringify(body)) } : {};
  const whole = new Response(body);
  return { type: whole.headers.get("content-type"), bytes: Buffer.from(await whole.arrayBuffer()) };
}

function meaningOf(status: number): Label {
  if (status === 401 || status === 403) return { en: "refuses the key", de: "lehnt den Schlüssel ab" };
  if (status === 429) return { en: "takes no more for now", de: "nimmt gerade nichts mehr an" };
  if (status >= 500) return { en: "has a fault", de: "hat eine Störung" };
  if (status >= 400) return { en: "refuses it", de: "lehnt ab" };
  if (status >= 300) return { en: "has moved: correct its address", de: "ist umgezogen: Adresse berichtigen" };
  return { en: "has not confirmed it", de: "hat nicht bestätigt" };
}

/** A body that breaks off is none: the status has come, so sending again would alert twice. */
async function answerOf({ status, body }: HttpResponse): Promise<Answer> {
  let text = "";
  try {
    let bytes = Buffer.alloc(0);
    for await (const chunk of body) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MAX_ANSWER_BYTES) break;
    }
    text = new TextDecoder().decode(bytes);
    return { status, text, json: Object(JSON.parse(text)) };
  } catch {
    return { status, text, json: {} };
  }
}
