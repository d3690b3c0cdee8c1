import { DEFAULT_CHAIN_TIMEOUT_MS } from "@selcall/core/portable";
import { LANGUAGE, PORT, same } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-vdew-concatenator",
  title: { en: "VDEW concatenator", de: "VDEW-Verketter" },
  ports: { icon: "chain", input: PORT.calls, outputs: [PORT.calls] },
  fields: {
    network: {
      kind: "choice",
      label: { en: "Network", de: "Netz" },
      value: "unknown",
      choices: {
        unknown: { en: "not known: give both readings", de: "unbekannt: beide Lesarten angeben" },
        vdew: same("VDEW"),
        zvei: same("ZVEI"),
      },
    },
    timeoutMs: {
      kind: "number",
      label: { en: "Time-out", de: "Wartezeit" },
      unit: "ms",
      value: DEFAULT_CHAIN_TIMEOUT_MS,
      min: 50,
      max: 60_000,
    },
    sameAddress: {
      kind: "flag",
      label: { en: "Follow-ups repeat the address", de: "Folgetelegramme wiederholen die Adresse" },
      value: false,
    },
    language: LANGUAGE,
  },
});
