import type { MemberService } from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, reasonOf, request, say } from "../../editor/red.js";
import { button, element, select } from "../../editor/widgets.js";
import type { Draft, Preview } from "../members/routes.js";
import { definition } from "./definition.js";
import { SERVICES, type ServiceName } from "./services/list.js";

const inputOf = (key: string): JQuery => $(`#node-input-${key}`);

function typedValues(keys: string[]): object {
  const typedIn = (input: JQuery): unknown => (input.is(":checkbox") ? input.prop("checked") : input.val());
  return Object.fromEntries(keys.map((key) => [key, typedIn(inputOf(key))]));
}

function chosenList(): Draft | undefined {
  const list = RED.nodes.node(String(inputOf("members").val()));
  return (
    list && { id: list.id, file: list.file as string, table: (list.credentials as Partial<Draft> | undefined)?.table }
  );
}

/** With what is in the dialog now, so that it needs no deploy. */
async function sendTest({ id, credentials: unsaved }: EditorNode, member: unknown, result: JQuery): Promise<void> {
  const typed = Object.entries(typedValues(Object.keys(definition.credentials ?? {})));
  // Node-RED shows this for a password that was entered before; the editor has it until the next deploy.
  const credentials = typed.map(([key, value]) => [
    key,
    value === "__PWRD__" ? (unsaved as Record<string, string>)?.[key] : value,
  ]);
  const settings = typedValues(Object.keys(definition.fields));
  const body = { settings, credentials: Object.fromEntries(credentials), member, draft: chosenList() };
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

async function offerMembers(menu: JQuery): Promise<void> {
  const [draft, service, chosen] = [chosenList(), inputOf("service").val() as MemberService, menu.val()];
  const { members = [] } = draft ? await request<Preview>("POST", "members/preview", { draft }) : {};
  const names = members.filter(({ services }) => services.includes(service)).map(({ name }) => name);
  const own = element("option", "", say({ en: "my own address", de: "eigene Adresse" })).val("");
  menu
    .empty()
    .append(
      names.map((name) => element("option", "", name).val(name)),
      own,
    )
    .toggle(names.length > 0);
  if (names.includes(String(chosen))) menu.val(String(chosen));
}

export const editor: EditorExtras = {
  open: (node) => {
    const result = element("div").attr("id", "selcall-trial-result");
    const menu = select({}).attr("id", "selcall-trial-member").hide();
    const send = button({ en: "Send a test", de: "Test senden" }, "paper-plane", () =>
      sendTest(node, menu.val(), result),
    );
    $("#selcall-trial").append(element("div", "selcall-buttons").append(menu, send), result);
    inputOf("members")
      .add(inputOf("service"))
      .on("change", () => offerMembers(menu).catch(() => undefined));
  },
  label: ({ service }) => SERVICES[service as ServiceName]?.label,
};
