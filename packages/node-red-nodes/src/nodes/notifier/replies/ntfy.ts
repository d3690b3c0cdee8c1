// A button makes the phone publish its token to a topic, to which selcall subscribes. So no port is opened.

import type { Listening } from "./press.js";

/** Keeps the address short. A server allows 30 subscriptions. */
export const TOPICS_PER_SUBSCRIPTION = 100;
/** A server says that it is there every 45 s. */
const SILENCE_MS = 120_000;
const MAX_LINE_LENGTH = 65_536;
const RENEWAL_MS = 6 * 3_600_000;

/** Ends with the connection. It begins with all that the server still has, which holds the presses that selcall has missed. */
export async function subscribe(
  topics: readonly string[],
  { account, signal, onPress, onOpen }: Listening,
): Promise<void> {
  const request = {
    method: "GET",
    path: `/${topics.join(",")}/json`,
    query: { since: "all" },
    bearer: account.values.ntfyToken,
  };
  await account.open(
    request,
    { signal, timeoutMs: RENEWAL_MS, silenceMs: SILENCE_MS, hidden: topics },
    async ({ body }) => {
      let rest = "";
      for await (const chunk of body) {
        const lines = (rest + chunk.toString("latin1")).split("\n");
        rest = (lines.pop() ?? "").slice(0, MAX_LINE_LENGTH);
        for (const { event, id, time, topic, message } of lines.map(objectOf)) {
          if (event) onOpen();
          if (event === "message")
            onPress({ id: String(id), second: Number(time) || 0, topic: String(topic), token: String(message) });
        }
      }
    },
  );
}

function objectOf(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line));
  } catch {
    return {};
  }
}
