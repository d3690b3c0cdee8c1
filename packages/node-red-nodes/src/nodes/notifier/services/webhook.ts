import { about, same } from "@selcall/core/portable";
import { mapLink, type Notice, service } from "../service.js";
import { fillForm, fillJson, fillText, fillUrl, parseHeaders } from "./body-template.js";

const HEADERS = { en: "Headers", de: "Header" };
const BODY = { en: "Body", de: "Inhalt" };
/** On Gotify's scale, on which an Android phone rings from 8. */
const PRIORITY = { quiet: 1, normal: 3, high: 8, emergency: 10 };
const FORMATS = {
  json: { type: "application/json", fill: fillJson },
  form: { type: "application/x-www-form-urlencoded", fill: fillForm },
  text: { type: "text/plain; charset=utf-8", fill: fillText },
};
type Format = keyof typeof FORMATS;

function fieldsOf(notice: Notice): object {
  const { data, kind, title, text, urgency } = notice;
  return {
    ...data,
    title,
    summary: text,
    message: kind,
    loud: kind === "alarm",
    priority: PRIORITY[urgency],
    map: mapLink(notice),
  };
}

export const webhook = service({
  label: "Webhook",
  url: "",
  urlHint: { en: "It may hold fields, such as {{title}}.", de: "Sie darf Felder enthalten, etwa {{title}}." },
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
    webhookHeaders: {
      type: "text",
      lines: "X-Key: …",
      label: HEADERS,
      hint: {
        en: "One a line. They are not exported with the flow.",
        de: "Einer je Zeile. Sie werden nicht mit dem Flow exportiert.",
      },
    },
  },
  settings: {
    webhookMethod: {
      kind: "choice",
      label: { en: "Method", de: "Methode" },
      value: "POST",
      choices: Object.fromEntries(["POST", "PUT", "PATCH", "GET"].map((method) => [method, same(method)])),
    },
    webhookFormat: {
      kind: "choice",
      label: same("Format"),
      value: "json",
      choices: {
        json: same("JSON"),
        form: { en: "form", de: "Formular" },
        text: { en: "plain text", de: "reiner Text" },
      },
      when: { webhookMethod: ["POST", "PUT", "PATCH"] },
    },
    webhookBody: {
      kind: "lines",
      label: BODY,
      hint: {
        en: "Left empty, it is the whole incident as JSON. Fields such as {{summary}} are escaped for the format.",
        de: "Bleibt er leer, ist es der ganze Einsatz als JSON. Felder wie {{summary}} werden passend zum Format maskiert.",
      },
      value: "",
      placeholder: '{ "title": "{{title}}", "message": "{{summary}}" }',
      when: { webhookMethod: ["POST", "PUT", "PATCH"] },
    },
  },
  takesData: true,
  check: ({ webhookHeaders, webhookFormat, webhookBody }) => {
    const checks = [
      [HEADERS, () => parseHeaders(webhookHeaders)],
      [BODY, () => webhookBody && FORMATS[webhookFormat as Format].fill(webhookBody, {})],
    ] as const;
    for (const [label, check] of checks) {
      try {
        check();
      } catch (error) {
        throw about(label, error);
      }
    }
  },
  request: (notice, { url, webhookPath, webhookToken, webhookHeaders, webhookMethod, webhookFormat, webhookBody }) => {
    const [fields, { type, fill }] = [fieldsOf(notice), FORMATS[webhookFormat as Format]];
    const body = webhookBody ? new Blob([fill(webhookBody, fields)], { type }) : notice.data;
    return {
      method: webhookMethod,
      url: fillUrl(url, fields),
      path: webhookPath.replace(/^[^/?]/, "/$&"),
      bearer: webhookToken,
      headers: parseHeaders(webhookHeaders),
      body: webhookMethod === "GET" ? undefined : body,
    };
  },
  isSuccess: ({ json }) => json.success !== false && json.ok !== false,
  reasonOf: ({ json }) => json.error ?? json.message,
});
