import { Socket } from "node:net";
import type { Label } from "@selcall/core";
import type { Mail } from "./service.js";

const PORTS = { plain: 587, tls: 465 };
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;

/** What a mail server has said against a mail. */
export class MailRefusal extends Error {
  constructor(
    readonly meaning: Label,
    readonly isFinal: boolean,
    words: string,
  ) {
    super(words);
  }
}

/** Throws `MailRefusal`, or whatever has kept the server from answering. */
export async function sendMail(url: URL, mail: Mail, signal: AbortSignal): Promise<void> {
  const { createTransport } = await import("nodemailer");
  const { from, to, subject, text, mp3, login } = mail;
  const [secure, host] = [url.protocol === "smtps:", url.hostname.replace(/^\[|\]$/g, "")];
  const attachments = mp3 && [{ filename: "announcement.mp3", content: Buffer.from(await mp3.arrayBuffer()) }];
  signal.throwIfAborted();
  // The library takes no signal, but it takes a socket.
  const socket = new Socket().on("error", () => undefined);
  const aborted = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const transport = createTransport({
    host,
    port: Number(url.port) || PORTS[secure ? "tls" : "plain"],
    secure,
    socket,
    auth: login,
    // A password never leaves the computer in the clear.
    requireTLS: !!login && !LOOPBACK.test(host),
  });
  try {
    const headers = { "Auto-Submitted": "auto-generated" };
    const sent = transport.sendMail({ from, to, subject, text, attachments, headers });
    const [refused] = (await Promise.race([sent, aborted])).rejectedErrors ?? [];
    // The others have it, and must not get it again.
    if (refused)
      throw new MailRefusal({ en: "refuses an address", de: "lehnt eine Adresse ab" }, true, refused.message);
  } catch (error) {
    const { code, response, responseCode } = error as { code?: string; response?: string; responseCode?: number };
    if (!responseCode) throw error;
    throw new MailRefusal(meaningOf(code, responseCode), responseCode >= 500, String(response));
  } finally {
    socket.destroy();
  }
}

function meaningOf(code: string | undefined, status: number): Label {
  if (code === "ETLS") return { en: "offers no encryption for the password", de: "bietet keine Verschlüsselung an" };
  if (status < 500) return { en: "takes no mail for now", de: "nimmt gerade nichts an" };
  return code === "EAUTH"
    ? { en: "refuses the login", de: "lehnt die Anmeldung ab" }
    : { en: "refuses it", de: "lehnt ab" };
}
