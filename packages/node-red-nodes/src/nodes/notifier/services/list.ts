import { divera } from "./divera.js";
import { email } from "./email.js";
import { fe2 } from "./fe2.js";
import { ntfy } from "./ntfy.js";
import { pagermon } from "./pagermon.js";
import { pushover } from "./pushover.js";
import { telegram } from "./telegram.js";
import { webhook } from "./webhook.js";

export const SERVICES = { ntfy, telegram, pushover, email, divera, fe2, pagermon, webhook };
export type ServiceName = keyof typeof SERVICES;
