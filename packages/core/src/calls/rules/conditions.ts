import { type Label, LabelledError, type Language } from "../../base/labels.js";
import type { LocalTime } from "../../base/local-time.js";
import type { FieldCondition, ProtocolTypes } from "../../call/protocol.js";
import { FAMILIES, familyOf, protocolNamed } from "../protocols.js";
import type { Call } from "../record.js";
import { compileHours, type Hours } from "./hours.js";
import { compileWords, foldText, itemsOf } from "./words.js";

export type Condition =
  | { kind: "has" | "lacks"; words: string; except?: string }
  | ({ kind: "during" | "outside" } & Hours)
  | { kind: "source"; names: string }
  | { kind: "listed" }
  /** `field` is a key of `FIELD_CONDITIONS`. */
  | { kind: "field"; field: string; choices: string[] };

/** A call, and what conditions ask about it. */
export interface Facts {
  call: Call;
  /** Folded: its text, and any other reading of that. */
  texts: string[];
  source: string;
  isListed: boolean;
  time(): LocalTime;
}

const WEEKDAY_LABELS = { en: "Sun Mon Tue Wed Thu Fri Sat".split(" "), de: "So Mo Di Mi Do Fr Sa".split(" ") };

type Test = (facts: Facts) => boolean;

export const CONDITION_LABELS = {
  has: { en: "text has", de: "Text enthält" },
  lacks: { en: "text lacks", de: "Text enthält nicht" },
  during: { en: "only on", de: "nur am" },
  outside: { en: "not on", de: "nicht am" },
  source: { en: "heard by", de: "gehört von" },
  listed: { en: "is in my name list", de: "steht in der Namensliste" },
} satisfies Record<Exclude<Condition["kind"], "field">, Label>;

/** The protocols' own, by "protocol.name". */
export const FIELD_CONDITIONS = new Map<string, FieldCondition<ProtocolTypes> & { family: string }>(
  FAMILIES.flatMap(({ name: family, patterns }) =>
    Object.entries(patterns.conditions ?? {}).map(
      ([key, condition]) => [`${family}.${key}`, { ...condition, family }] as const,
    ),
  ),
);

const MAX_CONDITIONS = 50;

/** As its row in the dialog begins. */
export function describeCondition(condition: Condition, language: Language): string {
  if (condition.kind === "field") return FIELD_CONDITIONS.get(condition.field)?.label[language] ?? condition.field;
  const label = CONDITION_LABELS[condition.kind][language];
  if ("words" in condition) return `${label} ${condition.words}`;
  if ("names" in condition) return `${label} ${condition.names}`;
  if (condition.kind === "listed") return label;
  const days = condition.days.map((day) => WEEKDAY_LABELS[language][day % 7]).join(", ");
  return [label, days, condition.from && `${condition.from}–${condition.to}`].filter(Boolean).join(" ");
}

function compileField(field: string, choices: readonly string[]): Test {
  const condition = FIELD_CONDITIONS.get(field);
  if (!condition) throw unknown(field);
  if (!choices?.length) throw new LabelledError("nothing is chosen", "nichts ist gewählt");
  return ({ call }) => {
    const protocol = protocolNamed(call.protocol);
    return (
      !!protocol && familyOf(protocol).name === condition.family && choices.includes(condition.choiceOf(call) ?? "")
    );
  };
}

function unknown(kind: string): LabelledError {
  return new LabelledError(`"${kind}" is no condition`, `„${kind}“ ist keine Bedingung`);
}

function compileOne(condition: Condition): Test {
  switch (condition.kind) {
    case "has":
    case "lacks": {
      const isIn = compileWords(String(condition.words ?? ""), condition.except);
      return ({ texts }) => texts.some(isIn) === (condition.kind === "has");
    }
    case "during":
    case "outside": {
      const covers = compileHours(condition);
      return ({ time }) => covers(time()) === (condition.kind === "during");
    }
    case "source": {
      const names = itemsOf(foldText(String(condition.names ?? "")));
      if (names.length === 0) throw new LabelledError("no source is named", "keine Quelle ist genannt");
      // A stereo source's sides go by its name too.
      return ({ source }) =>
        [source, source.replace(/-(left|right)$/, "")].some((name) => names.includes(foldText(name)));
    }
    case "listed":
      return ({ isListed }) => isListed;
    case "field":
      return compileField(condition.field, condition.choices);
    default:
      throw unknown((condition as Condition).kind);
  }
}

/** All must hold, but of several "only on" one is enough. Throws for one that cannot be used. */
export function compileConditions(conditions: readonly Condition[]): Test {
  if (conditions.length > MAX_CONDITIONS)
    throw new LabelledError(`more than ${MAX_CONDITIONS} conditions`, `mehr als ${MAX_CONDITIONS} Bedingungen`);
  const hours = conditions.filter(({ kind }) => kind === "during").map(compileOne);
  const others = conditions.filter(({ kind }) => kind !== "during").map(compileOne);
  return (facts) =>
    others.every((holds) => holds(facts)) && (hours.length === 0 || hours.some((holds) => holds(facts)));
}
