import { dtmf } from "./dtmf/protocol.js";
import { dupFec2 } from "./dup-fec-2/protocol.js";
import { flex } from "./flex/protocol.js";
import { fms } from "./fms/protocol.js";
import { mdc1200 } from "./mdc1200/protocol.js";
import { pocsag } from "./pocsag/protocol.js";
import { same } from "./same/protocol.js";
import { tone } from "./tone/protocol.js";
import { twoTone } from "./two-tone/protocol.js";
import { vdew } from "./vdew/protocol.js";
import { zvei } from "./zvei/protocol.js";

/** Every protocol. Decoders take their turns in this order, and forms and help show them in it. */
export const LIST = [zvei, vdew, fms, tone, pocsag, twoTone, dtmf, mdc1200, dupFec2, flex, same] as const;

/** The call that the monitor offers as a test. */
export const SAMPLE_CALL = "tone:23282";
