import type { Language } from "../../base/labels.js";
import { inLanguage } from "../describe.js";
import { protocolNamed } from "../protocols.js";
import type { CallRecord } from "../record.js";
import { compileRule } from "../rules/rule-set.js";

type Addressed = Pick<CallRecord, "protocol" | "address" | "function" | "functionLabel">;

/** An address that was called, with its function where it has one. */
export interface Unit extends Addressed {
  /** Its name, or else that of its rule, or else its address. */
  label: string;
  /** Such as its siren. */
  note?: string;
  /** The rules that its calls have matched, which are the groups of members that it wakes. */
  rules?: string[];
}

/** As people write it: 23282, or 1000001B. */
export const unitCode = (unit: Addressed): string =>
  unit.address + (protocolNamed(unit.protocol)?.record.functionOf?.(unit) ?? "");

export const unitKey = (unit: Addressed): string =>
  `${protocolNamed(unit.protocol)?.basis?.name ?? unit.protocol}:${unitCode(unit)}`;

/** A rule with no name goes by its pattern, which is no name for a person. */
function nameOfRule(rule = ""): string | undefined {
  try {
    compileRule({ name: "", pattern: rule });
    return undefined;
  } catch {
    return rule || undefined;
  }
}

/** What these calls say beside their texts, each thing once. */
export function notesOf(calls: readonly CallRecord[], language: Language): string[] {
  const notes = calls.flatMap(
    (call) => protocolNamed(call.protocol)?.record.inWords?.(inLanguage(call, language), language)?.split(", ") ?? [],
  );
  return [...new Set(notes.filter(Boolean))];
}

export function unitsOf(calls: readonly CallRecord[], language: Language): Unit[] {
  const byUnit = new Map<string, CallRecord[]>();
  for (const call of calls) byUnit.set(unitKey(call), [...(byUnit.get(unitKey(call)) ?? []), call]);
  return [...byUnit.values()].map((own) => {
    const [{ protocol, address, rule, function: code, functionLabel }] = own;
    const note = notesOf(own, language).join(", ");
    const rules = [...new Set(own.flatMap((call) => call.memberGroups ?? call.rules ?? call.rule ?? []))];
    return {
      protocol,
      address,
      ...(code !== undefined && { function: code, functionLabel }),
      label: own.find(({ name }) => name)?.name ?? nameOfRule(rule) ?? address,
      ...(note && { note }),
      ...(rules.length > 0 && { rules }),
    };
  });
}
