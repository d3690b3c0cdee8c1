import { PROTOCOL_DEFINITIONS } from "../protocols.js";
import type { Rule } from "../rules/rule-set.js";
import type { Directory } from "./directory.js";

/** A rule for each name in a list, with all the addresses that have that name. */
export function rulesOfList({ entries }: Directory): Rule[] {
  const patterns = new Map<string, string[]>();
  for (const { protocol: listed, address, name } of entries) {
    // Where the list does not say, the address may. Otherwise its length does, as in any pattern.
    const possible = PROTOCOL_DEFINITIONS.filter(({ names }) => names.form.test(address));
    const protocol = listed ?? (possible.length === 1 ? possible[0].name : undefined);
    const hasLetter = PROTOCOL_DEFINITIONS.some(
      (each) => each.name === protocol && each.names.subaddress?.letters.includes(address.slice(-1)),
    );
    const written = (hasLetter ? address.replace(/.$/, "/$&") : address).toLowerCase();
    patterns.set(name, [...(patterns.get(name) ?? []), protocol ? `${protocol}:${written}` : written]);
  }
  return [...patterns].map(([name, own]) => ({ name, pattern: own.join(", ") }));
}
