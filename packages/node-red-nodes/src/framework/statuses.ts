import type { Label } from "@selcall/core";

/** Those that several nodes show. */
export const STATUS = {
  listening: { en: "listening", de: "hört zu" },
  ready: { en: "ready", de: "bereit" },
  playing: { en: "playing", de: "spielt" },
  finished: { en: "finished", de: "fertig" },
} satisfies Record<string, Label>;
