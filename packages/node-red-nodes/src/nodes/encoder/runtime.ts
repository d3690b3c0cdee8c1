import { acknowledgementOf, encodeCalls, toOutgoing, toWav } from "@selcall/core";
import { nodeType } from "../../framework/node-kit.js";
import { chosenStandard } from "../../framework/tone-fields.js";
import type { ProfileKeeper } from "../frame-profile/keeper.js";
import { definition } from "./definition.js";

const MAX_CALLS = 100;

export const encoder = nodeType(definition, ({ settings, status, config }) => {
  const { rateHz, snr, acknowledge } = settings;
  const keeper = config<ProfileKeeper>(settings.profile);
  const options = { rateHz, standard: chosenStandard(settings), snrDb: snr === "" ? undefined : Number(snr) };
  let seed = 0;
  status("grey", "ready");
  return {
    input: (message, send) => {
      const given = [settings.call || message.payload].flat();
      if (given.length > MAX_CALLS) throw new Error(`one message may hold ${MAX_CALLS} calls at most`);
      const calls = given.map(toOutgoing).map((call) => (acknowledge ? acknowledgementOf(call) : call));
      if (keeper && !keeper.profile && calls.some(({ protocol }) => protocol === "zvei")) {
        throw new Error("the frame profile is not learned yet");
      }
      message.payload = toWav(encodeCalls(calls, { ...options, profile: keeper?.profile, seed: ++seed }), rateHz);
      status("green", calls.map(({ protocol }) => protocol).join());
      send(message);
    },
  };
});
