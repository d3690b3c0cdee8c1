import { LANGUAGE, LEARNED_PROFILE, PORT } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-telegram-parser",
  title: { en: "telegram parser", de: "Telegramm-Parser" },
  keywords: "zvei fms vdew",
  ports: { icon: "bits", input: PORT.bursts, outputs: [PORT.calls, PORT.rejected] },
  fields: { profile: LEARNED_PROFILE, language: LANGUAGE },
});
