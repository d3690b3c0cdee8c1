// Finds a channel's carrier in the spectrum around it. A cheap stick is off by several kilohertz.

import { clamp } from "../base/statistics.js";
import { type Carrier, SAME_POWER, type Surroundings } from "./surroundings.js";

const MAX_OFFSET_HZ = 8000;
/** Further out, a carrier is more likely the neighbour's. */
const REACH_OF_RASTER = 0.4;
/** Holds both lines of POCSAG. */
export const CARRIER_HALF_HZ = 5500;
/** Over the noise in its width: the weakest that is followed, and the weakest whose offset is told. */
const CARRIER = { followed: 0.2, told: 4 };
/** A neighbour's skirts reach this far. */
const SKIRT_HZ = 7250;
/** Two transmitters of one raster may be this much closer than that. */
const SPACING_SLACK_HZ = 2000;
const MIN_SPACING_HZ = 12_000;
/** Data moves a carrier's mean by less than this. */
const JUMP_HZ = 2500;
/** A run of equal bits puts all power on one line of a carrier that has not moved. It may pull by this much. */
const MAX_PULL_HZ = 2000;
/** Half of ours and half of a neighbour look like one carrier between them. So ours is kept while it has this share of that. */
const LOYALTY = 0.6;
const MEMORY_S = 0.6;

export const reachOf = (rasterHz: number): number => Math.min(MAX_OFFSET_HZ, REACH_OF_RASTER * rasterHz);

export class CarrierTracker {
  /** Where to listen. Between carriers it stays, since a stick's error does. */
  centreHz = 0;
  /** Of the latest carrier that was strong. */
  offsetHz: number | undefined;
  /** The carriers beside the channel that are stronger than any in it. */
  neighboursHz: number[] = [];
  /** Its power over the noise in its width; 0 with no carrier. */
  strength = 0;
  private steps = 0;

  constructor(
    private readonly rasterHz: number,
    private readonly stepS: number,
  ) {}

  step(around: Surroundings): void {
    const { rasterHz } = this;
    const reach = reachOf(rasterHz);
    const own = this.search(around, Math.min(reach + JUMP_HZ, rasterHz / 2));
    const isCrowded = (hz: number, spacing: number): number | undefined =>
      this.neighboursHz.find((other) => Math.abs(other - hz) < spacing);
    // What lies too near a neighbour is its skirt.
    if (own && isCrowded(own.hz, rasterHz - SPACING_SLACK_HZ) === undefined) {
      this.steps = Math.abs(own.hz - this.centreHz) > JUMP_HZ ? 1 : Math.min(this.steps + 1, MEMORY_S / this.stepS);
      this.centreHz += (own.hz - this.centreHz) / this.steps;
      this.strength = own.strength;
      if (own.strength > CARRIER.told) this.offsetHz = this.centreHz;
      return;
    }
    [this.steps, this.strength] = [0, 0];
    const near = isCrowded(this.centreHz, MIN_SPACING_HZ);
    if (near !== undefined) this.centreHz = clamp(near - Math.sign(near) * rasterHz, -reach, reach);
  }

  /** Takes the strongest carrier away until one is within reach. */
  private search(around: Surroundings, reach: number): Carrier | undefined {
    const excess = around.overNoise();
    this.neighboursHz = [];
    for (let round = 0; round < 3; round++) {
      const carrier = excess.strongest(CARRIER_HALF_HZ);
      if (!(carrier.strength > CARRIER.followed)) return undefined;
      const chosen = this.choose(excess.around(this.centreHz, CARRIER_HALF_HZ), carrier);
      if (Math.abs(chosen.hz) <= reach) return chosen;
      this.neighboursHz.push(carrier.hz);
      excess.remove(carrier.hz, SKIRT_HZ);
    }
    return undefined;
  }

  /** Between what is at the present centre and what is strongest. */
  private choose(known: Carrier, strongest: Carrier): Carrier {
    const { centreHz } = this;
    if (this.steps > 0 && known.strength > SAME_POWER * strongest.strength)
      return { hz: clamp(known.hz, centreHz - MAX_PULL_HZ, centreHz + MAX_PULL_HZ), strength: known.strength };
    const isStillThere = known.strength > LOYALTY * strongest.strength && Math.abs(known.hz - centreHz) < JUMP_HZ;
    return isStillThere && Math.abs(strongest.hz - known.hz) > JUMP_HZ ? known : strongest;
  }
}
