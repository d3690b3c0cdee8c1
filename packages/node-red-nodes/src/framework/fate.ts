// What became of a call. The editor and the board show this, so it needs nothing from Node.

import type { Label, Language } from "@selcall/core/portable";

export interface Fate {
  kind: keyof typeof FATE_LABELS;
  /** The id of the node that tells it. A node's latest word takes the place of its earlier one. */
  by: string;
  /** The rules, or the destination. */
  name?: string;
  why?: Label;
}

const FATE_LABELS = {
  repeat: { en: "repeat, dropped", de: "Wiederholung, verworfen" },
  "no-match": { en: "no rule", de: "keine Regel" },
  rule: { en: "rule", de: "Regel" },
  incident: { en: "new incident", de: "neuer Einsatz" },
  joined: { en: "joined an incident", de: "zum Einsatz hinzugefügt" },
  waiting: { en: "waits for", de: "wartet auf" },
  delivered: { en: "sent to", de: "gesendet an" },
  skipped: { en: "left out for", de: "ausgelassen für" },
  failed: { en: "failed for", de: "fehlgeschlagen an" },
} satisfies Record<string, Label>;

const MAX_FATES = 20;

export const withFate = (fates: readonly Fate[], fate: Fate): Fate[] =>
  (fates.some(({ by }) => by === fate.by)
    ? fates.map((other) => (other.by === fate.by ? fate : other))
    : [...fates, fate]
  ).slice(-MAX_FATES);

/** A matcher that passes a call on to another has nothing to tell. */
export function fatesInWords(fates: readonly Fate[], language: Language): { kind: Fate["kind"]; text: string }[] {
  const isMatched = fates.some(({ kind }) => kind === "rule");
  const texts = fates
    .filter(({ kind }) => kind !== "no-match" || !isMatched)
    .map(({ kind, name, why }) => ({
      kind,
      text: [FATE_LABELS[kind][language], name].filter(Boolean).join(" ") + (why ? `: ${why[language]}` : ""),
    }));
  return [...new Map(texts.map((each) => [each.text, each])).values()];
}
