import {
  FAMILIES,
  LabelledError,
  membersOf,
  type Protocol,
  Receiver,
  type ReceiverOptions,
  WORKING_RATE_HZ,
} from "@selcall/core";
import { audioInput } from "../../framework/audio-input.js";
import { callSinks } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { warmUp } from "../../framework/warm-up.js";
import { chosenProfile } from "../frame-profile/chosen-profile.js";
import { definition, WITH_PROFILE } from "./definition.js";

export const runtime = nodeType(definition, (kit) => {
  const values: Record<string, unknown> = kit.settings;
  const { language } = kit.settings;
  const ticked = FAMILIES.filter(({ name }) => values[name]);
  if (ticked.length === 0) throw new LabelledError("no protocol is ticked", "kein Verfahren ist angekreuzt");
  const protocols = ticked.map(({ name }) => name as Protocol);
  const options: ReceiverOptions = Object.assign(
    { protocols, language },
    ...ticked.map(({ reception }) => reception.newMemory?.()),
    ...ticked.flatMap(membersOf).map(({ settings }) => settings.optionsOf(values)),
  );
  const profile = values[WITH_PROFILE]
    ? chosenProfile({ ...kit, settings: { profile: String(values.profile) } })
    : undefined;
  const sinkFor = callSinks(kit, language);
  kit.status("grey", STATUS.listening);
  warmUp(protocols);

  const audio = audioInput(
    kit,
    protocols,
    (latest) =>
      new Receiver(WORKING_RATE_HZ, sinkFor(latest), {
        ...options,
        sourceRateHz: Number(latest.message.sourceRate),
        profiles: profile?.sourceFor(latest.message),
      }),
  );
  return {
    input: audio.input,
    close: async (removed) => {
      await audio.close?.(removed);
      profile?.close();
    },
  };
});
