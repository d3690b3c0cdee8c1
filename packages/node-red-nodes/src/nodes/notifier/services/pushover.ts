import { cut, mapLink, service } from "../service.js";

const PRIORITY = { quiet: -1, normal: 0, high: 1, emergency: 2 };
const MAX_LENGTH = { message: 1024, title: 250 };
/** In seconds: the phone rings again until somebody confirms. */
const UNTIL_CONFIRMED = { retry: 30, expire: 900 };

export const pushover = service({
  label: "Pushover",
  url: "https://api.pushover.net",
  secrets: {
    pushoverToken: { type: "password", label: { en: "API token", de: "API-Token" }, required: true },
    pushoverUser: {
      type: "password",
      label: { en: "User or group key", de: "User- oder Gruppen-Key" },
      required: true,
    },
  },
  addressee: "pushoverUser",
  takesLink: true,
  minRetryMs: 5000,
  // Trying again does not help, and gets the computer's address blocked.
  isLimitFinal: true,
  request: (notice, { pushoverToken, pushoverUser }) => ({
    path: "/1/messages.json",
    body: {
      token: pushoverToken,
      user: pushoverUser,
      title: cut(notice.title, MAX_LENGTH.title),
      message: cut(notice.text, MAX_LENGTH.message),
      priority: PRIORITY[notice.urgency],
      url: notice.link ?? mapLink(notice),
      url_title: notice.link && `▶ ${notice.title}`,
      ...(notice.urgency === "emergency" && UNTIL_CONFIRMED),
    },
  }),
  isSuccess: ({ json }) => json.status === 1,
  reasonOf: ({ json }) => json.errors,
});
