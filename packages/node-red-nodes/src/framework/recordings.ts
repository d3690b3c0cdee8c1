import { basename, dirname, join } from "node:path";
import type { Disk } from "./disk.js";

const FOLDER_PREFIX = "recordings-";

export const recordingFolder = (disk: Disk, nodeId: string): string => disk.pathOf(FOLDER_PREFIX + nodeId);

/**
 * An incident may come from anywhere, so the file that it names is read only if a recorder of ours made it. It may have
 * done so before the station moved to another folder.
 */
export function ownRecording(disk: Disk, file = ""): string | undefined {
  const [name, folder] = [basename(file), basename(dirname(file))];
  return folder.startsWith(FOLDER_PREFIX) && name.endsWith(".mp3") ? join(disk.pathOf(folder), name) : undefined;
}
