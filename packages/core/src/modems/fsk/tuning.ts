// The hand-set numbers of the FSK modem. Row: DUP-FEC-2, field; see docs/signal-processing.md.

export const DEMODULATOR = {
  /** The tone filters give about so many outputs a bit, or more. */
  outputsPerBit: 9,
  /** The bit clock is taken from this many bits on either side. */
  clockReachBits: 40,
  /** The threshold and the two means that it parts are refined in turn. */
  thresholdRounds: 3,
};

/** For a protocol whose tones are not known. */
export const TONE_SEARCH = {
  surveyS: 2,
  shiftHz: { min: 130, max: 1050 },
  bandHz: { min: 250, max: 3300 },
  /** A tone worth trying has this many times the power of the quiet part of the band, and this share of the strongest. */
  candidate: { overNoise: 1.8, ofStrongest: 0.02 },
  /** Keying keeps its power within this factor in this share of the frames, unlike speech. */
  steady: { factor: 3, share: 0.75 },
  /** So many bits are tried at so many timings. The timing is chosen anew for each chunk, in case the clock is off. */
  bits: 192,
  timings: 4,
  chunkBits: 32,
  /** Eb/N0 in dB. Noise alone seems to have 4.4. */
  minSnrDb: 5.5,
};
