import type { Label } from "../../base/labels.js";
import { squeeze } from "../../call/places.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import { FAMILIES, labelOfFamily, readShorthand } from "../protocols.js";
import { parsePattern } from "./pattern.js";

/** One thing that a pattern may have been meant as. */
export interface Reading {
  label: Label;
  /** Says it with no doubt left. */
  patterns: string;
}

const OR: Label = { en: "or", de: "oder" };

function familyOfPattern(text: string): string | undefined {
  try {
    return parsePattern(text).protocol;
  } catch {
    return undefined;
  }
}

/** Whether a person would write this with that protocol in mind. */
function isUsualFor(family: ProtocolDefinition, body: string): boolean {
  if (family.patterns.address) return !!family.patterns.address.isUsual?.(body);
  const { length } = body.split("-")[0].match(/\[[^\]]*\]|./g) ?? [];
  // Nobody leaves the start of an address open.
  const isAddress = length === family.patterns.addressLength && /^\w\w/.test(body) && !/^.?[xf]/.test(body);
  return length === family.bareLength || isAddress;
}

/** What else a pattern could mean, after what it does mean; empty where there is no doubt. */
export function readingsOf(text: string): Reading[] {
  const whole = squeeze(text);
  if (whole.includes(":") || readShorthand(whole)) return [];
  const taken = familyOfPattern(text);
  const words = text.trim().split(/\s+/);
  const others: Reading[] = [];
  if (words.length > 1 && words.every(familyOfPattern)) {
    others.push({
      label: { en: `${words.length} addresses`, de: `${words.length} Adressen` },
      patterns: words.join(", "),
    });
  }
  const readingAs = (family: ProtocolDefinition): Reading => ({
    label: labelOfFamily(family, OR),
    patterns: `${family.name}:${text.trim()}`,
  });
  for (const family of FAMILIES) {
    const isRival = family.name !== taken && isUsualFor(family, whole.split("/")[0]);
    if (isRival && familyOfPattern(`${family.name}:${whole}`)) others.push(readingAs(family));
  }
  return others.length === 0 ? [] : [...FAMILIES.filter(({ name }) => name === taken).map(readingAs), ...others];
}
