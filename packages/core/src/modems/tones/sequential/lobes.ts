import type { Peak } from "../../../dsp/spectrum.js";

export interface Lobe {
  peak: Peak;
  /** The part of it that is new. */
  fresh: number;
  /** Its new energy above the noise. */
  weight: number;
}

/** Peaks this close are one sound: in widths of the spectrum's filter, and at most as a share of the frequency. */
const SAME_SOUND = { widths: 2.5, share: 0.035 };
/** A steady tone's own side lobes stay below this share of its peak. */
const SIDE_LOBE = 0.1;

/** A jump in phase splits a tone's peak in two. This joins such peaks, and says how far apart they lay. */
export function joinLobes(all: readonly Lobe[], minWeight: number, widthHz: number): (Lobe & { blurHz: number })[] {
  const lobes = all.filter(({ weight }) => weight >= minWeight).sort((a, b) => b.weight - a.weight);
  const joined: (Lobe & { blurHz: number })[] = [];
  while (lobes.length > 0) {
    const main = lobes[0];
    const { hz, energy, spread, floor } = main.peak;
    const reachHz = Math.min(SAME_SOUND.widths * widthHz, SAME_SOUND.share * hz);
    let weight = 0;
    let strong = 0;
    let moment = 0;
    let square = 0;
    for (let i = lobes.length - 1; i >= 0; i--) {
      const lobe = lobes[i];
      const offHz = lobe.peak.hz - hz;
      if (Math.abs(offHz) > reachHz) continue;
      lobes.splice(i, 1);
      weight += lobe.weight;
      if (lobe.weight < SIDE_LOBE * main.weight) continue;
      strong += lobe.weight;
      moment += lobe.weight * offHz;
      square += lobe.weight * offHz ** 2;
    }
    const gain = strong / main.weight;
    joined.push({
      peak: { hz: hz + moment / strong, energy: gain * energy, spread, floor },
      // Noise makes lobes too, so only the main one counts against it.
      fresh: main.fresh / gain,
      weight,
      blurHz: Math.sqrt(Math.max(0, square / strong - (moment / strong) ** 2)),
    });
  }
  return joined;
}
