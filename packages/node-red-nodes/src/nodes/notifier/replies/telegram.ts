// Presses are fetched from Telegram, which keeps them for a day. So no port is opened.

import type { Listening } from "./press.js";

const LONG_POLL_S = 50;

interface Update {
  update_id: number;
  callback_query?: { id: string; data?: string; from?: { id: number; first_name?: string; last_name?: string } };
}

/** Only one may fetch a bot's updates. So where notifiers share a bot, the first does, for all of them. */
export class Bot {
  private static readonly all = new Map<string, Bot>();
  private readonly listeners = new Set<Listening>();
  /** The next request confirms all before this. */
  private offset?: number;

  static join(listening: Listening): Bot {
    const { url, telegramToken } = listening.account.values;
    const key = JSON.stringify([url, telegramToken]);
    const bot = Bot.all.get(key) ?? new Bot();
    Bot.all.set(key, bot);
    bot.listeners.add(listening);
    listening.signal.addEventListener("abort", () => {
      bot.listeners.delete(listening);
      if (bot.listeners.size === 0) Bot.all.delete(key);
    });
    return bot;
  }

  /** Ends after one answer, or at once for a listener whose turn it is not. */
  async fetch(listening: Listening): Promise<void> {
    const [first] = this.listeners;
    if (listening !== first) return;
    const { account, signal, onOpen } = listening;
    const path = `/bot${account.values.telegramToken}`;
    const body = { offset: this.offset, timeout: LONG_POLL_S, allowed_updates: ["callback_query"] };
    const { json } = await account.send(
      { path: `${path}/getUpdates`, body },
      { signal, timeoutMs: 1000 * (LONG_POLL_S + 15) },
    );
    onOpen();
    const updates: Update[] = Array.isArray(json.result) ? json.result : [];
    for (const { callback_query: query } of updates) {
      if (!query?.from) continue;
      const { id, first_name: firstName = "", last_name: lastName = "" } = query.from;
      const user = { id: String(id), name: `${firstName} ${lastName}`.trim() };
      const press = { id: String(query.id), second: 0, token: String(query.data), user };
      const text = [...this.listeners].map(({ onPress }) => onPress(press)).find(Boolean);
      // It only ends the phone's waiting, and is refused for a press that is old.
      account
        .send({ path: `${path}/answerCallbackQuery`, body: { callback_query_id: query.id, text } }, { signal })
        .catch(() => undefined);
    }
    // After a week with none, Telegram numbers its updates anew.
    this.offset = updates.length > 0 ? updates[updates.length - 1].update_id + 1 : undefined;
  }
}
