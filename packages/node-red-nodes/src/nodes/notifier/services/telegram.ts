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
  addressee: "telegramChat",
  hasButtons: true,
  // A bot may send about one message a second to a chat, and thirty in all.
  minIntervalMs: { recipient: 1000, all: 34 },
  // With no parse_mode, nothing in the text is markup.
  request: (notice, { telegramToken, telegramChat }) => {
    const link = mapLink(notice)?.replace(/^/, "\n") ?? "";
    return {
      path: `/bot${telegramToken}/sendMessage`,
      body: {
        chat_id: telegramChat,
        text: cut(notice.text, MAX_LENGTH.text - link.length) + link,
        disable_notification: notice.kind === "update" || notice.kind === "report",
        reply_markup: notice.buttons && {
          inline_keyboard: [notice.buttons.map(({ label, token }) => ({ text: label, callback_data: token }))],
        },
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
  retrySeconds: ({ json }) => Object(json.parameters).retry_after,
  // As when a group has become a supergroup.
  movedTo: ({ json }) => Object(json.parameters).migrate_to_chat_id,
});
