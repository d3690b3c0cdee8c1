// A link for a phone. It is signed with the board's key, does not hold that key, and opens one recording.

import { createHmac } from "node:crypto";
import { basename, dirname } from "node:path";

export const RECORDING_ROUTE = "/recording.mp3";

export const signatureOf = (key: string, file: string): string =>
  createHmac("sha256", key).update(file).digest("base64url").slice(0, 22);

/** An address with no path is that of the server, and the board's own path follows it. */
export function recordingLink(publicUrl: string, boardPath: string, key: string, path: string): string {
  const { origin, pathname } = new URL(publicUrl);
  const file = `${basename(dirname(path))}/${basename(path)}`;
  const query = new URLSearchParams({ file, signature: signatureOf(key, file) });
  return `${origin}${pathname.replace(/\/+$/, "") || boardPath}${RECORDING_ROUTE}?${query}`;
}
