import { about, MEMBER_SERVICES, same } from "@selcall/core/portable";
import { type Button, checkUrl, cut, cutToBytes, mapLink, service } from "../service.js";

const PRIORITY = { quiet: 2, normal: 3, high: 5, emergency: 5 };
/** A message of 4096 bytes or more becomes an attachment, and a request of twice that is refused. */
const MAX_BYTES = { message: 4095, title: 250, messageAsJson: 6000 };
const TOPIC = { en: "Topic", de: "Thema" };

/** Users also paste it with the server in front. */
const topicOf = (typed: string): string => MEMBER_SERVICES.ntfy.read(typed) ?? "";
const bytesAsJson = (character: string): number => new TextEncoder().encode(JSON.stringify(character)).length - 2;

/** It holds no login: all that the phone can do with it is to reply. */
function actionOf({ label, token, topic }: Button, server: string): object {
  const { origin, pathname } = new URL(server);
  return {
    action: "http",
    label,
    method: "POST",
    url: `${origin}${pathname.replace(/\/$/, "")}/${topic}`,
    body: token,
  };
}

export const ntfy = service({
  label: "ntfy",
  url: "https://ntfy.sh",
  secrets: {
    ntfyTopic: {
      type: "text",
      label: TOPIC,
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
  settings: {
    ntfyPhoneUrl: {
      kind: "text",
      label: { en: "Address for phones", de: "Adresse für Handys" },
      hint: {
        en: "For replies, where phones reach your server by another address.",
        de: "Für Rückmeldungen, falls Handys den eigenen Server unter einer anderen Adresse erreichen.",
      },
      value: "",
      check: checkUrl,
    },
  },
  addressee: "ntfyTopic",
  hasButtons: true,
  check: ({ ntfyTopic }) => {
    if (ntfyTopic && !topicOf(ntfyTopic)) throw about(TOPIC, MEMBER_SERVICES.ntfy.expected);
  },
  request: (notice, { url, ntfyTopic, ntfyToken, ntfyPhoneUrl }) => ({
    path: "/",
    bearer: ntfyToken,
    body: {
      topic: topicOf(ntfyTopic),
      title: cutToBytes(notice.title, MAX_BYTES.title),
      message: cut(cutToBytes(notice.text, MAX_BYTES.message), MAX_BYTES.messageAsJson, bytesAsJson),
      priority: PRIORITY[notice.urgency],
      tags: PRIORITY[notice.urgency] > PRIORITY.normal ? ["rotating_light"] : [],
      click: mapLink(notice),
      actions: notice.buttons?.map((button) => actionOf(button, ntfyPhoneUrl || url)),
    },
  }),
  requestForSound: ({ title, text }, mp3, { ntfyTopic, ntfyToken }) => ({
    method: "PUT",
    path: `/${topicOf(ntfyTopic)}`,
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
