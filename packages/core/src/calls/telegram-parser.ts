import { Deframer } from "../modems/msk/deframer.js";
import type { FrameReader } from "../modems/msk/frame-reader.js";
import { MSK } from "../modems/msk/modem.js";
import { type ReceiverOptions, WITH_OWN_READER } from "./receiver.js";
import type { Call, CallSink, Rejection } from "./record.js";

/** Turns FFSK bursts into the bare telegrams of the usual protocols on that modem: neither joined nor interpreted. */
export class TelegramParser extends Deframer {
  constructor(sink: CallSink, options: ReceiverOptions = {}) {
    const readers = WITH_OWN_READER.flatMap(({ reception, isOnByDefault }) =>
      isOnByDefault && reception.modem === MSK
        ? (reception.createReader((call) => sink.call(call as Call), options) as FrameReader)
        : [],
    );
    super(readers, (rejection) => sink.reject(rejection as Rejection));
  }
}
