import { type Label, LabelledError, same } from "./labels.js";

const SYSTEM_ERRORS: Record<string, Label | undefined> = {
  ENOENT: { en: "no such file or folder", de: "Datei oder Ordner nicht gefunden" },
  EISDIR: { en: "it is a folder, not a file", de: "das ist ein Ordner, keine Datei" },
  EACCES: { en: "permission denied", de: "keine Berechtigung" },
  ENOSPC: { en: "the disk is full", de: "der Datenträger ist voll" },
  EMFILE: { en: "too many files are open", de: "zu viele Dateien sind geöffnet" },
  EROFS: { en: "the disk is read-only", de: "der Datenträger ist schreibgeschützt" },
  ECONNREFUSED: { en: "nothing is listening there", de: "dort antwortet niemand" },
  ECONNRESET: { en: "the other side closed the connection", de: "die Gegenseite hat die Verbindung beendet" },
  ENOTFOUND: { en: "the host name is unknown", de: "der Rechnername ist unbekannt" },
  EAI_AGAIN: { en: "the host name cannot be looked up", de: "der Rechnername lässt sich nicht auflösen" },
  EHOSTUNREACH: { en: "the host cannot be reached", de: "der Rechner ist nicht erreichbar" },
  ENETUNREACH: { en: "the network cannot be reached", de: "das Netzwerk ist nicht erreichbar" },
  EADDRINUSE: { en: "the port is already in use", de: "der Port ist schon belegt" },
};

/** The cause of a failure in each language, as far as it is known in each. */
export function causeLabel(error: unknown): Label {
  if (error instanceof LabelledError) return error.label;
  const { code = "", message, en, de } = (error ?? {}) as { code?: string; message?: string } & Partial<Label>;
  return SYSTEM_ERRORS[code] ?? (en && de ? { en, de } : same(message || String(code || error)));
}

/** The cause of a failure, in plain words where the system gave a code. */
export function causeOf(error: unknown): string {
  return causeLabel(error).en;
}

export const errorOf = ({ en, de }: Label): LabelledError => new LabelledError(en, de);

/** The error with what it is about in front. */
export function about(subject: string | Label, error: unknown): LabelledError {
  const [{ en, de }, cause] = [typeof subject === "string" ? same(subject) : subject, causeLabel(error)];
  return new LabelledError(`${en}: ${cause.en}`, `${de}: ${cause.de}`);
}
