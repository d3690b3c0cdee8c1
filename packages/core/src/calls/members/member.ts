import type { Label } from "../../base/labels.js";

export const MAX_MEMBERS = { count: 1000, bytes: 1_000_000, groups: 100, nameLength: 100 };

interface AddressForm {
  headings: RegExp;
  /** The address in a cell as people fill it in, or undefined for none. */
  read(cell: string): string | undefined;
  /** Says what is right, and never what was found: that may be a secret. */
  expected: Label;
}

/** The services by which a member can be reached. Each has a column. */
export const MEMBER_SERVICES = {
  ntfy: {
    headings: /ntfy|^(topic|thema)$/,
    // The app shows a topic with its server in front.
    read: (cell) => /^(?:(?:\w+:\/\/\S+|[\w-]+\.[\w.:-]+)\/)?([\w-]{1,64})\/?$/.exec(cell)?.[1],
    expected: {
      en: "an ntfy topic has up to 64 letters from A to Z, digits, - and _",
      de: "ein ntfy-Thema hat bis zu 64 Buchstaben von A bis Z, Ziffern, - und _",
    },
  },
  telegram: {
    headings: /telegram|^chat/,
    read: (cell) => {
      // A spreadsheet takes it for a number, and formats it.
      const plain = cell
        .replace(/^[−–]/, "-")
        .replace(/[.,]00?$/, "")
        .replace(/[.,'’ ](?=\d{3}(\D|$))/g, "");
      return /^(-?\d+|@\w+)$/.exec(plain)?.[0];
    },
    expected: {
      en: "a Telegram chat id is a whole number; in a spreadsheet, format its column as text",
      de: "eine Telegram-Chat-ID ist eine ganze Zahl; in einer Tabellenkalkulation die Spalte als Text formatieren",
    },
  },
  pushover: {
    headings: /pushover/,
    read: (cell) => /^[\w-]+$/.exec(cell)?.[0],
    expected: {
      en: "a Pushover key has letters and digits only",
      de: "ein Pushover-Key hat nur Buchstaben und Ziffern",
    },
  },
  email: {
    headings: /^(e ?)?mail/,
    // Also as a mail program copies it, or as a link.
    read: (cell) => /^(?:[^<>@]*<|mailto:)?([\w.+'=%-]+@[\p{L}\d.-]+)>?$/iu.exec(cell)?.[1],
    expected: {
      en: "an e-mail cell holds one address, such as anna@example.org",
      de: "eine E-Mail-Zelle enthält eine Adresse, etwa anna@example.org",
    },
  },
} satisfies Record<string, AddressForm>;
export type MemberService = keyof typeof MEMBER_SERVICES;

export interface Member extends Partial<Record<MemberService, string>> {
  /** No two members have the same. */
  name: string;
  /** The names of the rules that call them. None means all. */
  groups: string[];
}

/** Two lists of groups as one, where an empty one means all. */
export const joinGroups = (a: readonly string[], b: readonly string[]): string[] =>
  a.length === 0 || b.length === 0 ? [] : [...new Set([...a, ...b])];
