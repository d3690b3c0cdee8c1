import { LANGUAGE, PORT, PROFILE } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-telegram-parser",
  title: { en: "telegram parser", de: "Telegramm-Parser" },
  ports: { icon: "bits", input: PORT.bursts, outputs: [PORT.calls, PORT.rejected] },
  fields: {
    profile: {
      ...PROFILE,
      hint: {
        en: "For ZVEI and VDEW. With none, this node learns one by itself.",
        de: "Für ZVEI und VDEW. Ohne Auswahl lernt dieser Node selbst eines.",
      },
    },
    language: LANGUAGE,
  },
});
