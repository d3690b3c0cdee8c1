import { createHash } from "node:crypto";
import { joinGroups, type Member, type MemberService, type Recipient } from "@selcall/core";
import type { Account } from "./account.js";
import type { NotifierSettings } from "./definition.js";

/** The id of the notifier's own topic, chat or account. */
export const OWN = "own";

/** A recipient, and how to reach them. */
export interface Person extends Recipient {
  /** It stays when an address is corrected, and gives none away. */
  id: string;
  /** Of a member. */
  name?: string;
  address: string;
}

export const shortDigest = (text: string, length: number): string =>
  createHash("sha256").update(text).digest("base64url").slice(0, length);

export function ownPerson({ service, ownAddress }: Account, { updates, functionLetters }: NotifierSettings): Person {
  const { callsOut, logsCalls, takesStatuses, takesData, takesLink, requestForSound } = service;
  return {
    id: OWN,
    address: ownAddress,
    updates,
    takesStatuses,
    announcements: requestForSound || takesLink ? "sound" : takesData ? "update" : undefined,
    ...(logsCalls && { wakesEach: "unit" }),
    ...(callsOut && { wakesEach: functionLetters ? "unit" : "address", takesAlarmsOnly: true }),
  };
}

/** Those who have an address at this service. A phone that stands in two rows rings once, under the first name. */
export function peopleOf(members: readonly Member[], own: Person, service: string): Person[] {
  const people = new Map<string, Person>();
  for (const { name, groups, [service as MemberService]: address } of members) {
    if (!address) continue;
    const first = people.get(address) ?? { ...own, id: shortDigest(name, 8), name, address, groups };
    people.set(address, { ...first, groups: joinGroups(first.groups ?? [], groups) });
  }
  return [...people.values()];
}
