import type { BaseCall } from "../../call/call.js";

/** As it comes off the air. */
export interface FmsTelegram extends BaseCall {
  protocol: "fms";
  digits: string;
  /** The ten digits of each block of a text. */
  blocks?: string[];
}

/** With the meaning of its digits. */
export interface FmsCall extends FmsTelegram {
  service: string;
  serviceLabel: string;
  state: string;
  stateLabel: string;
  district: string;
  vehicle: string;
  status: string;
  statusLabel: string;
  direction: "to-centre" | "to-vehicle";
  directionLabel: string;
  equipmentLevel: number;
  tsi: string;
  tsiBits: string;
  acknowledgement: boolean;
}
