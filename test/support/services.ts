// Stand-ins for the services that alarms go to, written from their documentation. Each refuses what the real one would.

import { once } from "node:events";
import { createServer } from "node:http";
import { sleep, until } from "./tools.js";

export const SECRETS = {
  ntfy: { ntfyTopic: "wache-geheim", ntfyToken: "tk_secret1" },
  telegram: { telegramToken: "123456:secret2", telegramChat: "-10077" },
  pushover: { pushoverToken: "secret3", pushoverUser: "secret4" },
  divera: { diveraKey: "secret5+/=" },
  fe2: { fe2Secret: "secret6" },
  pagermon: { pagermonKey: "secret9" },
  webhook: { webhookPath: "secret7", webhookToken: "secret8" },
};

const length = (text = "") => [...text].length;

/** Each gives a status and a body. */
const ANSWERS = {
  ntfy: ({ method, path, headers, json }) => {
    if (headers.authorization !== "Bearer tk_secret1") return [403, { code: 40301, http: 403, error: "forbidden" }];
    if (method === "PUT" && /^\/[-\w]{1,64}$/.test(path)) return [200, { id: "x", event: "message" }];
    if (path !== "/" || !/^[-\w]{1,64}$/.test(json.topic) || !(json.priority >= 1 && json.priority <= 5))
      return [400, { code: 40009, http: 400, error: "invalid request" }];
    return Buffer.byteLength(json.message) > 4096
      ? [413, { http: 413, error: "too large" }]
      : [200, { id: "x", event: "message" }];
  },
  telegram: ({ path, json, form }) => {
    const [, token, method] = /^\/bot(.*)\/(\w+)$/.exec(path) ?? [];
    if (token !== "123456:secret2") return [401, { ok: false, error_code: 401, description: "Unauthorized" }];
    if (method === "answerCallbackQuery") return [200, { ok: true, result: true }];
    const buttons = json.reply_markup?.inline_keyboard.flat() ?? [];
    if (buttons.some(({ callback_data }) => Buffer.byteLength(callback_data) > 64))
      return [400, { ok: false, error_code: 400, description: "Bad Request: BUTTON_DATA_INVALID" }];
    const isGood =
      method === "sendAudio"
        ? form?.get("audio")?.size > 0 && form.get("chat_id")
        : json.chat_id && length(json.text) <= 4096 && !json.parse_mode;
    return isGood ? [200, { ok: true, result: {} }] : [400, { ok: false, error_code: 400, description: "Bad Request" }];
  },
  pushover: ({ path, json }) => {
    if (json.token !== "secret3" || !json.user.startsWith("secret4"))
      return [400, { status: 0, errors: ["application token is invalid"] }];
    const fits = length(json.message) <= 1024 && length(json.title) <= 250 && !json.html;
    const isGood =
      path === "/1/messages.json" && fits && (json.priority < 2 || (json.retry >= 30 && json.expire <= 10_800));
    return isGood ? [200, { status: 1, request: "x" }] : [400, { status: 0, errors: ["message is invalid"] }];
  },
  divera: ({ path, query, json }) => {
    if (query.accesskey !== "secret5+/=") return [403, { success: false, message: `no such key: ${query.accesskey}` }];
    if (path === "/api/fms") return [200, { success: !!query.vehicle_ric && !!query.status_id }];
    return [
      200,
      {
        success:
          path === "/api/alarm" &&
          length(json.title) > 0 &&
          length(json.title) <= 30 &&
          length(json.text) <= 1000 &&
          length(json.address) <= 200 &&
          Number.isInteger(json.number),
      },
    ];
  },
  fe2: ({ path, json }) => {
    if (json.authorization !== "secret6") return [200, { status: "NOT_OK", error: "invalid sender" }];
    const isGood =
      path === "/rest/external/http/alarm/v2" &&
      json.type === "ALARM" &&
      Date.parse(json.timestamp) &&
      Array.isArray(json.data.message);
    return isGood ? [200, { status: "OK" }] : [400, { status: "NOT_OK", error: "invalid data" }];
  },
  pagermon: ({ path, headers, json }) => {
    if (headers.apikey !== "secret9") return [401, { error: "Authentication failed." }];
    if (path !== "/api/messages") return [404, {}];
    if (!json.address || !json.message) return [500, { message: "Error - address or message missing" }];
    return [200, "17", { "content-type": "text/html" }];
  },
  webhook: () => [204],
};

export class StandIn {
  /** Every request, and those that it has taken. */
  requests = [];
  taken = [];
  /** Answers that come before the usual ones: a status, a body and headers; or "reset". */
  script = [];
  /** Gives such an answer, or "hang", for the requests that it picks. */
  intercept = () => undefined;
  /** Telegram's presses that no `getUpdates` has confirmed, and how many of those are open. */
  updates = [];
  polls = 0;

  static async start(service) {
    const standIn = Object.assign(new StandIn(), { service });
    await standIn.up();
    return standIn;
  }

  async up() {
    this.server = createServer((request, response) => this.answer(request, response)).listen(
      this.port ?? 0,
      "127.0.0.1",
    );
    await once(this.server, "listening");
    this.port = this.server.address().port;
    this.url = `http://127.0.0.1:${this.port}`;
  }

  async answer(incoming, response) {
    const { method, headers } = incoming;
    const [bytes, url] = [Buffer.concat(await incoming.toArray()), new URL(incoming.url, this.url)];
    const type = headers["content-type"] ?? "";
    const request = {
      method,
      headers,
      bytes,
      path: url.pathname,
      query: Object.fromEntries(url.searchParams),
      json: type.includes("json") ? JSON.parse(bytes) : {},
      form: type.includes("multipart")
        ? await new Response(bytes, { headers: { "content-type": type } }).formData()
        : undefined,
      atMs: performance.now(),
    };
    if (this.service === "ntfy" && method === "GET") return response.writeHead(200).write('{"event":"open"}\n');
    if (url.pathname.endsWith("/getUpdates")) return this.poll(request.json, response);
    this.requests.push(request);
    const scripted = this.script.shift() ?? this.intercept(request);
    if (scripted === "hang") return undefined;
    if (scripted === "reset") return incoming.socket.destroy();
    const [status, body, more] = scripted ?? ANSWERS[this.service](request);
    if (!scripted && status < 300 && body?.success !== false && body?.status !== "NOT_OK") this.taken.push(request);
    response
      .writeHead(status, { "content-type": "application/json", ...more })
      .end(typeof body === "string" ? body : JSON.stringify(body));
  }

  async poll({ offset = 0 }, response) {
    if (this.polls > 0) return response.writeHead(409).end('{"ok":false,"description":"Conflict"}');
    this.polls++;
    this.updates = this.updates.filter(({ update_id }) => update_id >= offset);
    while (this.updates.length === 0 && !response.socket.destroyed) await sleep(10);
    this.polls--;
    return response.end(JSON.stringify({ ok: true, result: this.updates }));
  }

  /** A Telegram user presses a button. */
  press(data, from) {
    this.presses = (this.presses ?? 0) + 1;
    this.updates.push({ update_id: this.presses, callback_query: { id: `q${this.presses}`, data, from } });
  }

  async wait(count) {
    await until(
      () => this.taken.length >= count,
      () => `${count} at ${this.service}: ${JSON.stringify(this.requests.map(({ json }) => json))}`,
    );
    return this.taken;
  }

  /** A notifier's settings for this stand-in. */
  get settings() {
    return { service: this.service, [`${this.service}Url`]: this.url, credentials: SECRETS[this.service] };
  }

  async stop() {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }
}
