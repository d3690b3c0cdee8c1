// The hand-set numbers of the tones modem. Log-odds are natural logarithms, and times are in tones unless a name says
// otherwise. "Row" names the row of the corpus, or the test, that gets worse without it; see docs/signal-processing.md.

/** One trade of time against pitch for the tracker. */
export interface Resolution {
  /** In samples: the window, and the step from one to the next. */
  frame: number;
  hop: number;
  /** While nothing changes, only one frame in so many is measured. */
  idleHops: number;
  /** The strongest so many lines of each band are followed. */
  maxLines: number;
  /** How far a line may lie from its track's pitch. */
  reachHz: number;
  /** A track outlasts so many frames without its line. */
  maxMisses: number;
  /** The same where noise cannot be the cause: from the E/N0 `TRACK.clearSnr` on. */
  maxMissesWhenClear?: number;
  /** The width in which the noise floor is estimated: well over a line's own. With none, all but the strongest line is noise. */
  bandHz?: number;
  /** The E/N0 of a line within one frame. */
  minSnr?: number;
  /** The E/N0 that ends idling, where noise passes `minSnr` too often. */
  wakeSnr?: number;
}

export const RESOLUTIONS = {
  /** 13 ms fit inside the shortest tone of a sequence. Only clear tones are wanted, to tell a wrong setting. */
  fast: { frame: 128, hop: 48, idleHops: 9, maxLines: 1, reachHz: 20, maxMisses: 1, minSnr: 50 },
  /** 27 ms part the rows of a keypad, and see a pause of 20 ms. */
  keys: { frame: 256, hop: 48, idleHops: 4, wakeSnr: 9, maxLines: 1, reachHz: 20, maxMisses: 2, bandHz: 1100 },
  /** 53 ms, for beeps of 150 ms and more. */
  pulses: { frame: 512, hop: 256, idleHops: 6, maxLines: 1, reachHz: 20, maxMisses: 1, bandHz: 600, minSnr: 8 },
  /** 213 ms part the tones of a paging plan. A pause of 200 ms parts two pages. */
  steady: {
    frame: 2048,
    hop: 512,
    idleHops: 1,
    maxLines: 6,
    reachHz: 4,
    maxMisses: 5,
    maxMissesWhenClear: 2,
    bandHz: 300,
    minSnr: 6,
  },
} satisfies Record<string, Resolution>;

export const TRACK = {
  /** A line whose power is this far from its track's, either way, is another tone: an echo, or the next beep. */
  levelStep: 6,
  clearSnr: 200,
  /** A Hann window puts side lobes of -31 dB beside each line, within so many steps of its resolution. */
  sideLobe: { power: 1 / 500, cells: 4 },
  /** A tone that has lasted so many frames counts as no change, so that the tracker may idle again. */
  settledFrames: 25,
  /** A new line ends idling if the next frame has it within this share of `reachHz`. Speech and data move more. */
  holds: 0.3,
  /** At a change it goes back so many idle steps, since the looks before may have fallen between two tones. */
  lookBack: 3,
  /** A longer track is followed, and no longer measured. At any resolution, this is longer than its tones. */
  maxFrames: 320,
};

export const INSPECTION = {
  /** Side lobes fall below -40 dB within `ownCells` steps of the resolution. */
  shape: { taper: 0.6, bandHz: 300 },
  ownCells: 4,
  /** A long tone is looked at in so many windows at most. */
  maxWindows: 8,
  /** The voice band. Hum and CTCSS lie below it. */
  lowHz: 270,
  highHz: 3300,
  /** In a spectrum of noise, the highest line has about this many times the mean. */
  noisePeak: 6,
};

/** Tones that follow each other are compared with all that sounds in this band. Hum and CTCSS lie below it. */
export const BAND = { lowHz: 500, highHz: 3120, belowLowestTone: 0.9 };
/** A tone up to this many tolerances off is still looked at, since measuring adds to its error. */
export const SEARCH_SLACK = 1.4;
/** Only what exceeds this many times its power of one tone earlier is new. That leaves out whistles and echoes. */
export const GROWTH = 1.3;
/** Nearly rectangular, and so nearly the matched filter of a tone. */
export const TONE_WINDOW = { taper: 0.2, bandHz: 300 };

export const ONSET = {
  framesPerTone: 4,
  /** A frame fits inside the shortest tone that a standard allows. */
  frameTones: 0.76,
  /** The highest peak of noise reaches this many times the mean of what is new, in one frame of ten. */
  noisePeak: 14.5,
  /** The evidence against noise from which an onset's time and pitch are no accident. */
  sure: 20,
  /** Log-odds of a peak that equals the strongest outside the table, and what each factor e adds. Row: CPU on music. */
  overRival: 1.5,
  /** Most transmitters are within this share of the tolerance. Others lose those first log-odds. Test: a clipped first tone. */
  inTune: 0.4,
  /** Over the bins this far to each side, so that a tone's own splash is no onset. Test: a clipped first tone. */
  prominence: { min: 5, near: 2, far: 9 },
  maxEvidence: 4,
  /** The next frame shows the same tone within so many bins. If it is this much stronger, the onset moves there. */
  sameTone: { bins: 1.5, growth: 1.15 },
};

/** Log-odds in stringing onsets together. */
export const CANDIDATE = {
  /** For each onset, so that a row of doubtful ones never adds up. */
  onsetCost: 0.5,
  /** For a step that is no tone's length: a pause, a lost tone or a long one. */
  irregularCost: 2.5,
  /** A blip with this share of the tone before must not keep the call waiting. Test: a call is out within 200 ms. */
  faint: { cost: 3.5, power: 1 / 500, powerInNoise: 0.15 },
  /** How far the frames may shorten and lengthen a step, in hops. */
  stepError: { early: 0.7, late: 1.5 },
  /** Two onsets within this share of their frequency are one tone. */
  samePitch: 0.015,
  /** It is read only with this much evidence for each of up to `tones` tones, and with so many onsets. */
  enough: { evidence: 1.5, tones: 4, onsets: 3 },
  /** A tone shows as an onset within this much of its length. */
  showsAfter: 0.3,
  /** A longer one is read in parts that overlap by half, which is more than the longest telegram. */
  maxTones: 64,
};

/** Rough log-odds that onsets share a tuning and a grid. Row: CPU on music and speech. */
export const SCREENING = {
  /** What an onset earns beside half its evidence, and the most that pitch or timing take away again. */
  perOnset: 2,
  /** The usual errors: of pitch within a call and of its tuning, as shares, and of an onset's time. */
  usual: { pitch: 0.003, tuning: 0.005, time: 0.25 },
  /** The onsets around one that are held against it. */
  reach: { before: 2.5, after: 4.5 },
  /** For each tone that surely has an onset. It is less than the weakest calls of the benchmarks reach. */
  needed: 1.6,
  periodStep: 0.1,
};

/** Row: five-tone, white noise. */
export const TIMING = {
  periodStep: 0.02,
  /** Periods a little beyond the table's are tried too, so that such a call is turned down for its timing. */
  periodMargin: 1.1,
  /** Most transmitters keep the nominal period, so another must fit each pair of onsets this much better. */
  nominalLead: { sure: 0.5, unsure: 0.85 },
  /** For a pair of onsets with a grid line between them that has none, since a finer grid would fit any. */
  skipCost: 0.3,
  /** Onsets this near share a grid, unless they lie further than `sameGrid` off it. */
  reach: 4.5,
  sameGrid: 1 / 3,
};

export const EDGE = {
  stepsPerTone: 14,
  /** Long enough to shut out the next tone of a table, and hardly longer than a tone. */
  filter: { ms: 25, maxTones: 1.1 },
  /** An edge is where the envelope is at this share of its peak, which noise and echoes lift. */
  level: 0.42,
  /** A dip of less than so many steps does not end a tone. */
  maxDip: 3,
};

export const SLOT = {
  /** The longest that is measured, and the part that must have arrived. */
  maxTones: 1.2,
  arrived: 0.85,
  /** Up to this many times the floor, a bin's content is taken for noise. */
  noiseReach: 3,
  /** The floor of one band is too rough to use unless it is this far above its neighbours'. Row: white noise. */
  floorError: 1.4,
  /** Of all that is new in a slot: less is left out. */
  minShare: 0.005,
  /** Beside a tone of the table, one with less than this of its share is no alternative. */
  negligible: 0.04,
  /** A tone goes on in another slot that has this share of its power. */
  holds: 0.3,
  /** An echo has at most this share of its tone's amplitude, and comes so many tones later. Row: five-tone, field. */
  echo: { maxAmplitude: 0.62, lags: [2, 3], minTrace: 0.1 },
  /** A harmonic lies within this share of a multiple of its tone. Row: CCIR, field. */
  harmonicError: 0.008,
  /** A chord's other note has this share of a tone, lies this far off, and has its edges within `edges`. */
  chord: { share: 0.25, interval: 0.1, edges: 0.12 },
};

/** How a tone of a call is distributed, and how other sound is. */
export const TONE_MODEL = {
  /** Other sound is spread evenly over these: the share of a frequency between two tones of a table, dB, and tones. */
  chance: { pitch: 0.08, levelDb: 30, time: 0.7 },
  /** How closely a clean tone can be measured, in the same units. */
  precision: { pitch: 0.0007, levelDb: 1.5, time: 0.03 },
  /** The same at an E/N0 of 1: in steps of the resolution, dB, and tones. They fall with the root of E/N0. */
  inNoise: { pitch: 0.5, levelDb: 6, time: 0.25 },
  /** What the tones beside it and the window add to the error of a pitch, in steps of the resolution. */
  pitchFloor: 0.07,
  /** With this share of its slot, or this E/N0, a component is as likely to be a tone as not. */
  even: { share: 0.4, snr: 11 },
  /** Log-odds for each factor e in its share. */
  perShare: 2.5,
  /** A first tone that is clipped or stretched: its log-odds, the least of its slot that it fills, and the gap after it. */
  oddFirst: { prior: -1.5, minCover: 0.23, coverError: 0.04, gap: 0.15 },
  /** A codec moves edges by up to this much, and music by more. */
  maxJitter: 0.3,
};

/** The log-odds of other ways to explain a sequence, before its audio is looked at. */
export const PRIOR = {
  /** A chance row in all that a channel carries is this likely, and once more for each tone. */
  chanceRow: 5.5,
  /** Level and timing seldom give a tone more, so pitch and prominence tell whether its edges are worth measuring. */
  levelAndTiming: 1.5,
  rareTone: -3,
  /** That a slot's tone cannot be seen at all: inside a sequence, and at its end. Row: other lengths. */
  unseen: { inside: -7, atEnd: -4.5 },
  /** That noise hides further tones. One below `snr` is not seen. Row: five-tone, sent neighbours. */
  drowned: { prior: -1.3, snr: 6 },
  /** A longer run; what two further tones gain by agreeing; and a run that has lost the very next tone. */
  longerRun: -3.5,
  twoMore: 3,
  lostTone: -3,
  /** The most that a component counts against a call when it is a beep or an echo. Row: CCIR, field. */
  explained: -3,
  otherTiming: -7,
  /** For a call beyond whose outer tone there is less than this share of its power. Row: five-tone, FM link. */
  quiet: { power: 1 / 100, gain: 2 },
  /** For music: a melody, each tone in a chord, and the weight of a further note in step. Row: no call of three tones. */
  melody: -7,
  chord: 2.5,
  noteWeight: 0.6,
};

/** The search for two faint sendings. Levels are in units of the noise. Row: five-tone, sent twice. */
export const REPEAT_SEARCH = {
  /** From the start of one sending to that of the next. A fire service's alarm takes about a second. */
  maxLagS: 4,
  /** After a row: time for the slots beside it, for a better row, and for the usual reading to come first. */
  wait: 3.5,
  /** After a tone that stands far out of the noise, nothing is looked at for so long. */
  quietAfter: 5,
  /** The noise at each tone is a mean over so many frames, none of which counts for more than `limit` times that. */
  floor: { frames: 128, limit: 4 },
  /** For each tone of a row, and of the weaker of two rows. Noise alone gets to `min` a dozen times a minute. */
  level: { min: 3.8, max: 60, inBoth: 2.2 },
  /** In steady noise the other tones are within this factor of their floors, but for this share of the latest frames. */
  steady: { factor: 2, frames: 48, share: 0.2 },
  /** In frames. */
  timingReach: 3,
};

/** Two sendings are read only in plain noise, where the likelihoods are exact. */
export const REPEAT_COMBINER = {
  /** The most that all other readings together may weigh. */
  maxDoubt: 0.002,
  /** Noise has so many places to try. The others are log-odds as in `PRIOR`. */
  prior: { noise: 32, anyDigit: -2.4, noTone: -1, oneMore: -3, twoMore: -1, secondTone: -11, otherCall: -4 },
  tuningSteps: 8,
  /** The E/N0 below which a sending is absent, and the sum of both below which a slot cannot be read. */
  minSnr: 4,
  minPeak: 14,
};
