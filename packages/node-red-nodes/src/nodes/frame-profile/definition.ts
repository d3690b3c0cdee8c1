import { LabelledError, parseProfile } from "@selcall/core/portable";
import { define } from "../../framework/definition.js";

function checkNumber(text: string): void {
  if (!/^[0-9A-F]{3,8}$/i.test(text)) throw new LabelledError("3 to 8 digits", "3 bis 8 Ziffern");
}

export const definition = define({
  type: "selcall-frame-profile",
  title: { en: "frame profile", de: "Rahmenprofil" },
  fields: {
    mode: {
      kind: "choice",
      label: { en: "Profile", de: "Profil" },
      value: "learn",
      choices: {
        learn: { en: "learn it from the air", de: "aus dem Empfang lernen" },
        given: { en: "imported or edited", de: "importiert oder bearbeitet" },
        example: { en: "example (made up, for tests)", de: "Beispiel (erfunden, zum Testen)" },
      },
    },
    knownNumber: {
      kind: "text",
      label: { en: "Known number", de: "Bekannte Nummer" },
      hint: {
        en: "Optional: a call number that is on the air. It settles the bit order where the digits do not.",
        de: "Optional: eine Rufnummer, die gesendet wird. Sie klärt die Bitfolge, wo die Ziffern es nicht tun.",
      },
      value: "",
      check: checkNumber,
      when: { mode: ["learn", "given"] },
    },
    profile: {
      kind: "lines",
      label: { en: "As JSON", de: "Als JSON" },
      value: "",
      required: true,
      check: parseProfile,
      when: { mode: ["given"] },
    },
  },
});
