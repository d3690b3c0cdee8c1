import {
  type Call,
  callFromDigits,
  incidentOf,
  itemsOf,
  LabelledError,
  type MemberService,
  type Protocol,
  SAMPLE_CALL,
  stampCall,
  type Unit,
} from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "../../framework/admin-routes.js";
import { readSettings } from "../../framework/definition.js";
import { readDraft } from "../members/routes.js";
import { Account } from "./account.js";
import { definition, type NotifierSettings } from "./definition.js";
import { incidentNotice } from "./notices.js";

const SUMMARY = { en: "Test from selcall: alarms will arrive here.", de: "Test von selcall: Alarme kommen hier an." };

/** The sample's own address may be that of a real unit. */
function unitsFor({ service }: Account, settings: NotifierSettings): Unit[] {
  if (service.callsOut && !settings.sendTests) {
    throw new LabelledError(
      'A test would call the brigade out. Tick "Send test calls too" if you mean that.',
      "Ein Test würde die Einsatzkräfte alarmieren. Ist das gewollt, „Auch Testrufe senden“ ankreuzen.",
    );
  }
  const [protocol] = SAMPLE_CALL.split(":") as [Protocol];
  const units = itemsOf(settings.testUnit).map((address): Unit => ({ protocol, address, label: address }));
  if (settings.service === "fe2" && units.length === 0) {
    throw new LabelledError(
      'With no unit, FE2 would alarm its default units. Enter a "Unit for the test".',
      "Ohne Einheit würde FE2 die Standardeinheiten alarmieren. Eine „Einheit für den Test“ eintragen.",
    );
  }
  return units;
}

/** The dialog's button. It sends past the outbox, so that the answer can be shown. */
export function addTrialRoute(route: Route, RED: NodeAPI): void {
  route("post", "notifiers/:id/test", async ({ params, body = {} }) => {
    const { member } = body;
    // The notifier's own address is needed only where no member is chosen.
    const settings = readSettings(definition, { ...Object(body.settings), members: member ? "chosen" : "" });
    const account = new Account(settings, {
      ...RED.nodes.getCredentials(String(params.id)),
      ...Object(body.credentials),
    });
    const listed = member
      ? (await readDraft(RED, Object(body.draft))).members.find(({ name }) => name === member)
      : undefined;
    const address = member ? listed?.[settings.service as MemberService] : account.ownAddress;
    if (address === undefined)
      throw new LabelledError(
        `${member} has no address for this service`,
        `${member} hat keine Adresse für diesen Dienst`,
      );
    const call = stampCall(callFromDigits(SAMPLE_CALL.split(":")[1]) as Call, { source: "selcall", test: true });
    const incident = { ...incidentOf([call], settings), title: "Test: selcall", summary: SUMMARY[settings.language] };
    await account.tell(
      address,
      incidentNotice(incident, { kind: "alarm", units: unitsFor(account, settings) }, settings),
    );
  });
}
