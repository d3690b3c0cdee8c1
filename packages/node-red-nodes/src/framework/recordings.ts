import { basename, dirname, resolve } from "node:path";
import type { Disk } from "./disk.js";

const FOLDER_PREFIX = "recordings-";

export const recordingFolder = (disk: Disk, nodeId: string): string => disk.pathOf(FOLDER_PREFIX + nodeId);

/** An incident may come from anywhere, so the file that it names is read only if a recorder of ours made it. */
export function ownRecording(disk: Disk, file: string | undefined): string | undefined {
  const path = resolve(file ?? "");
  const folder = basename(dirname(path));
  const isOwn = folder.startsWith(FOLDER_PREFIX) && resolve(disk.pathOf(folder)) === dirname(path);
  return isOwn && path.endsWith(".mp3") ? path : undefined;
}
