import type { Label } from "../../base/labels.js";
import { type Bits, bitsToDigits, DIGIT_ORDERS } from "../../coding/bits.js";
import { AffineSpace, solveAffineCode } from "./affine-code.js";
import { type FrameProfile, ZveiFraming } from "./profile.js";
import { bodiesByHeader, searchProfile, TELEGRAMS_WANTED } from "./profile-search.js";
import { DATA_BITS, provenOrder } from "./telegram.js";

/** Different bursts kept as evidence; the oldest goes first. The least telling code needs about 50. */
export const MAX_BURSTS = 128;
/** An order must have this many times the votes of the other; VDEW data need not be decimal. */
const ORDER_MAJORITY = 3;

export interface LearnerState {
  profile?: FrameProfile;
  bursts: Bits[];
}

/** Works out a network's frame profile from its telegrams. Once found, a profile is only ever completed. */
export class ProfileLearner {
  profile: FrameProfile | undefined;
  /** Different telegrams heard, and a guess at how many more a profile will take. */
  heard = 0;
  needed = TELEGRAMS_WANTED;
  private bursts: Bits[];

  /** `knownNumber` is the last 3 to 8 digits of any telegram on the air; it settles the bit order. */
  constructor(
    state: LearnerState = { bursts: [] },
    private readonly knownNumber = "",
  ) {
    if (!/^([0-9A-F]{3,8})?$/i.test(knownNumber)) {
      throw new Error(`a known call number has 3 to 8 digits, and "${knownNumber}" has not`);
    }
    this.profile = state.profile;
    this.bursts = state.bursts.slice(-MAX_BURSTS);
    this.think();
  }

  get state(): LearnerState {
    return { profile: this.profile, bursts: [...this.bursts] };
  }

  /** Takes a burst from the start of its preamble. Returns whether `state` changed. */
  observe(bits: Bits): boolean {
    const { profile } = this;
    const complete = profile && profile.digitOrder !== "undecided" && profile.check.kind === "crc";
    if (complete || this.bursts.includes(bits)) return false;
    if (profile && !bits.includes(profile.preamble + profile.sync)) return false;
    this.bursts = [...this.bursts, bits].slice(-MAX_BURSTS);
    this.think();
    return !profile || profile !== this.profile;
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
    return { en: "profile complete", de: "Profil vollständig" };
  }

  private think(): void {
    if (!this.profile) ({ profile: this.profile, heard: this.heard, needed: this.needed } = searchProfile(this.bursts));
    if (!this.profile) return;
    const words = [...new Set(bodiesByHeader(this.bursts).get(this.profile.preamble + this.profile.sync))];
    this.profile = this.withDigitOrder(withWiderCode(this.profile, words), words);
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
