const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  ECONNREFUSED: "nothing is listening there",
  ECONNRESET: "the other side closed the connection",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name cannot be looked up",
  EHOSTUNREACH: "the host cannot be reached",
  ENETUNREACH: "the network cannot be reached",
  EADDRINUSE: "the port is already in use",
};

/** The cause of a failure, in plain words where the system gave a code. */
export function causeOf(error: unknown): string {
  const { code = "", message } = (error ?? {}) as { code?: string; message?: string };
  return SYSTEM_ERRORS[code] ?? (message || String(code || error));
}
