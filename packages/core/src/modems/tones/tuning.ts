// The hand-set numbers of the tones modem.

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
  /** The width in which the noise floor is estimated: well over a line's own. */
  bandHz: number;
  /** The E/N0 of a line within one frame, or else the share of the frame that it must have to itself. */
  minSnr?: number;
  minShare?: number;
  /** The E/N0 that ends idling, where noise passes `minSnr` too often. */
  wakeSnr?: number;
}

export const RESOLUTIONS = {
  /** 13 ms fit inside the shortest tone of a sequence. Only clear tones are wanted, to tell a wrong setting. */
  fast: { frame: 128, hop: 48, idleHops: 9, maxLines: 1, reachHz: 20, maxMisses: 1, bandHz: 1100, minShare: 0.6 },
  /** 27 ms part the rows of a keypad, and see a pause of 20 ms. */
  keys: { frame: 256, hop: 48, idleHops: 4, wakeSnr: 9, maxLines: 1, reachHz: 20, maxMisses: 2, bandHz: 1100 },
  /** 53 ms, for beeps of 150 ms and more. */
  pulses: { frame: 512, hop: 256, idleHops: 6, maxLines: 1, reachHz: 20, maxMisses: 1, bandHz: 600, minSnr: 8 },
  /** 213 ms part the tones of a paging plan. Lost samples spoil five frames. */
  steady: { frame: 2048, hop: 512, idleHops: 1, maxLines: 6, reachHz: 4, maxMisses: 5, bandHz: 300, minSnr: 6 },
} satisfies Record<string, Resolution>;

export const TRACK = {
  /** A line whose power is this far from its track's, either way, is another tone: an echo, or the next beep. */
  levelStep: 6,
  /** A Hann window puts side lobes of -31 dB beside each line, within so many steps of its resolution. */
  sideLobe: { power: 1 / 500, cells: 4 },
  /** A tone that has lasted so many frames counts as no change, so that the tracker may idle again. */
  settledFrames: 25,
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
