import { LabelledError, MEMBER_SERVICES } from "@selcall/core/portable";
import { cut, type Mail, mapLink, type Notice, service, type Values } from "../service.js";

const MAX_SUBJECT_LENGTH = 200;

type Account = Values<"emailUser" | "emailPassword" | "emailTo" | "emailFrom">;

function addressOf(text: string): string {
  const address = MEMBER_SERVICES.email.read(text.trim());
  if (address) return address;
  throw new LabelledError(
    "an e-mail address looks like anna@example.org",
    "eine E-Mail-Adresse sieht aus wie anna@example.org",
  );
}

const addressesOf = (text: string): string[] =>
  text
    .split(/[,;]/)
    .filter((part) => part.trim())
    .map(addressOf);

/** A line break would begin another header, and a mail program would decode what follows "=?". */
const subjectOf = (title: string): string =>
  cut(title.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ").replaceAll("=?", "= ?"), MAX_SUBJECT_LENGTH);

const mailOf = (notice: Notice, { emailFrom, emailTo, emailUser, emailPassword }: Account): Mail => ({
  from: addressOf(emailFrom),
  to: addressesOf(emailTo),
  subject: subjectOf(notice.kind === "announcement" ? `${notice.title}: ${notice.text}` : notice.title),
  text: [notice.text, mapLink(notice)].filter(Boolean).join("\n"),
  login: emailPassword ? { user: emailUser || addressOf(emailFrom), pass: emailPassword } : undefined,
});

export const email = service({
  label: "E-Mail",
  url: "",
  urlHint: {
    en: "Of the mail server: smtps://mail.example.org, or smtp://mail.example.org for STARTTLS on port 587.",
    de: "Des Mailservers: smtps://mail.example.org, oder smtp://mail.example.org für STARTTLS auf Port 587.",
  },
  checkUrl: (text) => {
    if (/^smtps?:\/\/[^/\s@?#]+\/?$/i.test(text) && URL.canParse(text)) return;
    throw new LabelledError(
      "an address such as smtps://mail.example.org or smtp://mail.example.org:587",
      "eine Adresse wie smtps://mail.example.org oder smtp://mail.example.org:587",
    );
  },
  settings: {
    emailFrom: { kind: "text", label: { en: "From", de: "Absender" }, value: "", required: true, check: addressOf },
  },
  secrets: {
    emailUser: {
      type: "text",
      label: { en: "User", de: "Benutzer" },
      hint: { en: "Only where it is not the sender's address.", de: "Nur, wenn es nicht die Absenderadresse ist." },
    },
    emailPassword: { type: "password", label: { en: "Password", de: "Passwort" } },
    emailTo: {
      type: "text",
      label: { en: "To", de: "An" },
      hint: { en: "One address, or several with commas.", de: "Eine Adresse, oder mehrere mit Kommas." },
      required: true,
    },
  },
  addressee: "emailTo",
  // Providers take a burst of mail for spam, and limit the connections.
  minIntervalMs: { recipient: 0, all: 100 },
  minRetryMs: 5000,
  check: ({ emailTo }) => void addressesOf(emailTo),
  request: (notice, values) => ({ mail: mailOf(notice, values) }),
  requestForSound: (notice, mp3, values) => ({ mail: { ...mailOf(notice, values), mp3 } }),
});
