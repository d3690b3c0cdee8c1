import { type Label, LabelledError } from "../../base/labels.js";
import { best } from "../../base/statistics.js";
import { type Bits, bitsToDigits, DIGIT_ORDERS } from "../../coding/bits.js";
import { AffineSpace, solveAffineCode } from "./affine-code.js";
import { type FrameProfile, ZveiFraming } from "./profile.js";
import { bodiesByHeader, searchProfile, solveCrc, TELEGRAMS_WANTED } from "./profile-search.js";
import { Repeats } from "./repeats.js";
import { DATA_BITS, provenOrder } from "./telegram.js";

/** Different bursts kept as evidence; the oldest goes first. The least telling code needs about 50. */
export const MAX_BURSTS = 128;
/** Each is searched for in every burst. Past this, further networks stay unverified. */
export const MAX_PROFILES = 8;
/** An order must have this many times the votes of the other; VDEW data need not be decimal. */
const ORDER_MAJORITY = 3;

export interface LearnerState {
  profile?: FrameProfile;
  others?: FrameProfile[];
  bursts: Bits[];
}

const headerOf = ({ preamble, sync }: FrameProfile): Bits => preamble + sync;

/** Works out a frame profile for each network, which its sync word tells from the others. None is ever given up. */
export class ProfileLearner {
  /** The first that was found. */
  profile: FrameProfile | undefined;
  others: readonly FrameProfile[];
  /** Different telegrams heard of a network that has no profile yet, and a guess at how many more a profile will take. */
  heard = 0;
  needed = TELEGRAMS_WANTED;
  private bursts: Bits[];
  private readonly repeats = new Repeats();
  /** The sync words of profiles whose check code is the simplest of several that fit. */
  private readonly tied = new Set<Bits>();
  private readonly settled = new Set<Bits>();

  /** `knownNumber` is the last 3 to 8 digits of any telegram on the air; it settles the bit order. */
  constructor(
    state: LearnerState = { bursts: [] },
    private readonly knownNumber = "",
  ) {
    if (!/^([0-9A-F]{3,8})?$/i.test(knownNumber)) {
      throw new LabelledError(
        `a known call number has 3 to 8 digits, and "${knownNumber}" has not`,
        `eine bekannte Rufnummer hat 3 bis 8 Stellen, anders als „${knownNumber}“`,
      );
    }
    this.profile = state.profile;
    this.others = state.others ?? [];
    this.bursts = state.bursts.slice(-MAX_BURSTS);
    this.think();
  }

  get state(): LearnerState {
    return {
      profile: this.profile,
      ...(this.others.length > 0 && { others: [...this.others] }),
      bursts: [...this.bursts],
    };
  }

  /** Takes a burst from the start of its preamble. Returns whether `state` changed. */
  observe(bits: Bits): boolean {
    const before = this.all;
    const own = before.find((profile) => bits.includes(headerOf(profile)));
    const isComplete = own
      ? own.digitOrder !== "undecided" && own.check.kind === "crc" && !this.tied.has(own.sync)
      : before.length >= MAX_PROFILES;
    if (isComplete || this.bursts.includes(bits)) return false;
    this.bursts = [...this.bursts, bits].slice(-MAX_BURSTS);
    this.think();
    return !own || this.all.some((profile, n) => profile !== before[n]);
  }

  observeWeak(soft: readonly number[]): boolean {
    const bits = this.repeats.add(soft);
    return bits !== undefined && this.observe(bits);
  }

  /** The profile that the most telegrams on record fit. */
  get bestHeard(): FrameProfile | undefined {
    return best(this.all, (profile) => this.bursts.filter((bits) => bits.includes(headerOf(profile))).length);
  }

  /** What is known and what is missing, in plain words. */
  get progress(): Label {
    const { profile, heard, needed } = this;
    if (!profile) {
      return {
        en: `${heard} different telegram${heard === 1 ? "" : "s"} heard, about ${needed} more needed`,
        de: `${heard} verschiedene Telegramme gehört, etwa ${needed} weitere nötig`,
      };
    }
    if (profile.digitOrder === "undecided") {
      return {
        en: "profile found, but the digits heard fit both bit orders: give one known call number to decide",
        de: "Profil gefunden, doch die Ziffern passen zu beiden Bitfolgen: eine bekannte Rufnummer entscheidet",
      };
    }
    if (profile.check.kind === "affine") {
      return {
        en: "profile found; its check is no CRC, so telegrams unlike those heard so far stay unverified",
        de: "Profil gefunden; die Prüfung ist kein CRC, neuartige Telegramme bleiben daher ungeprüft",
      };
    }
    if (this.tied.has(profile.sync)) {
      return {
        en: "profile found; a second check code fits these telegrams too, and more of them will decide",
        de: "Profil gefunden; ein zweiter Prüfcode passt ebenfalls, weitere Telegramme entscheiden",
      };
    }
    const { length } = this.others;
    if (length > 0)
      return { en: `profiles of ${length + 1} networks found`, de: `Profile von ${length + 1} Netzen gefunden` };
    return { en: "profile complete", de: "Profil vollständig" };
  }

  private get all(): FrameProfile[] {
    return this.profile ? [this.profile, ...this.others] : [];
  }

  private think(): void {
    const known = this.all;
    const { profile, heard, needed } = searchProfile(
      this.bursts.filter((bits) => !known.some((each) => bits.includes(headerOf(each)))),
    );
    Object.assign(this, profile && known.length > 0 ? { heard: 0, needed: TELEGRAMS_WANTED } : { heard, needed });
    const bodies = bodiesByHeader(this.bursts);
    [this.profile, ...this.others] = (profile ? [...known, profile] : known).map((each) => {
      const words = [...new Set(bodies.get(headerOf(each)))];
      return this.withDigitOrder(withWiderCode(this.withLikeliestCrc(each, words), words), words);
    });
  }

  private withLikeliestCrc(profile: FrameProfile, words: Bits[]): FrameProfile {
    const isSettled = this.settled.has(profile.sync) || profile.check.kind !== "crc";
    const solution = isSettled ? undefined : solveCrc(words);
    const wasTied = this.tied.delete(profile.sync);
    (solution?.isTied ? this.tied : this.settled).add(profile.sync);
    const isOverruled = wasTied && solution && JSON.stringify(solution.check) !== JSON.stringify(profile.check);
    return isOverruled ? { ...profile, check: solution.check } : profile;
  }

  private withDigitOrder(profile: FrameProfile, words: Bits[]): FrameProfile {
    if (profile.digitOrder !== "undecided") return profile;
    const framing = new ZveiFraming(profile);
    const checked = words
      .filter((word) => word.endsWith(framing.checkBits(word.slice(0, DATA_BITS))))
      .map((word) => word.slice(0, DATA_BITS));
    const known = this.knownNumber.toUpperCase();
    const votes = DIGIT_ORDERS.map((order) => checked.filter((data) => provenOrder(data) === order).length);
    const byDigits = DIGIT_ORDERS.filter((_, i) => votes[i] > ORDER_MAJORITY * votes[1 - i]);
    const byNumber = DIGIT_ORDERS.filter(
      (order) => known && checked.some((data) => bitsToDigits(data, order).endsWith(known)),
    );
    const decided = [byDigits, byNumber].find((orders) => orders.length === 1);
    return decided ? { ...profile, digitOrder: decided[0] } : profile;
  }
}

/** An affine code grows as more kinds of telegram are heard, but never contradicts what it knew. */
function withWiderCode(profile: FrameProfile, words: Bits[]): FrameProfile {
  const { check } = profile;
  if (check.kind !== "affine") return profile;
  const { code } = solveAffineCode([...new Set([...check.words, ...words])]);
  if (!code || code.words.length <= check.words.length) return profile;
  const space = new AffineSpace(code.words);
  const agrees = check.words.map((word) => space.reduce(word)).every((rest) => rest.data === 0 && rest.check === 0);
  return agrees ? { ...profile, check: code } : profile;
}
