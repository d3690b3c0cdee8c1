import { PORT } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-ffsk-demod",
  title: { en: "FFSK demod", de: "FFSK-Demod" },
  ports: { icon: "wave", input: PORT.audio, outputs: [PORT.bursts] },
  fields: {},
});
