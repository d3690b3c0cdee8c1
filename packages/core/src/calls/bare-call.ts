import { fmsCall } from "../protocols/fms/interpreter.js";
import { FUNCTION_LETTERS, functionCodeOf } from "../protocols/pocsag/code-word.js";
import { zveiCall } from "../protocols/zvei/telegram.js";
import type { Call, Language } from "./record.js";

/** A call from its digits as a person types them: "4A159131", "6866011031", "23282/fire" or "1234567/a". */
export function callFromDigits(text: string, language: Language = "en"): Call | undefined {
  const [, typed = "", extra] = /^([0-9A-F]+)(?:\/(.+))?$/i.exec(text.replace(/\s/g, "")) ?? [];
  const digits = typed.toUpperCase();
  if (digits.length === 5) return { protocol: "tone", address: digits, ...(extra && { siren: extra }), offset: 0 };
  if (/^\d{7}$/.test(digits) && /^[0-3a-d]$/i.test(extra ?? "a")) {
    const code = functionCodeOf(extra ?? "a");
    return { protocol: "pocsag", address: digits, function: code, functionLabel: FUNCTION_LETTERS[code], offset: 0 };
  }
  if (extra) return undefined;
  if (digits.length === 8) return { ...zveiCall(digits, language), offset: 0 };
  return digits.length === 10 ? { ...fmsCall(digits), offset: 0 } : undefined;
}
