import { LANGUAGE, PORT, settingsOf } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-fms-interpreter",
  title: { en: "FMS interpreter", de: "FMS-Auswerter" },
  keywords: "status fahrzeug vehicle",
  ports: { icon: "vehicle", input: PORT.calls, outputs: [PORT.calls] },
  fields: { language: LANGUAGE, ...settingsOf("fms").fields },
});
