import type { Language } from "../base/labels.js";
import { squeeze } from "../call/places.js";
import { readShorthand, withBareLength } from "./protocols.js";
import type { Call } from "./record.js";

/** A call from its digits as a person types them: "4A159131", "6866011031", "23282/fire" or "1234567/a". */
export function callFromDigits(text: string, language: Language = "en"): Call | undefined {
  const [, digits = "", extra] =
    readShorthand(squeeze(text)) ?? /^([0-9A-F]+)(?:\/(.+))?$/i.exec(text.replace(/\s/g, "")) ?? [];
  const call = withBareLength(digits.length)?.record.fromDigits?.(digits.toUpperCase(), extra, language);
  return call && ({ ...call, offset: 0 } as Call);
}
