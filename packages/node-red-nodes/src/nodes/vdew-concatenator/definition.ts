import { LANGUAGE, PORT, settingsOf } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-vdew-concatenator",
  title: { en: "VDEW joiner", de: "VDEW-Verketter" },
  ports: { icon: "chain", input: PORT.calls, outputs: [PORT.calls] },
  fields: { ...settingsOf("vdew").fields, language: LANGUAGE },
});
