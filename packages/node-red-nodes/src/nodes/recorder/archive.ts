import { join } from "node:path";
import { about, LabelledError, type Recording, remember, toWav, WORKING_RATE_HZ } from "@selcall/core";
import type { Kit } from "../../framework/node-kit.js";
import { recordingFolder } from "../../framework/recordings.js";
import { StoredState } from "../../framework/storage.js";
import type { RecorderSettings } from "./definition.js";
import { toMp3 } from "./mp3.js";
import { Shelf } from "./shelf.js";
import type { Take } from "./take.js";

const MAX_WAITING = 100;
const MAX_UNCLAIMED = 1000;
const TIDY_EVERY_MS = 10 * 60_000;
/** Of the size limit, so that a channel full of interference never displaces an announcement. */
const REJECTED_SHARE = 0.25;

type Finished = [callIds: string[], recording: Recording];

/** Writes finished takes, one at a time, and tells of them. */
export class Archive {
  private readonly announcements: Shelf;
  private readonly rejected: Shelf;
  /** What was finished while the node closed, when no incident node may have been there to take it. */
  private readonly last: StoredState<{ finished: Finished[] }>;
  private readonly finished: Finished[] = [];
  private waiting = 0;
  /** Resolves when all that was handed in is written. */
  done: Promise<unknown> = Promise.resolve();

  constructor(private readonly kit: Kit<RecorderSettings>) {
    const { settings, hub, node, lifetime } = kit;
    const folder = recordingFolder(hub.disk, node.id);
    const limits = (share: number): ConstructorParameters<typeof Shelf>[1] => ({
      maxBytes: share * 1e6 * settings.maxMegabytes,
      maxAgeMs: 86_400_000 * settings.maxDays,
    });
    const share = settings.keepRejected ? REJECTED_SHARE : 0;
    this.announcements = new Shelf(folder, limits(1 - share));
    this.rejected = new Shelf(join(folder, "rejected"), limits(REJECTED_SHARE));
    const tidy = (): void => this.queue(() => Promise.all([this.announcements.tidy(), this.rejected.tidy()]));
    this.last = StoredState.of(kit, "recorded");
    const left = this.last.load(({ finished }) => ({ finished: [...finished] }))?.finished ?? [];
    for (const each of left) remember(hub.recordings, each[1].file, each, MAX_UNCLAIMED);
    if (left.length > 0) lifetime.run(() => this.last.save(undefined));
    if (hub.disk.isReadOnly) return;
    lifetime.run(tidy);
    lifetime.every(Math.min(TIDY_EVERY_MS, limits(1).maxAgeMs / 10), tidy);
  }

  keep(take: Take): void {
    const { kit } = this;
    const { samples, calls, hasSpeech } = take;
    const callIds = calls.map(({ id }) => id);
    if (samples.length === 0) return;
    const [name, seconds] = [`${take.time}_${take.label}`, Math.round((10 * samples.length) / WORKING_RATE_HZ) / 10];
    this.queue(async () => {
      if (kit.hub.disk.isReadOnly)
        throw new LabelledError("Node-RED is set to readOnly", "Node-RED ist auf readOnly gestellt");
      // A decoder needs the samples as they were.
      if (callIds.length === 0) {
        const file = await this.rejected.put(`${name}.wav`, toWav(samples, WORKING_RATE_HZ));
        return kit.send([null, { topic: "rejected", filename: file, payload: { file, seconds } }]);
      }
      const recording: Recording = {
        file: await this.announcements.put(`${name}.mp3`, await toMp3(samples)),
        seconds,
        hasSpeech,
      };
      remember(kit.hub.recordings, recording.file, [callIds, recording], MAX_UNCLAIMED);
      if (kit.lifetime.signal.aborted) {
        this.finished.push([callIds, recording]);
        this.last.save({ finished: this.finished });
      }
      kit.hub.emit("recorded", callIds, recording);
      kit.send([null, { topic: "announcement", filename: recording.file, payload: { ...recording, callIds } }]);
      kit.status("green", { en: `${seconds} s kept`, de: `${seconds} s gespeichert` });
    });
  }

  private queue(work: () => Promise<unknown>): void {
    const fail = (error: unknown): void =>
      this.kit.fail(about({ en: "a recording is lost", de: "Ein Mitschnitt ist verloren" }, error));
    if (this.waiting >= MAX_WAITING) {
      fail({ en: "the disk cannot keep up", de: "der Datenträger kommt nicht nach" });
      return;
    }
    this.waiting++;
    this.done = this.done
      .then(work)
      .catch(fail)
      .finally(() => this.waiting--);
  }
}
