import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Socket } from "node:net";
import { resolve } from "node:path";
import { LabelledError } from "../base/labels.js";

/** Files that hold their own audio. A playlist would make ffmpeg open other files, or the network. */
const CONTAINERS =
  "aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,gsm,matroska,mov,mp3,mpeg,mpegts,nistsphere,ogg,sox,tta,voc,w64,wav,wv";
const MAX_COMPLAINT_LENGTH = 200;

/** A local file's first audio track as WAV. */
export async function* throughFfmpeg(path: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const input = ["-protocol_whitelist", "file", "-format_whitelist", CONTAINERS, "-i", `file:${resolve(path)}`];
  const output = ["-map", "0:a:0", "-c:a", "pcm_f32le", "-f", "wav", "-"];
  const child = spawn("ffmpeg", ["-nostdin", "-loglevel", "error", ...input, ...output], {
    signal,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint ||= String(text);
  });
  const ended = once(child, "close").catch((error: NodeJS.ErrnoException) => error);
  try {
    // A reader that leaves without a word must not keep its program running.
    const handles = [child, child.stderr as Socket];
    for (const handle of handles) handle.unref();
    yield* child.stdout;
    for (const handle of handles) handle.ref();
    const outcome = await ended;
    if (outcome instanceof Error && outcome.code !== "ENOENT") throw outcome;
    if (outcome instanceof Error)
      throw new LabelledError(
        "other formats need ffmpeg, which is not installed",
        "andere Formate brauchen ffmpeg, das nicht installiert ist",
      );
    // Its first line names the cause, between the place where that arose and any list of formats.
    const cause = complaint
      .split("\n")[0]
      .replace(/^\[.*?] |^file:.*: | '.*/g, "")
      .slice(0, MAX_COMPLAINT_LENGTH);
    if (outcome[0] !== 0)
      throw new LabelledError(`ffmpeg cannot read it either (${cause})`, `auch ffmpeg kann sie nicht lesen (${cause})`);
  } finally {
    child.kill("SIGKILL");
  }
}
