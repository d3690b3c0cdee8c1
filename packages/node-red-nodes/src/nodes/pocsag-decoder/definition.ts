import { PORT, settingsOf } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-pocsag-decoder",
  title: { en: "POCSAG decoder", de: "POCSAG-Decoder" },
  keywords: "ric pager melder dme",
  ports: { icon: "pager", input: PORT.audio, outputs: [PORT.calls, PORT.rejected] },
  fields: settingsOf("pocsag").fields,
});
