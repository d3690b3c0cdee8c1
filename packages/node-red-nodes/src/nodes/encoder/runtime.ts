import { acknowledgementOf, type EncoderOptions, encodeCalls, LabelledError, toOutgoing, toWav } from "@selcall/core";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import type { ProfileKeeper } from "../frame-profile/keeper.js";
import { definition, PROTOCOL_FORMS } from "./definition.js";

const MAX_CALLS = 100;

export const runtime = nodeType(definition, ({ settings, status, config }) => {
  const { rateHz, snr, acknowledge } = settings;
  const keeper = config<ProfileKeeper>(settings.profile);
  const options: EncoderOptions = Object.assign(
    { rateHz, snrDb: snr === "" ? undefined : Number(snr) },
    ...PROTOCOL_FORMS.map((form) => form.optionsOf(settings)),
  );
  let seed = 0;
  status("grey", STATUS.ready);
  return {
    input: (message, send) => {
      const given = [settings.call || message.payload].flat();
      if (given.length > MAX_CALLS)
        throw new LabelledError(
          `one message may hold ${MAX_CALLS} calls at most`,
          `eine Nachricht fasst höchstens ${MAX_CALLS} Rufe`,
        );
      const calls = given.map(toOutgoing).map((call) => (acknowledge ? acknowledgementOf(call) : call));
      if (keeper && !keeper.profile && calls.some(({ protocol }) => protocol === "zvei")) {
        throw new LabelledError("the frame profile is not learned yet", "das Rahmenprofil ist noch nicht gelernt");
      }
      message.payload = toWav(encodeCalls(calls, { ...options, profile: keeper?.profile, seed: ++seed }), rateHz);
      status("green", calls.map(({ protocol }) => protocol).join());
      send(message);
    },
  };
});
