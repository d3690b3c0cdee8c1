// The hand-set numbers of the MSK modem. Costs and log-likelihood ratios (LLRs) are natural logarithms, and an S/N is
// Eb/N0. "Row" names the row of the corpus, or the test, that gets worse without it; see docs/signal-processing.md.

/** No symbol is trusted more than this. */
export const MAX_LLR = 40;

/** The gate measures the shape of a window of 56 bits, and never its level. */
export const GATE = {
  /** The two lines of the squared signal, less the envelope's spread. A telegram that only its repeat makes readable has this. */
  minCoherence: 0.06,
  /** The envelope's variance over its squared mean is 0.27 for noise, and below 0.1 for strong FSK of any kind. */
  maxSpread: 0.125,
  noiseSpread: 0.21,
  /** Above the first, the signal does not change between two tones. A telegram of zeros stays below the second. */
  maxSteadiness: 0.8,
  pureTone: 0.975,
  /** 1 at 1500 Hz, 0.71 at either tone, and 0.4 where the phase jumps; 0 at 900 Hz. Speech and music mostly lie lower. */
  minCentredness: 0.25,
  /** Tried on either side of the nominal clock; together the three trials span ±0.6 %. */
  clockTrial: 0.004,
};

/** In blocks of 8 bits. */
export const BURST = {
  /** Before the gate's window. A weak telegram may open the gate only as it ends; one with clear bits opens it at once. */
  lead: 6,
  clearLead: 2,
  hang: 5,
  /** A lone telegram comes as one piece. */
  firstPiece: 15,
  /** A longer burst gives a piece every 67 ms, so that no call waits for its end. In endless data the wait grows to 440 ms. */
  nextPiece: { minBlocks: 10, maxBlocks: 66, shareOfAge: 0.4 },
  /** Holds four frames of 40 bits on one preamble. */
  overlap: 34,
};

/** A bit is clear from about 11 dB. Data has so many of those in a row, and so many changes of tone among them. */
export const CLEAR = { llr: 5, minBits: 20, minChanges: 5 };

/** The quick look for two tones that take turns. Row: CPU on speech. */
export const KEYING = {
  /** One tone's share of a bit, and its lead over the other: 0.4 to 0.7 in a clean bit. */
  share: 0.8,
  contrast: 0.3,
  /** A low note looks like either tone at its crests, so a bit must have this share of a level that follows at this rate. */
  levelShare: 0.75,
  levelPull: 0.2,
  maxGapBits: 4,
  maxChangeBits: 1.5,
};

export const HEADER = {
  /** The share of the energy that a header must explain to be worth a closer look. It has 0.69 at 6 dB. */
  minMatch: 0.42,
  /** Its match pins the timing at its last changes of tone, this many symbols before its end. */
  anchorSymbols: 4,
  /** In radians a bit: tones 4.5 % off, past which no header is found. */
  maxDrift: 0.35,
  /** Over the header's length: the radians a bit by which its drift may differ from the frame's. */
  driftError: 1.7,
};

/** Row: FMS, many zeros. */
export const CLOCK_SEARCH = {
  /** Relative errors of the tones' middle, the bit rate and the tones' distance, and how many are tried to each side. */
  step: { tuning: 0.001, rate: 0.0055, spread: 0.033 },
  steps: { tuning: 12, rate: 10, spread: 3 },
  /** Below this, in dB, a frame on an odd clock could not fit well enough to be believed. */
  minSnrDb: 3,
  /** A trial with less than this share of the best one's strength cannot be refined to match it. */
  minCoarseShare: 0.93,
  /** Another clock is kept while a correction and a safe lead could make up for its cost. */
  maxBehind: 24,
};

/** Most transmitters are exact, and noise should not talk us out of that. Penalties are shares of a clock's strength. */
export const CLOCK_PRIOR = {
  /** A crystal, and what noise does to the measurement, stay within these. The tones' distance shows less. */
  usualError: 0.0021,
  usualSpreadError: 0.01,
  perTuning: 3,
  maxForTuning: 0.036,
  /** For each of: a bit rate of its own, a distance of its own, and a tuning that was fitted to the frame. */
  odd: 0.015,
  /** Above this S/N, as a ratio, the penalties shrink. Test: fast bits and low tones. */
  fullUpToSnr: 5,
  minWeight: 0.2,
};

/** In multiples of the frame's noise power: that around a symbol, and a symbol's shortfall, that mean a click. Row: ZVEI, field. */
export const CLICKS = { nearby: 2, shortfall: 16 };

/** Row: FMS, FM link. */
export const NOISE_MODEL = {
  /** Three taps follow a tilt between the two tones. Each ridge keeps its filter from trusting a band with nothing in it. */
  channel: { taps: 3, ridge: 0.003 },
  whitener: { taps: 3, ridge: 0.2 },
  /** The noise's level is taken within so many samples. Even noise stays below `loud` times its usual level. */
  level: { reach: 12, loud: 1.5 },
  /** Where FM gets loud the signal fades too, by about this power of the excess. Test: a click on a bit edge. */
  fadeExponent: 1.3,
  /** Noise hardly ever leaves three symbols with less of the amplitude. Test: sendings with gaps are not pieced together. */
  quiet: 0.5,
  /** Of Student's t, from clicks to plain hiss. The samples of a click are not independent, so heavy tails are trusted less. */
  freedom: { min: 3, max: 40, halfTrust: 2 },
};

export const VERDICT = {
  /** Flipping symbols may cost this much; past that, it is some other word. */
  maxCost: 8,
  /** Only the header shows where a frame lies, so not even a click excuses more than this in it. */
  maxHeaderCost: 15,
  /** The chance of another word that is put up with. */
  maxDoubt: 0.0005,
  /** Each corrected symbol changes what the noise seems to be, and with that the LLRs. Row: FMS, FM link. */
  maxRounds: 3,
  /**
   * The share of a frame's energy that its ideal waveform must explain: 0.8 at 6 dB, 0.72 at 4 dB. This, and not the few
   * check bits, keeps noise and speech out. The more a clock may bend, the better it fits what is no frame.
   */
  minFit: { usual: 0.69, otherRate: 0.76, otherTones: 0.88 },
  /** Tones that are further off than this share may be those of another system. */
  maxNearTuning: 0.014,
  /** The same at the changes of tone alone. Test: slow data of another system. */
  minFitAtChanges: 0.5,
  /** The LLRs of a frame that fits loosely are too sure, and the more so the more they scatter. Row: FMS, white noise. */
  loose: { belowFit: 0.8, maxTrust: 0.82, maxScatter: 2, tailPower: 1.5 },
  /** The last symbols are missing below this share of the level, unless noise explains that. Row: FMS, hard field. */
  tail: { symbols: 2, share: 0.3, deviations: 3.5 },
};

export const REPEATS = {
  maxKept: 8,
  maxAgeS: 10,
  /** The log-odds from which two sendings are different telegrams. Row: FMS, sent twice. */
  maxConflict: 8,
  /** One sending alone must bear the result out at this cost: what 7 check bits make up for. Row: FMS, hard field. */
  maxCost: 9,
};

/** Soft bits from the tones' energies. */
export const BITS = {
  /** The price of moving the bit clock by one sample, where a clean bit earns 1. */
  slipPenalty: 0.5,
  /** Level and noise are taken from the purest so many bits. A tone that is steady for longer counts half. */
  referenceBits: 40,
  steadyBits: 16,
  /** A bit is signal within these multiples of the usual energy, and with this purity. De-emphasis alone makes 2.3. */
  present: { min: 0.2, max: 4, purity: 0.45 },
  /** Of the level. It keeps a clean signal's LLRs finite. */
  minNoise: 0.002,
};

/** What the phase adds to those bits, where the transmitter keeps it. Row: ZVEI with no profile. */
export const PHASE_AID = {
  /** In dB. A weaker burst is left to the coherent receiver. */
  minSnrDb: 9,
  /** The timing metric blurs at a burst's ends, and the clock must not wander there. */
  slipPenalty: 3,
  /** Bits to either side that give the timing and the phase; few enough to follow tones 1 % off. */
  timingReachBits: 6,
  reachBits: 7,
  /** The phase must agree with this share of the bits that are `clearLlr` sure. It can only put those in doubt. */
  minAgreement: 0.96,
  clearLlr: 4,
  /** Tones that are this clear count for more than the phase, which may have slipped. */
  undoubtedLlr: 25,
  /** In comparing two readings, a bit counts as no clearer than this. */
  maxCountedLlr: 15,
  /** Its reference is short, so the phase is taken to have this variance at least. */
  minVariance: 0.03,
  /** The symbols' fit times the purity that its clock leaves. Jumps in phase give 0.55. Noise takes off `perNoise` over the S/N. */
  minFit: { clean: 0.75, perNoise: 3 },
};

/** Frames from those bits, with no waveform to fall back on. Row: FMS, odd transmitters. */
export const NONCOHERENT = {
  /** About 10.5 dB. Noise gives 1. */
  minMeanLlr: 6,
  /** A bit with less than this share of the mean has no signal, and the clock may have slipped there. */
  erasedShare: 0.01,
  /** The LLRs are scaled by this, or by less where their variance exceeds `maxScatter` times their mean. */
  maxTrust: 0.8,
  maxScatter: 4,
  /** A slip of the clock makes wrong bits that look sure, so only bits that are plainly weak may be flipped. */
  maxCost: 1.5,
  maxWanderSamples: 4.5,
  /** A flawless reading ranks like a coherent one that fits this well. */
  flawlessQuality: 0.96,
};

/** So many clear bits on both sides of a frame put it inside other data. Row: MPT 1327, for a day. */
export const SURROUNDING = { bits: 24, llr: 4, share: 0.8 };

/** What deserves a rejection: a burst with so many bits this clear, or a faulty reading that fits this well. */
export const REPORTED = { bits: 40, llr: 12, minQuality: 0.6 };
