import { parseOutgoing } from "../../encoder/call-text.js";
import { parsePattern, splitPatterns } from "./pattern.js";
import type { Rule } from "./rule-set.js";
import { itemsOf } from "./words.js";

/** 1 comes first, since 0 often calls a group. */
const DIGITS = [..."1234567890ABCDEF"];

function addressesFor(text: string): string[] {
  const { protocol, places, range } = parsePattern(text);
  const [written, suffix] = text.replace(/^[a-z][a-z\d-]*:/i, "").split("/");
  const picked = places.map((allowed) => DIGITS.find((digit) => (allowed >> Number.parseInt(digit, 16)) & 1)).join("");
  const digits = range ? String(range[0]).padStart(places.length, "0") : picked || written;
  const endings = suffix ? [suffix, /\w/.exec(suffix)?.[0]].map((each) => `/${each}`) : [];
  return [...endings, ""].map((ending) => `${protocol}:${digits}${ending}`);
}

/** A call for the encoder that has the rule's first address, and the words that the rule asks for. */
export function sampleCallFor({ pattern, conditions = [] }: Rule): string | undefined {
  const canBeSent = (text: string): boolean => {
    try {
      return !!parseOutgoing(text);
    } catch {
      return false;
    }
  };
  try {
    const words = conditions.flatMap((each) => (each.kind === "has" ? itemsOf(each.words).slice(0, 1) : []));
    const addresses = addressesFor(splitPatterns(pattern)[0]);
    const worded = words.length > 0 ? addresses.map((address) => `${address}:${words.join(" ")} Test`) : [];
    return [...worded, ...addresses].find(canBeSent);
  } catch {
    // A rule with no pattern, or a bad one, has no address to call.
    return undefined;
  }
}
