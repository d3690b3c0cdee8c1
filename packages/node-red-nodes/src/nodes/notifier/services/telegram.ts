import { cut, mapLink, service } from "../service.js";

const MAX_LENGTH = { text: 4096, caption: 1024 };

export const telegram = service({
  label: "Telegram",
  url: "https://api.telegram.org",
  secrets: {
    telegramToken: {
      type: "password",
      label: { en: "Bot token", de: "Bot-Token" },
      hint: { en: "From @BotFather.", de: "Von @BotFather." },
      required: true,
    },
    telegramChat: { type: "text", label: { en: "Chat id", de: "Chat-ID" }, required: true },
  },
  minIntervalMs: 1000,
  // With no parse_mode, nothing in the text is markup.
  request: (notice, { telegramToken, telegramChat }) => {
    const link = mapLink(notice)?.replace(/^/, "\n") ?? "";
    return {
      path: `/bot${telegramToken}/sendMessage`,
      body: {
        chat_id: telegramChat,
        text: cut(notice.text, MAX_LENGTH.text - link.length) + link,
        disable_notification: notice.urgency === "quiet",
        link_preview_options: { is_disabled: true },
      },
    };
  },
  requestForSound: ({ text }, mp3, { telegramToken, telegramChat }) => {
    const form = new FormData();
    form.set("chat_id", telegramChat);
    form.set("caption", cut(text, MAX_LENGTH.caption));
    form.set("disable_notification", "true");
    form.set("audio", mp3, "announcement.mp3");
    return { path: `/bot${telegramToken}/sendAudio`, body: form };
  },
  isSuccess: ({ json }) => json.ok === true,
  reasonOf: ({ json }) => json.description,
  retrySeconds: ({ json }) => (json.parameters as { retry_after?: unknown } | undefined)?.retry_after,
});
