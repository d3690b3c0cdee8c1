import { type EditorExtras, type EditorNode, reasonOf, request, say } from "../../editor/red.js";
import { button, element } from "../../editor/widgets.js";
import { definition } from "./definition.js";
import { SERVICES, type ServiceName } from "./services/list.js";

function typedValues(keys: string[]): object {
  const typedIn = (input: JQuery): unknown => (input.is(":checkbox") ? input.prop("checked") : input.val());
  return Object.fromEntries(keys.map((key) => [key, typedIn($(`#node-input-${key}`))]));
}

/** With what is in the dialog now, so that it needs no deploy. */
async function sendTest({ id, credentials: unsaved }: EditorNode, result: JQuery): Promise<void> {
  const typed = Object.entries(typedValues(Object.keys(definition.credentials ?? {})));
  // Node-RED shows this for a password that was entered before; the editor has it until the next deploy.
  const credentials = typed.map(([key, value]) => [
    key,
    value === "__PWRD__" ? (unsaved as Record<string, string>)?.[key] : value,
  ]);
  const body = { settings: typedValues(Object.keys(definition.fields)), credentials: Object.fromEntries(credentials) };
  result.attr("class", "selcall-hint").text(say({ en: "Sending …", de: "Wird gesendet …" }));
  try {
    await request("POST", `notifiers/${id}/test`, body);
    result
      .attr("class", "selcall-good")
      .text(say({ en: "The service has taken it.", de: "Der Dienst hat ihn angenommen." }));
  } catch (error) {
    result.attr("class", "selcall-fault").text(reasonOf(error));
  }
}

export const editor: EditorExtras = {
  open: (node) => {
    const result = element("span").attr("id", "selcall-trial-result");
    const send = button({ en: "Send a test", de: "Test senden" }, "paper-plane", () => sendTest(node, result));
    $("#selcall-trial").addClass("selcall-buttons").append(send, result);
  },
  label: ({ service }) => SERVICES[service as ServiceName]?.label,
};
