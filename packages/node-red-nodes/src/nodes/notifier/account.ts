import { about, causeLabel, type Label, LabelledError, VERSION } from "@selcall/core";
import type { NotifierSettings } from "./definition.js";
import type { Answer, Request, Service } from "./service.js";
import { SERVICES } from "./services/list.js";

const TIMEOUT_MS = 15_000;
const MAX_ANSWER_BYTES = 65_536;
const MAX_REASON_LENGTH = 200;
const MAX_RETRY_S = 3600;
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

/** One service, with the user's address and secrets. No error that leaves it holds one of them. */
export class Account {
  readonly service: Service;
  readonly secrets: Record<string, string>;
  private readonly base: URL;

  constructor(settings: NotifierSettings, credentials: Record<string, unknown>) {
    this.service = SERVICES[settings.service];
    this.base = new URL(String((settings as Record<string, unknown>)[`${settings.service}Url`]));
    const secrets = Object.entries(this.service.secrets).map(([key, { label, required }]) => {
      const value = String(credentials[key] ?? "").trim();
      if (required && value === "") throw about(label, { en: "must be given", de: "muss angegeben werden" });
      return [key, value];
    });
    this.secrets = Object.fromEntries(secrets);
  }

  /** Throws `TryLater`, or another error where trying again is of no use. */
  async send(request: Request, signal?: AbortSignal): Promise<void> {
    const { service } = this;
    const { answer, response } = await this.exchange(request, signal);
    const { status } = answer;
    // As a hotel's network sends one.
    const isPage =
      /html/.test(response.headers.get("content-type") ?? "") &&
      !service.takesData &&
      Object.keys(answer.json).length === 0;
    if (response.ok && !isPage && (service.isSuccess?.(answer) ?? true)) return;

    const given = service.reasonOf?.(answer) ?? "";
    const words = this.withoutSecrets(typeof given === "string" ? given : JSON.stringify(given)).replace(
      /\p{Cc}+/gu,
      " ",
    );
    const said = words ? `: ${words.slice(0, MAX_REASON_LENGTH)}` : "";
    const { en, de } = meaningOf(status);
    const label = {
      en: `${service.label} ${en} (HTTP ${status})${said}`,
      de: `${service.label} ${de} (HTTP ${status})${said}`,
    };
    if (![408, 425, 429].includes(status) && status < 500) throw new LabelledError(label.en, label.de);
    const header = response.headers.get("retry-after") ?? "";
    const seconds = Number(service.retrySeconds?.(answer) ?? header) || (Date.parse(header) - Date.now()) / 1000;
    throw new TryLater(label, status === 429, seconds > 0 ? 1000 * Math.min(seconds, MAX_RETRY_S) : undefined);
  }

  private async exchange(request: Request, signal?: AbortSignal): Promise<{ answer: Answer; response: Response }> {
    const message = this.messageOf(request);
    const patience = AbortSignal.timeout(TIMEOUT_MS);
    try {
      const response = await fetch(message, { signal: signal ? AbortSignal.any([signal, patience]) : patience });
      return { response, answer: { status: response.status, json: await jsonOf(response) } };
    } catch (error) {
      const { en, de } = patience.aborted
        ? { en: "it does not answer", de: "keine Antwort" }
        : causeLabel((error as Error).cause ?? error);
      throw new TryLater(about(this.base.host, { en: this.withoutSecrets(en), de: this.withoutSecrets(de) }).label);
    }
  }

  private messageOf({ method, path = "", query = {}, bearer, body }: Request): globalThis.Request {
    const url = new URL(this.base);
    const [ownPath, ownQuery] = path.split("?");
    // Users also paste the whole address from the service's manual.
    if (ownPath && !url.pathname.endsWith(ownPath)) url.pathname = url.pathname.replace(/\/$/, "") + ownPath;
    for (const [key, value] of [...new URLSearchParams(ownQuery), ...Object.entries(query)])
      url.searchParams.set(key, value);
    const isJson = !(body instanceof Blob || body instanceof FormData);
    try {
      const login =
        url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
      return new Request(Object.assign(url, { username: "", password: "" }), {
        method: method ?? "POST",
        // Following one would turn the POST into a GET, or hand the secrets to another host.
        redirect: "manual",
        headers: {
          "user-agent": `selcall/${VERSION}`,
          ...(isJson && { "content-type": "application/json" }),
          ...((bearer || login) && { authorization: bearer ? `Bearer ${bearer}` : `Basic ${login}` }),
        },
        body: isJson ? JSON.stringify(body) : body,
      });
    } catch {
      throw new LabelledError(
        "the token or the login has a character that cannot be sent",
        "Token oder Anmeldung enthält ein Zeichen, das sich nicht senden lässt",
      );
    }
  }

  private withoutSecrets(text: string): string {
    const { password, pathname, searchParams } = this.base;
    return [...Object.values(this.secrets), password, pathname.slice(1), ...searchParams.values()]
      .filter(({ length }) => length >= MIN_SECRET_LENGTH)
      .flatMap((secret) => [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)])
      .reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  }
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
async function jsonOf({ body }: Response): Promise<Answer["json"]> {
  try {
    let bytes = Buffer.alloc(0);
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MAX_ANSWER_BYTES) break;
    }
    return Object(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    return {};
  }
}
