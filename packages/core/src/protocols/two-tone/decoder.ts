import { overlapOf, SAMPLES_PER_MS, samplesIn } from "../../base/stream.js";
import { type AudioDecoder, offsetAt } from "../../call/call.js";
import { ToneAudio } from "../../modems/tones/audio.js";
import { lengthOf, type Track } from "../../modems/tones/track.js";
import { Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { KnownPairs, TOLERANCE, TONE_RANGE_HZ } from "./address.js";
import { AlertFinder } from "./alerts.js";
import { ClearTones } from "./clear-tones.js";
import { BRIEF, GAP, LONG, mayBeTune, mayFollow, PAIRED, type Page, pagesOf, signalOf, type Tone } from "./pages.js";
import type { Signal, TwoToneCall } from "./record.js";

export interface TwoToneOptions {
  knownPairs?: KnownPairs;
  /** In percent: how far a call's tones may be from those of a rule or a name. */
  twoToneTolerance?: number;
}

const { frame: FRAME, hop: HOP } = RESOLUTIONS.steady;
const BAND = { lowHz: TONE_RANGE_HZ.min, highHz: TONE_RANGE_HZ.max };
/** A longer row of tones is read as far as it has come. */
const MAX_ROW = 32;
/** A shorter first tone may be a repeater's. */
const MAX_BEEP = samplesIn(0.75);

/** Makes pages of steady tones of any pitch. */
export class TwoToneDecoder implements AudioDecoder {
  private readonly audio: ToneAudio = new ToneAudio(LONG.max + PAIRED.max + samplesIn(2), HOP, (now) => {
    this.alerts.advance(now);
    this.tracker.advance(now);
  });
  private readonly tracker = new Tracker(this.audio, RESOLUTIONS.steady, [BAND], (ended) => this.look(ended));
  private readonly clearTones = new ClearTones(this.audio, RESOLUTIONS.steady);
  private readonly alerts = new AlertFinder(this.audio, BAND, (signal) => this.report(signal));
  private readonly known: KnownPairs;
  /** The tones that are not yet read, and the page before them. */
  private row: Tone[] = [];
  private earlier?: Page;

  constructor(
    private readonly emit: (call: TwoToneCall) => void,
    private readonly options: TwoToneOptions = {},
  ) {
    this.known = options.knownPairs ?? new KnownPairs();
  }

  push(samples: Float32Array): void {
    this.audio.push(samples);
  }

  end(): void {
    this.push(new Float32Array(3 * FRAME + GAP.max));
    this.alerts.close();
  }

  private look(ended: readonly Track[]): void {
    const fresh = ended.filter((track) => lengthOf(track) >= PAIRED.min && lengthOf(track) <= LONG.max);
    for (const track of fresh) {
      const since =
        this.row.findLast((before) => mayFollow(before, track) && lengthOf(before) <= PAIRED.max)?.start ?? track.start;
      const meets = this.clearTones.standardsOf(track, since);
      // A syllable is none of a page's tones. A longer tone that is not clear may still be one.
      if (meets.length > 0 || lengthOf(track) > 2 * PAIRED.min) this.row.push({ ...track, meets });
    }
    const { row } = this;
    if (row.length === 0) return;
    const isFollowed = row.some((tone) => this.tracker.sounding.some((next) => mayFollow(tone, next)));
    const isOver = !isFollowed && this.tracker.position > row[row.length - 1].end + GAP.max;
    if (!isOver && fresh.length === 0) return;
    const pages = pagesOf(
      row.filter((tone) => !this.alerts.covers(tone) && !isOvertone(tone, row)),
      this.earlier,
    );
    if (isOver || row.length >= MAX_ROW || isSettled(pages, row, isFollowed)) this.take(pages);
  }

  private take(pages: readonly Page[]): void {
    this.row = [];
    this.earlier = pages.at(-1);
    for (const page of pages) if (!page.isUnclear && !mayBeTune(page)) this.report(signalOf(page));
  }

  private report({ kind, start, tones, snr }: Signal): void {
    const { twoToneTolerance: tolerance = TOLERANCE.usual } = this.options;
    this.emit({
      protocol: "two-tone",
      address: this.known.addressOf(tones.map(({ hz }) => hz)),
      kind,
      tonesHz: tones.map(({ hz }) => Math.round(10 * hz) / 10),
      lengthsMs: tones.map(({ samples }) => 10 * Math.round(samples / SAMPLES_PER_MS / 10)),
      ...(tolerance !== TOLERANCE.usual && { tolerance }),
      offset: offsetAt(start),
      snr,
    });
  }
}

/** What is not clear, and sounds together with a tone that is. */
const isOvertone = (tone: Tone, row: readonly Tone[]): boolean =>
  tone.meets.length === 0 && row.some((other) => other.meets.length > 0 && overlapOf(other, tone) > lengthOf(tone) / 2);

/** The usual page, a shorter A and a longer B with no gap, need not wait for what follows it. Nor need a tone too long for an A. */
function isSettled(pages: readonly Page[], row: readonly Tone[], isFollowed: boolean): boolean {
  const { tones: [a, b] = [], isUnclear } = pages.at(-1) ?? {};
  if (!a || isUnclear || (b ?? a) !== row[row.length - 1]) return false;
  if (!b) return lengthOf(a) > PAIRED.max;
  const hasLeftOver = row.some((tone) => tone.meets.length > 0 && !pages.some(({ tones }) => tones.includes(tone)));
  return (
    b.end - a.start >= BRIEF &&
    lengthOf(b) > lengthOf(a) + GAP.none &&
    b.start - a.end <= GAP.none &&
    !(isFollowed && (hasLeftOver || lengthOf(a) < MAX_BEEP))
  );
}
