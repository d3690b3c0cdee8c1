import { service } from "../service.js";

export const webhook = service({
  label: "Webhook",
  url: "",
  urlHint: { en: "Gets each alarm as JSON, by POST.", de: "Erhält jeden Alarm als JSON, per POST." },
  secrets: {
    webhookPath: {
      type: "password",
      label: { en: "Secret end", de: "Geheimes Ende" },
      hint: {
        en: "If the address has one. It is added to it, and is not exported with the flow.",
        de: "Falls die Adresse eines hat. Es wird angehängt und nicht mit dem Flow exportiert.",
      },
    },
    webhookToken: { type: "password", label: { en: "Bearer token", de: "Bearer-Token" } },
  },
  takesData: true,
  request: ({ data }, { webhookPath, webhookToken }) => ({
    path: webhookPath.replace(/^[^/?]/, "/$&"),
    bearer: webhookToken,
    body: data,
  }),
  isSuccess: ({ json }) => json.success !== false && json.ok !== false,
  reasonOf: ({ json }) => json.error ?? json.message,
});
