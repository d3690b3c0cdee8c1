// Follows spectral lines from frame to frame. A track is a line that keeps its pitch and its level.

import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import { HANN_BANDWIDTH, type Peak, SpectrumMeter } from "../../dsp/spectrum.js";
import { type Line, type Track, trackOf } from "./track.js";
import { type Resolution, TRACK } from "./tuning.js";

/** A part of the spectrum in which a tracker looks. */
export interface Band {
  lowHz: number;
  highHz: number;
  /** By default every frequency is. */
  isWanted?(hz: number): boolean;
}

class OpenTrack {
  readonly lines: Line[] = [];
  /** The running means of its lines. */
  hz = 0;
  power = 0;
  noise = 0;
  lastAt = 0;
  /** Frames up to its latest line, and frames since. */
  frames = 0;
  misses = 0;

  constructor(
    readonly id: number,
    first: Line,
  ) {
    this.add(first);
  }

  get start(): number {
    return this.lines[0].at;
  }

  hasLevelOf({ power }: Line): boolean {
    return power <= TRACK.levelStep * this.power && this.power <= TRACK.levelStep * power;
  }

  add(line: Line): void {
    if (this.lines.length < TRACK.maxFrames) {
      this.lines.push(line);
      this.frames += 1 + this.misses;
    }
    this.hz += (line.hz - this.hz) / this.lines.length;
    this.power += (line.power - this.power) / this.lines.length;
    this.noise += (line.noise - this.noise) / this.lines.length;
    this.lastAt = line.at;
    this.misses = 0;
  }
}

export class Tracker {
  private readonly meter: SpectrumMeter;
  private open: OpenTrack[] = [];
  private count = 0;
  /** Stream positions: the middle of the next frame, and of the last one that showed anything. */
  private next = 0;
  private seenAt = -Infinity;
  /** No frame is skipped up to here. */
  private alertUntil = -Infinity;
  private isIdle = false;

  /** After each frame, `onFrame` gets the tracks that have ended with it. */
  constructor(
    audio: SampleHistory,
    private readonly resolution: Resolution,
    private readonly bands: readonly Band[],
    private readonly onFrame: (ended: Track[]) => void,
  ) {
    this.meter = new SpectrumMeter(audio, resolution.frame, { taper: 1, bandHz: resolution.bandHz ?? 0 });
  }

  /** Forgets all tracks, and goes on with the audio after this stream position. */
  restart(position: number): void {
    this.open = [];
    this.next = Math.round(position) + this.resolution.frame / 2;
    this.seenAt = this.next - this.resolution.hop;
    this.isIdle = false;
  }

  /** The stream position up to which all tracks have begun. */
  get position(): number {
    const { hop, idleHops } = this.resolution;
    return this.next - (this.isIdle ? TRACK.lookBack * idleHops : 1) * hop;
  }

  /** The tracks that have not ended, as far as they are known without measuring them. */
  get sounding(): readonly Pick<Track, "start" | "hz" | "power">[] {
    return this.open;
  }

  /** The tracks that have not ended, and have run for `minSamples` or more. */
  running(minSamples: number): Track[] {
    const { hop } = this.resolution;
    return this.open.filter(({ start, lastAt }) => lastAt + hop - start >= minSamples).map(this.summary);
  }

  advance(now: number): void {
    const { frame, hop, idleHops } = this.resolution;
    while (this.next + hop + frame / 2 <= now) {
      const at = this.next;
      const lines = this.linesAt(at);
      if (this.isIdle && this.isChange(lines, at)) {
        this.next = Math.max(this.seenAt + hop, at - TRACK.lookBack * idleHops * hop);
        this.alertUntil = at + idleHops * hop;
        this.isIdle = false;
        continue;
      }
      const kept = this.isIdle ? lines.filter((line) => this.ownerOf(line)) : lines;
      if (!this.isIdle || kept.length > 0) this.follow(kept, at);
      this.isIdle = idleHops > 1 && at >= this.alertUntil && this.open.every(isSettled);
      this.next += this.isIdle ? idleHops * hop : hop;
    }
  }

  private linesAt(at: number): Line[] {
    const { frame, maxLines, minSnr = 0, bandHz } = this.resolution;
    this.meter.recycle();
    const spectrum = this.meter.measure(at - frame / 2, at + frame / 2);
    const lines: Line[] = [];
    for (const { lowHz, highHz, isWanted } of this.bands) {
      const peaks = bandHz
        ? spectrum.peaks(lowHz, highHz).sort((a, b) => b.energy - a.energy)
        : [spectrum.dominant(lowHz, highHz)];
      let count = 0;
      for (const peak of peaks) {
        const { hz, energy, floor } = peak;
        if (!(energy > minSnr * floor) || isWanted?.(hz) === false || isSideLobe(peak, peaks, frame)) continue;
        lines.push({ at, hz, power: (HANN_BANDWIDTH * energy) / frame, noise: floor });
        if (++count === maxLines) break;
      }
    }
    return lines;
  }

  /** Whether a track has lost its line, or a new line holds its pitch for another frame, as noise and data do not. */
  private isChange(lines: readonly Line[], at: number): boolean {
    const { frame, hop, reachHz, wakeSnr = 0 } = this.resolution;
    if (!this.open.every((track) => lines.some((line) => this.ownerOf(line) === track && track.hasLevelOf(line))))
      return true;
    const fresh = lines.filter(
      (line) => !this.ownerOf(line) && line.power * frame >= wakeSnr * HANN_BANDWIDTH * line.noise,
    );
    const holds = ({ hz }: Line): boolean => fresh.some((line) => Math.abs(line.hz - hz) <= reachHz * TRACK.holds);
    return fresh.length > 0 && (this.linesAt(at + hop).some(holds) || this.linesAt(at - hop).some(holds));
  }

  private ownerOf({ hz }: Line): OpenTrack | undefined {
    return this.open.find((track) => Math.abs(track.hz - hz) <= this.resolution.reachHz);
  }

  private follow(lines: readonly Line[], at: number): void {
    const ended: OpenTrack[] = [];
    for (const line of lines) {
      const owner = this.ownerOf(line);
      if (owner?.lastAt === at) continue;
      if (!owner) this.open.push(new OpenTrack(this.count++, line));
      else if (owner.hasLevelOf(line)) owner.add(line);
      else if (line.power > owner.power) {
        ended.push(owner);
        this.open[this.open.indexOf(owner)] = new OpenTrack(this.count++, line);
      }
    }
    this.seenAt = at;
    for (const track of this.open)
      if (track.lastAt < at && ++track.misses > this.patienceWith(track)) ended.push(track);
    if (ended.length > 0) this.open = this.open.filter((track) => !ended.includes(track));
    this.onFrame(ended.filter(({ frames }) => frames > 1).map(this.summary));
  }

  /** In frames. A line that has only just appeared is mostly noise, and gets less. */
  private patienceWith({ power, noise, frames }: OpenTrack): number {
    const { frame, maxMisses, maxMissesWhenClear = maxMisses } = this.resolution;
    return Math.min(
      power * frame > TRACK.clearSnr * HANN_BANDWIDTH * noise ? maxMissesWhenClear : maxMisses,
      frames - 1,
    );
  }

  private readonly summary = ({ id, lines, frames, lastAt }: OpenTrack): Track => {
    const track = trackOf(id, lines, frames, this.resolution);
    return lines.length < TRACK.maxFrames ? track : { ...track, end: lastAt };
  };
}

const isSettled = ({ frames, misses }: OpenTrack): boolean => frames >= TRACK.settledFrames && misses === 0;

function isSideLobe({ hz, energy }: Peak, peaks: readonly Peak[], frame: number): boolean {
  const { power, cells } = TRACK.sideLobe;
  return peaks.some(
    (other) => energy < power * other.energy && Math.abs(hz - other.hz) * frame < cells * WORKING_RATE_HZ,
  );
}
