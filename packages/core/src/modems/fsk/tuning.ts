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

/** For bursts on known tones, which begin with a preamble. Row: SAME, field. */
export const BURSTS = {
  /** So many bits of preamble are looked for at every step, with so many outputs a bit, and must correlate so well. */
  preamble: { bits: 32, outputsPerBit: 4, minCorrelation: 0.6 },
  /** The end of the preamble, which a squelch spares, gives the levels. With the marker it must correlate so well. */
  start: { bits: 64, minCorrelation: 0.62, minMarkerCorrelation: 0.45 },
  /** A burst has one clock. Its rate may be off by this share, and its phase is taken from this many bits on either side. */
  clock: { maxError: 0.035, reachBits: 150, bitsPerSum: 4 },
  /**
   * A tone's phase is taken from so many bits on either side. The first so many bits show how fast it turns, and it is
   * used if in the first so many it agrees so well. Row: SAME, white noise.
   */
  phase: { reachBits: 12, turnBits: 400, testBits: 96, minAgreement: 0.8 },
  /** A burst is read anew after so many seconds, for as long as it may go on. */
  rereadS: 0.4,
  /** No bit is trusted more, so that two copies outvote a third. */
  maxLlr: 12,
  /** Of freedom. The clicks of a weak FM carrier give wrong bits that look sure. Row: SAME, FM link. */
  noiseDegrees: 20,
};
