import { FAMILIES, FfskDemodulator } from "@selcall/core";
import { audioInput } from "../../framework/audio-input.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { originOf } from "../../framework/streams.js";
import { toBurstPayload } from "./burst-message.js";
import { definition } from "./definition.js";

const ON_THIS_MODEM = FAMILIES.filter(({ reception, isOnByDefault }) => isOnByDefault && reception.modem).map(
  ({ name }) => name,
);

export const runtime = nodeType(definition, (kit) => {
  const { status } = kit;
  let count = 0;
  status("grey", STATUS.listening);
  return audioInput(kit, ON_THIS_MODEM, (latest) => {
    const send = (fields: object): void =>
      latest.send({
        ...fields,
        ...originOf(latest.message),
        stream: latest.message.stream,
        backlog: latest.message.backlog,
      });
    const demodulator = new FfskDemodulator((burst) => {
      if (burst.final) status("green", { en: `burst ${++count}`, de: `Burst ${count}` });
      send({ payload: toBurstPayload(burst) });
    });
    return {
      push: (samples) => demodulator.push(samples),
      end: () => {
        demodulator.end();
        send({ payload: null, end: true });
      },
    };
  });
});
