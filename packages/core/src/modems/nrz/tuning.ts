// The hand-set numbers of the NRZ modem. Log-likelihood ratios are natural logarithms, and an S/N is Eb/N0 as a power
// ratio. "Row" names the row of the corpus, or the test, that gets worse without it; see docs/signal-processing.md.

/** Searches step through a symbol in so many phases. */
export const PHASES = 4;
/** A software transmitter that rounds its symbols to whole samples is off by up to this share. */
export const MAX_CLOCK_ERROR = 0.035;
/** The weight that the past keeps in a channel's fit with each new word. */
export const MEMORY = 0.9;

export const SYNC = {
  /** Hard decisions with up to this share of errors pick the places that are worth a closer look. */
  maxHardErrors: 1 / 6,
  /** Of the symbols with the sync word, and of those before it with a preamble. */
  minCorrelation: 0.72,
  minPreambleCorrelation: 0.6,
  /** With no preamble before it, a sync word has to be too good to be a piece of a message. */
  minBareCorrelation: 0.85,
};

/** Row: POCSAG, field. */
export const PREAMBLE = {
  blockSymbols: 16,
  /** While there is no tone, only one block in so many is looked at. */
  idleStride: 4,
  /** The share of a block's changes that the tone explains. Noise reaches it once in 130. */
  minCoherence: 0.5,
  minBlocks: 6,
  keptBlocks: 32,
};

export const EQUALIZER = {
  /** How fast each running mean of the past symbols forgets. Together they can draw the droop of any sound card. */
  droopRates: [1 / 3, 1 / 12, 1 / 60],
  /** The expected size of a feedback tap, against the symbol. It keeps noise from being learned as droop. */
  expectedTap: 0.25,
  /** The noise's variance over the squared amplitude: before the first fit, and at least. */
  noise: { atFirst: 0.1, min: 0.001 },
};

/** The share of a timing error that is taken out at each edge. It grows as the noise's deviation falls. */
export const TIMING_GAIN = { overDeviation: 0.018, min: 0.04, max: 0.25 };

/** A symbol so far beyond the outer levels holds the clock for so many symbols. Row: FLEX, field. */
export const CRASH = { margin: 0.3, deviations: 4, holdSymbols: 12 };

export const WORD = {
  /** No bit is trusted more, so that a click or a wrong bit in a strong signal can still be corrected. */
  maxLlr: 12,
  /** In sure bits: two are what the code is made to correct. */
  maxCorrection: 2.2,
  /** The share of a word's energy that its bits must explain. A real word has 0.8 at 3 dB. */
  minFit: { usual: 0.66, whenNoiseRose: 0.84, inFade: 0.5 },
  /** Over all other code words. A wrong address alarms the wrong people, so it needs more than three letters do. */
  minLead: { address: 6.2, message: 3.9 },
  /** Idle words are so much more common than any other that they get this head start. It also spares the trellis. */
  idlePrior: 9,
  /** Of the usual amplitude. Below it the carrier has gone, and the trellis is spared too. */
  minAmplitude: 0.55,
  /** In a signal with less noise than this, bits this far off were hit by a fade. Row: POCSAG, FM link. */
  fade: { maxNoise: 0.04, deviation: 0.4, maxBits: 8 },
  /** In symbols, for a word that is read out of turn. */
  timingTrials: [0, -0.15, 0.15, -0.3, 0.3],
};

/** The least fit of a sync word where one is due, and of a known word that is searched for, for each reader. */
export const SLICING = { minSyncFit: 0.35, minFitToFind: 0.64 };
export const MODELLING = {
  minSyncFit: 0.6,
  minFitToFind: 0.7,
  /** Half symbols of audio, and whole symbols, that a prediction looks back on. */
  pastHalves: 10,
  pastBits: 7,
  /** They keep a preamble, which shows one frequency only, from leaving the rest undefined. */
  ridge: { audio: 2e-5, bits: 0.03 },
  /** No radio follows the model more closely than this, in parts of a bit's energy. */
  minNoise: 5e-4,
  survivors: 24,
  /** Symbols around a preamble's end that are searched for the sync word's start, and those that give the variances. */
  edge: { before: 24, after: 20, context: 20 },
  /** In symbols from that edge. A later start wins within `nearlyAsGood`, since it sees more of a word's last bits. */
  startTrials: [2, 1, 0, -1, -2, -3, -4],
  nearlyAsGood: 1.15,
  /** In symbols: the offset at which the misfit is probed, and the largest step. Then the shares that are taken out. */
  timing: { probe: 0.08, maxStep: 0.15, pull: 0.7, ratePull: 0.15 },
};

/** Between the two readers. Row: POCSAG, hard field. */
export const CHOICE = {
  /** Two levels that are this clear need no model of the channel. */
  clearSnr: 100,
  /** The model has many more terms to fit, so it is tried only with this S/N, and with this many times the other's. */
  minModelSnr: 5,
  minAdvantage: 1.5,
  /** In the framer's score. A word or so is chance, and in plain noise the two levels are read better. */
  minLead: 3,
  /** Below this, two levels may have been lucky with their first words, if the model's S/N is `factor` times theirs. */
  lucky: { belowSnr: 25, factor: 3 },
};

/** Frames that are read in blocks. Row: FLEX, field. */
export const BLOCKS = {
  /** The weight that the past keeps with each block, and with the first after a change of rate. */
  memory: { usual: 0.7, atFirst: 0.5 },
  /** Once the blocks begin, the clock has been found, and a quick loop could only lose it. */
  maxTimingGain: 0.07,
  /** Decisions and equaliser improve each other so many times on a frame's first block. */
  firstRounds: 3,
  /** The inner levels are learned where more symbols lie on each than noise would put there. Row: FLEX from a stick. */
  inner: { minShare: 0.08, max: 0.7 },
  /** By the number of levels: a block with less noise than this has no wrong symbol, and learning from it only costs time. */
  easyNoise: { 2: 0.03, 4: 0.0033 },
  /** A block teaches the equaliser nothing where the noise has risen in more than this share of it. */
  maxNoisyShare: 0.25,
};
