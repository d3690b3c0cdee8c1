import { type CallRecord, FUNCTION_LETTERS, interpretFms } from "@selcall/core";

function localTime(time: string): string {
  const date = new Date(time);
  const two = (value: number): string => String(value).padStart(2, "0");
  const day = `${two(date.getDate())}.${two(date.getMonth() + 1)}.${date.getFullYear()}`;
  return `${day} ${[date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":")}`;
}

/** The payload of BOSWatch 2. It knows neither ZVEI digital nor VDEW, so those keep their record. */
export function boswatchPayload(call: CallRecord): object | undefined {
  // To its subscribers, a siren's record, or an express alarm's start or text, would be the same alarm a second time.
  if (call.siren || call.expressPart === "start" || call.expressPart === "text") return undefined;
  const identity = call.address.toLowerCase();
  const common = {
    description: call.name ?? identity,
    timestamp: localTime(call.time),
    ...(call.test && { test: true }),
  };
  if (call.protocol === "tone") return { zvei: identity, ...common };
  if (call.protocol === "fms") {
    const { status, direction, tsi } = interpretFms(call);
    const toVehicle = direction === "to-vehicle";
    const directionText = toVehicle ? "LST->FZ" : "FZG->LS";
    return {
      fms: identity,
      status: status?.toLowerCase(),
      direction: toVehicle ? "1" : "0",
      directionText,
      tsi: tsi?.padEnd(3),
      ...common,
    };
  }
  if (call.protocol !== "pocsag") return call;
  const code = call.function ?? 0;
  const letter = FUNCTION_LETTERS[code];
  const message = { msg: call.text ?? "", bitrate: call.baud };
  return {
    ric: identity,
    function: String(code + 1),
    functionText: letter,
    functionChar: letter,
    ...message,
    ...common,
  };
}
