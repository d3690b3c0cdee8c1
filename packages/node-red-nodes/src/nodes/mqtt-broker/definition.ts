import { LabelledError, same } from "@selcall/core/portable";
import { define } from "../../framework/definition.js";

/** A bare host name means plain MQTT. */
export function parseBrokerUrl(text: string): URL {
  const whole = text.includes("://") ? text : `mqtt://${text}`;
  if (/^(mqtts?|wss?):\/\/[^/\s]/.test(whole) && URL.canParse(whole)) return new URL(whole);
  throw new LabelledError(
    "an address such as mqtt://host:1883 or mqtts://host:8883",
    "eine Adresse wie mqtt://host:1883 oder mqtts://host:8883",
  );
}

export const definition = define({
  type: "selcall-mqtt-broker",
  title: { en: "MQTT broker", de: "MQTT-Broker" },
  fields: {
    url: {
      kind: "text",
      label: { en: "Address", de: "Adresse" },
      hint: { en: "mqtts:// is encrypted.", de: "mqtts:// ist verschlüsselt." },
      value: "mqtt://127.0.0.1:1883",
      required: true,
      check: parseBrokerUrl,
    },
    tls: {
      kind: "config",
      label: same("TLS"),
      hint: { en: "Only for your own certificates.", de: "Nur für eigene Zertifikate." },
      type: "tls-config",
      value: "",
    },
  },
  credentials: {
    user: { type: "text", label: { en: "User", de: "Benutzer" } },
    password: { type: "password", label: { en: "Password", de: "Passwort" } },
  },
});
