import { PORT, settingsOf } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-tone-decoder",
  title: { en: "tone decoder", de: "Fünfton-Decoder" },
  keywords: "zvei ccir schleife sirene siren five-tone 5-ton",
  ports: { icon: "tones", input: PORT.audio, outputs: [PORT.calls, PORT.rejected] },
  fields: settingsOf("tone").fields,
});
