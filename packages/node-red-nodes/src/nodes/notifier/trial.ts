import { type Call, callFromDigits, incidentOf, LabelledError, SAMPLE_CALL, stampCall } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "../../framework/admin-routes.js";
import { readSettings } from "../../framework/definition.js";
import { Account } from "./account.js";
import { definition } from "./definition.js";
import { incidentNotice } from "./notices.js";

const SUMMARY = { en: "Test from selcall: alarms will arrive here.", de: "Test von selcall: Alarme kommen hier an." };

/** The dialog's button. It sends past the outbox, so that the answer can be shown. */
export function addTrialRoute(route: Route, RED: NodeAPI): void {
  route("post", "notifiers/:id/test", async ({ params, body }) => {
    const settings = readSettings(definition, Object(body?.settings));
    const account = new Account(settings, {
      ...RED.nodes.getCredentials(String(params.id)),
      ...Object(body?.credentials),
    });
    if (account.service.callsOut && !settings.sendTests) {
      throw new LabelledError(
        'A test would call the brigade out. Tick "Send test calls too" if you mean that.',
        "Ein Test würde die Einsatzkräfte alarmieren. Ist das gewollt, „Auch Testrufe senden“ ankreuzen.",
      );
    }
    const call = stampCall(callFromDigits(SAMPLE_CALL.split(":")[1]) as Call, { source: "selcall", test: true });
    const incident = { ...incidentOf([call], settings), title: "Test: selcall", summary: SUMMARY[settings.language] };
    // The sample's address may be that of a real unit.
    const request = account.service.request({ ...incidentNotice(incident, settings), units: [] }, account.secrets);
    if (request) await account.send(request);
  });
}
