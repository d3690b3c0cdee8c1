import type { Label, RejectionReason } from "./record.js";

export const REJECTION_LABELS: Record<RejectionReason, Label> = {
  "check-failed": { en: "the check bits do not match", de: "die Prüfbits stimmen nicht" },
  ambiguous: { en: "too weak to tell between two telegrams", de: "zu schwach, um zwei Telegramme zu unterscheiden" },
  "poor-fit": { en: "too noisy or distorted", de: "zu verrauscht oder verzerrt" },
  "cut-short": { en: "the signal ends inside the telegram", de: "das Signal endet mitten im Telegramm" },
  blank: { en: "all digits are zero, as in a steady tone", de: "alle Ziffern sind null, wie bei einem Dauerton" },
  "inside-other-data": { en: "a chance pattern inside other data", de: "ein Zufallsmuster in fremden Daten" },
  "unknown-sync": { en: "data with an unknown sync word", de: "Daten mit unbekanntem Synchronwort" },
  "uncertain-bits": { en: "too weak to read without a frame profile", de: "ohne Rahmenprofil zu schwach" },
  "wrong-length": { en: "too many or too few tones", de: "zu viele oder zu wenige Töne" },
  "off-tune": { en: "tones are not those of the standard", de: "die Töne passen nicht zur Norm" },
  "wrong-timing": { en: "tones or gaps are too long or too short", de: "Töne oder Pausen sind zu lang oder zu kurz" },
  "impure-tones": { en: "sounds like music or speech", de: "klingt nach Musik oder Sprache" },
  "bad-repeat": { en: "the repeat tone is misplaced", de: "der Wiederholton steht falsch" },
  "lost-address": { en: "a message whose address was unreadable", de: "eine Nachricht mit unlesbarer Adresse" },
};
