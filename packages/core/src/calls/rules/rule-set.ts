import { type Label, LabelledError } from "../../base/labels.js";
import { type LocalTime, localTime } from "../../base/local-time.js";
import { protocolNamed } from "../protocols.js";
import type { Call, CallRecord } from "../record.js";
import { isRoutine } from "../routine.js";
import { type Condition, compileConditions, type Facts } from "./conditions.js";
import { patternFor } from "./explain-pattern.js";
import { MAX_RULES, type Match, Matcher } from "./matcher.js";
import { type Pattern, parsePattern, splitPatterns } from "./pattern.js";
import { foldText } from "./words.js";

export interface Rule {
  name: string;
  /** One or more. A rule with conditions and no pattern looks at every call. */
  pattern: string;
  conditions?: Condition[];
  /** Left out, the call's protocol says which it is. */
  treatAs?: "alarm" | "routine";
}

export interface Verdict extends Match {
  /** Rules that match now, and may not once the text has come that the call announces. */
  undecided: number[];
  /** For the rules that overrule the protocol: whether the call is routine. */
  routine?: Map<number, boolean>;
}

interface Compiled {
  patterns: Pattern[];
  holds?(facts: Facts): boolean;
}

/** Throws for a rule that cannot be used. */
export function compileRule({ pattern, conditions = [], treatAs }: Rule): Compiled {
  if (treatAs && treatAs !== "alarm" && treatAs !== "routine")
    throw new LabelledError('"treatAs" is alarm or routine', "„treatAs“ ist alarm oder routine");
  const texts = splitPatterns(String(pattern ?? ""));
  const patterns = (texts.length === 0 && conditions.length === 0 ? [""] : texts).map(parsePattern);
  return { patterns, holds: conditions.length > 0 ? compileConditions(conditions) : undefined };
}

/** Matches calls against rules: their patterns, and then their conditions. */
export class RuleSet {
  private readonly matcher: Matcher;
  /** The rule of each of the matcher's patterns. */
  private readonly owners: number[] = [];
  private readonly patterns: Pattern[] = [];
  private readonly tests: Compiled["holds"][] = [];
  private readonly unaddressed: number[] = [];
  private readonly hasConditions: boolean;

  /** A rule that is reported to `onFault` keeps its index, and matches nothing. An empty zone is the machine's. */
  constructor(
    private readonly rules: readonly Rule[],
    onFault: (index: number, error: unknown) => void,
    public timeZone = "",
  ) {
    const all = this.patterns;
    rules.forEach((rule, index) => {
      try {
        const { patterns, holds } = compileRule(rule);
        if (all.length + patterns.length > MAX_RULES)
          throw new LabelledError(`more than ${MAX_RULES} patterns in all`, `insgesamt mehr als ${MAX_RULES} Muster`);
        this.tests[index] = holds;
        if (patterns.length === 0) this.unaddressed.push(index);
        for (const pattern of patterns) this.owners[all.push(pattern) - 1] = index;
      } catch (error) {
        onFault(index, error);
      }
    });
    this.matcher = new Matcher(all);
    this.hasConditions = this.tests.some(Boolean);
  }

  /** Hours go by the call's `time`, so one that was delivered late is judged as it was heard. */
  match(call: Call & Partial<CallRecord>, isListed = call.name !== undefined): Verdict {
    const { rules: hits, group } = this.matcher.match(call);
    const facts = this.factsOf(call, isListed);
    const unaddressed = protocolNamed(call.protocol)?.patterns.needsPattern?.(call) ? [] : this.unaddressed;
    const rules = [...new Set([...hits.map((hit) => this.owners[hit]), ...unaddressed])]
      .filter((index) => this.tests[index]?.(facts) ?? true)
      .sort((a, b) => a - b);
    const mayBeMuted = (index: number): boolean => !!this.rules[index].conditions?.some(({ kind }) => kind === "lacks");
    const undecided = textWaitOf(call) ? rules.filter(mayBeMuted) : [];
    const routine = this.overrulings(call, rules, hits);
    return { rules, group, undecided, ...(routine.size > 0 && { routine }) };
  }

  /** For each rule that has the call's address and does not match it, a condition that has failed. */
  obstacles(call: Call & Partial<CallRecord>, isListed = call.name !== undefined): [rule: number, Condition][] {
    // Most calls match nothing, and are not worth a second search.
    if (!this.hasConditions) return [];
    const facts = this.factsOf(call, isListed);
    const addressed = new Set(this.matcher.match(call).rules.map((hit) => this.owners[hit]));
    return [...addressed].flatMap((index): [number, Condition][] => {
      const { conditions = [] } = this.rules[index];
      const group = (one: Condition): Condition[] =>
        one.kind === "during" ? conditions.filter(({ kind }) => kind === "during") : [one];
      const failed = conditions.find((condition) => !compileConditions(group(condition))(facts));
      return failed ? [[index, failed]] : [];
    });
  }

  private factsOf(call: Call & Partial<CallRecord>, isListed: boolean): Facts {
    let time: LocalTime | undefined;
    return {
      call,
      texts: [call.text, call.otherText].flatMap((text) => (text === undefined ? [] : foldText(text))),
      source: call.source ?? "",
      isListed,
      time: () => {
        time ??= localTime(Date.parse(call.time ?? "") || Date.now(), this.timeZone);
        return time;
      },
    };
  }

  private overrulings(call: Call, rules: readonly number[], hits: readonly number[]): Map<number, boolean> {
    const picksKind = ({ protocol, places }: Pattern): boolean =>
      !!protocolNamed(protocol)?.patterns.picksKind?.(places);
    const picking = new Set(hits.filter((hit) => picksKind(this.patterns[hit])).map((hit) => this.owners[hit]));
    const usual = isRoutine({ ...call, routine: undefined });
    const verdicts = rules.map((index): [number, boolean] => {
      const treatAs = this.rules[index].treatAs || (picking.has(index) ? "alarm" : undefined);
      return [index, treatAs ? isRoutine({ ...call, routine: treatAs === "routine" }) : usual];
    });
    return new Map(verdicts.filter(([, routine]) => routine !== usual));
  }
}

/** The seconds within which this call's text may follow, in a call of its own. */
export const textWaitOf = (call: Call): number | undefined => protocolNamed(call.protocol)?.record.textWait?.(call);

/** The rules that a person may want for a call, the widest first. */
export function rulesFor(call: Call & { name?: string }): { label: Label; rule: Rule }[] {
  const protocol = protocolNamed(call.protocol);
  const scopes = protocol?.patterns.scopesFor?.(call) ?? [
    { label: { en: "every call to this address", de: "jeder Ruf an diese Adresse" }, pattern: patternFor(call) },
  ];
  return scopes.map(({ label, pattern, choices = {} }) => {
    const conditions = Object.entries(choices).map(
      ([key, choice]): Condition => ({ kind: "field", field: `${protocol?.name}.${key}`, choices: [choice] }),
    );
    return { label, rule: { name: call.name ?? call.address, pattern, ...(conditions.length > 0 && { conditions }) } };
  });
}
