import { existsSync } from "node:fs";
import { afterAll, test } from "vitest";
import { hasSoundPackage, SOUND_PACKAGES } from "./real-sound.js";
import { clearScratch, findProgram, recording } from "./tools.js";

afterAll(clearScratch);

const isShared = (need) => !need.startsWith("/") && /\.(wav|flac|c)$/.test(need);

function isThere(need) {
  if (need in SOUND_PACKAGES) return hasSoundPackage(need);
  if (need.startsWith("/")) return existsSync(need);
  return isShared(need) ? existsSync(recording(need)) : findProgram(need);
}

/** A `test` that is skipped, with the reason, where a program or recording is missing. Under CI=true a missing program fails it. */
export function needing(...needs) {
  const missing = needs.filter((need) => !isThere(need));
  return (name, body, timeoutMs = undefined) =>
    test(name, { timeout: timeoutMs }, (context) => {
      // Files of the shared folder are excused only where all of that is absent.
      const isExcused = (need) => (isShared(need) ? !existsSync(recording("..")) : process.env.CI !== "true");
      if (!missing.every(isExcused)) throw new Error(`missing: ${missing.join(", ")}`);
      context.skip(missing.length > 0, `missing: ${missing.join(", ")}`);
      return body(context);
    });
}
