import { same } from "@selcall/core/portable";
import { cutToBytes, mapLink, service } from "../service.js";

const PRIORITY = { quiet: 2, normal: 3, high: 5, emergency: 5 };
/** A message of 4096 bytes or more becomes an attachment. */
const MAX_BYTES = { message: 4095, title: 250 };

export const ntfy = service({
  label: "ntfy",
  url: "https://ntfy.sh",
  secrets: {
    ntfyTopic: {
      type: "text",
      label: { en: "Topic", de: "Thema" },
      hint: {
        en: "Subscribe to the same in the ntfy app. Whoever guesses it reads your alarms.",
        de: "In der ntfy-App dasselbe abonnieren. Wer es errät, liest die Alarme mit.",
      },
      required: true,
    },
    ntfyToken: {
      type: "password",
      label: same("Token"),
      hint: { en: "Only for a protected topic.", de: "Nur für ein geschütztes Thema." },
    },
  },
  request: (notice, { ntfyTopic, ntfyToken }) => ({
    path: "/",
    bearer: ntfyToken,
    body: {
      topic: ntfyTopic,
      title: cutToBytes(notice.title, MAX_BYTES.title),
      message: cutToBytes(notice.text, MAX_BYTES.message),
      priority: PRIORITY[notice.urgency],
      tags: PRIORITY[notice.urgency] > PRIORITY.normal ? ["rotating_light"] : [],
      click: mapLink(notice),
    },
  }),
  requestForSound: ({ title, text }, mp3, { ntfyTopic, ntfyToken }) => ({
    method: "PUT",
    path: `/${encodeURIComponent(ntfyTopic)}`,
    query: {
      filename: "announcement.mp3",
      title: cutToBytes(title, MAX_BYTES.title),
      message: cutToBytes(text, MAX_BYTES.title),
      priority: String(PRIORITY.quiet),
    },
    bearer: ntfyToken,
    body: mp3,
  }),
  isSuccess: ({ json }) => json.error === undefined,
  reasonOf: ({ json }) => json.error,
});
