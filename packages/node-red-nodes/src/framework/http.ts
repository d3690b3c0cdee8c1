// Node's `fetch` gives each of a host's addresses 250 ms to connect, which is too little on a slow line, and lets nobody
// change that for one request. So these go through `node:http`.

import { Agent as HttpAgent, request as httpRequest, type IncomingMessage } from "node:http";
import { Agent as HttpsAgent, request as httpsRequest } from "node:https";

/** An idle connection is closed before the 5 s after which many servers do so, or the next alarm could run into that. */
const CONNECTIONS = { keepAlive: true, timeout: 4000, autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 3000 };
const CLIENTS = {
  http: { request: httpRequest, agent: new HttpAgent(CONNECTIONS) },
  https: { request: httpsRequest, agent: new HttpsAgent(CONNECTIONS) },
};

export interface HttpRequest {
  url: URL;
  method: string;
  headers: Record<string, string>;
  body?: Uint8Array;
  /** For a stream: it is given up after so long with nothing. */
  silenceMs?: number;
}

export interface HttpResponse {
  status: number;
  headers: IncomingMessage["headers"];
  body: AsyncIterable<Buffer>;
}

/** It follows no redirection: that would turn a POST into a GET, or hand the secrets to another host. */
export function exchange(
  { url, method, headers, body, silenceMs }: HttpRequest,
  signal: AbortSignal,
): Promise<HttpResponse> {
  const { request, agent } = CLIENTS[url.protocol === "https:" ? "https" : "http"];
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, agent, signal });
    if (silenceMs) outgoing.setTimeout(silenceMs, () => outgoing.destroy(new Error("it has fallen silent")));
    outgoing
      .on("response", (response) =>
        resolve({ status: response.statusCode ?? 0, headers: response.headers, body: response }),
      )
      .on("error", reject)
      .end(body);
  });
}
