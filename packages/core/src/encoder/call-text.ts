import { isCall } from "../calls/record.js";
import { BAUD_RATES, functionCodeOf } from "../protocols/pocsag/code-word.js";

/** A call to be sent. */
export type Outgoing =
  | { protocol: "fms"; digits: string; text?: string }
  | { protocol: "zvei"; telegrams: string[] }
  | { protocol: "tone"; address: string; siren?: string }
  | { protocol: "pocsag"; address: number; functionCode: number; baud: number; text?: string };

const FORMS: Record<string, { form: RegExp; example: string }> = {
  fms: { form: /^([0-9A-F]{10})(?::(.*))?$/is, example: "fms:6866011031 or fms:68660110A2:Text" },
  zvei: { form: /^([0-9A-F]{8})$/i, example: "zvei:4A159131" },
  vdew: { form: /^([0-9A-F]{8}(?:,[0-9A-F]{8}){0,3})$/i, example: "vdew:52123456,51000001,DA000002" },
  tone: {
    form: /^([0-9A-F]{3,20}(?:-[0-9A-F]{1,16}){0,3})(?:\/(.+))?$/i,
    example: "tone:23282, tone:23282-37 or tone:23282/fire",
  },
  pocsag: { form: /^(\d{1,7})(?:\/([0-3a-d]))?(?:@(\d+))?(?::(.*))?$/is, example: "pocsag:1234567/d@1200:Text" },
};

const PROTOCOL_BY_LENGTH: Record<number, string> = { 5: "tone", 7: "pocsag", 8: "zvei", 10: "fms" };

/** Reads "protocol:digits", with the extras of each protocol. The number of digits alone may name the protocol. */
export function parseOutgoing(text: string): Outgoing {
  const [, prefix, rest] = /^\s*(?:([a-z]{3,6}):)?(.*)$/is.exec(text) ?? [];
  const protocol = prefix?.toLowerCase() ?? PROTOCOL_BY_LENGTH[/^[0-9A-F]*/i.exec(rest)?.[0].length ?? 0];
  if (!Object.hasOwn(FORMS, protocol)) {
    const examples = Object.values(FORMS).map(({ example }) => example.split(/,? /)[0]);
    throw new Error(`"${text.slice(0, 40)}" is no call: write it like ${examples.join(", ")}`);
  }
  const { form, example } = FORMS[protocol];
  const [, digits, ...extras] = form.exec(rest) ?? [];
  if (!digits) throw new Error(`"${text.slice(0, 40)}" is no ${protocol} call: write it like ${example}`);
  const upper = digits.toUpperCase();
  if (protocol === "fms") return { protocol, digits: upper, text: extras[0] };
  if (protocol === "tone") return { protocol, address: upper, siren: extras[0] };
  if (protocol !== "pocsag") return { protocol: "zvei", telegrams: upper.split(",") };

  const [code = "d", baud = "1200", message] = extras;
  if (!(BAUD_RATES as readonly number[]).includes(Number(baud))) {
    throw new Error(`POCSAG runs at ${BAUD_RATES.join(", ")} Bd, not at ${baud}`);
  }
  const functionCode = functionCodeOf(code);
  return { protocol, address: Number(digits), functionCode, baud: Number(baud), text: message };
}

/** From text as above, or from a call record. */
export function toOutgoing(value: unknown): Outgoing {
  if (typeof value === "string") return parseOutgoing(value);
  if (!isCall(value)) throw new Error('a call to encode is a call record, or text such as "fms:6866011031"');
  const { protocol, address, digits, telegrams, text, siren, sirenTones } = value;
  const withText = text === undefined ? "" : `:${text}`;
  const signal = sirenTones?.length === 2 ? sirenTones.join("+") : siren;
  return parseOutgoing(
    {
      fms: `fms:${digits}${withText}`,
      zvei: `zvei:${digits}`,
      vdew: `vdew:${telegrams ?? digits}`,
      tone: `tone:${[address, value.caller, value.status].filter(Boolean).join("-")}${signal ? `/${signal}` : ""}`,
      pocsag: `pocsag:${address}/${value.function ?? 3}@${value.baud ?? 1200}${withText}`,
    }[protocol],
  );
}

/** The telegram that acknowledges this one. */
export function acknowledgementOf(call: Outgoing): Outgoing {
  if (call.protocol === "zvei") return { protocol: "zvei", telegrams: [`4A${call.telegrams[0].slice(2)}`] };
  if (call.protocol !== "fms") throw new Error(`a ${call.protocol} call has no acknowledgement`);
  const flags = Number.parseInt(call.digits[9], 16) ^ 2;
  const status = flags & 2 ? "F" : "E";
  return { protocol: "fms", digits: call.digits.slice(0, 8) + status + flags.toString(16).toUpperCase() };
}
