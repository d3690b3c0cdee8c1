// Who is coming. The board shows this, so it needs nothing from Node.

import type { Label, Language } from "@selcall/core/portable";

export const REPLY_LABELS = {
  coming: { en: "Coming", de: "Komme" },
  later: { en: "Later", de: "Später" },
  "not-coming": { en: "Not coming", de: "Komme nicht" },
} satisfies Record<string, Label>;
export type ReplyKind = keyof typeof REPLY_LABELS;
export const REPLY_KINDS = Object.keys(REPLY_LABELS) as ReplyKind[];

export interface Reply {
  /** Its id. */
  incident: string;
  member: string;
  reply: ReplyKind;
}

/** The names of those who have given each reply. */
export type Replies = Record<ReplyKind, string[]>;

export function isReply(value: unknown): value is Reply {
  const { incident, member, reply } = Object(value);
  return typeof incident === "string" && typeof member === "string" && REPLY_KINDS.includes(reply);
}

/** In the order in which they were given. */
export function repliesOf(byMember: Iterable<[string, { reply: ReplyKind; ms: number }]>): Replies {
  const replies: Replies = { coming: [], later: [], "not-coming": [] };
  for (const [member, { reply }] of [...byMember].sort(([, a], [, b]) => a.ms - b.ms)) replies[reply].push(member);
  return replies;
}

/** As in "Coming (2): Anna, Ben". */
export function repliesInWords(replies: Replies | undefined, language: Language): { kind: ReplyKind; text: string }[] {
  return REPLY_KINDS.flatMap((kind) => {
    const names = replies?.[kind] ?? [];
    return names.length > 0
      ? { kind, text: `${REPLY_LABELS[kind][language]} (${names.length}): ${names.join(", ")}` }
      : [];
  });
}
