import { constants, open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

const CHUNK_BYTES = 262_144;
const POLL_MS = 10;

/**
 * A file in borrowed chunks. A named pipe or a device is polled: a read that blocks cannot be called off, and keeps the
 * process from ending.
 */
export async function* fileChunks(path: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const file = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    let awaitsWriter = (await file.stat()).isFIFO();
    for (;;) {
      const read = await file.read(buffer, 0, buffer.length, null).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "EAGAIN") throw error;
      });
      if (read?.bytesRead) {
        awaitsWriter = false;
        yield buffer.subarray(0, read.bytesRead);
      } else if (read && !awaitsWriter) return;
      else await sleep(POLL_MS, undefined, { signal });
    }
  } finally {
    await file.close();
  }
}
