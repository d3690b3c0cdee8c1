import {
  type CallRecord,
  type CallSink,
  callFromDigits,
  checkFields,
  isCall,
  isIncident,
  LabelledError,
  type Language,
  REJECTION_LABELS,
  stampCall,
} from "@selcall/core";
import type { Latest } from "./audio-input.js";
import { CallJournal } from "./call-journal.js";
import type { DirectoryService } from "./hub.js";
import type { Kit, Message } from "./node-kit.js";
import { sharedNames } from "./shared-settings.js";
import { BacklogFilter, type StreamBacklog } from "./stream-backlog.js";
import { originOf } from "./streams.js";
import { checkWire } from "./wrong-wire.js";

/** Makes each stream's sink. Calls go to a node's first output and rejections to its second; the monitor hears of both. */
export function callSinks(kit: Kit, language: Language = "en"): (latest: Latest) => CallSink {
  const { hub, status } = kit;
  const journal = new CallJournal(kit);
  const backlogs = new BacklogFilter(kit);
  return (latest) => ({
    call: (call) => {
      const { message } = latest;
      const record = backlogs.pass(stampCall(call, originOf(message)), message.backlog as StreamBacklog | undefined);
      if (!record) return;
      status("green", record.digits ?? record.address);
      journal.note(record);
      hub.emit("call", { ...record });
      latest.send({ payload: record, stream: message.stream });
    },
    endMark: ({ offset }) => hub.emit("endMark", originOf(latest.message), offset),
    reject: (rejection) => {
      const heard = { ...rejection, ...originOf(latest.message) };
      hub.emit("rejection", heard);
      latest.send([null, { payload: { ...heard, reasonLabel: REJECTION_LABELS[rejection.reason][language] } }]);
    },
  });
}

/** The call in a message: a record, its JSON, or bare digits from an inject node. What a record lacks is filled in. */
export function callOf(message: Message, language: Language = "en"): CallRecord {
  checkWire(message, "call");
  let value = Buffer.isBuffer(message.payload) ? message.payload.toString() : message.payload;
  if (typeof value === "string")
    value = value.trimStart().startsWith("{") ? JSON.parse(value) : callFromDigits(value, language);
  if (!isCall(value))
    throw new LabelledError(
      'msg.payload must be a call record, or the digits of a call such as "6866011031"',
      "msg.payload muss ein Rufdatensatz sein, oder die Ziffern eines Rufs wie „6866011031“",
    );
  checkFields(value);
  isIncident(value as CallRecord);
  const { digits } = value;
  const call = { ...stampCall({ ...value, offset: 0 }, originOf(message)), ...value };
  return digits ? { ...call, digits: digits.toUpperCase() } : call;
}

/** The node's own name list, or else the station's. */
export function namesOf(kit: Kit<{ directory?: string }>): DirectoryService {
  return kit.config<DirectoryService>(kit.settings.directory ?? "") ?? sharedNames(kit.hub);
}

/** Does `work` at once, or as soon as the names are there. Calls keep their order. */
export function onceNamed(names: DirectoryService | undefined, work: () => void | Promise<void>): void | Promise<void> {
  return names?.loading ? names.loading.then(work) : work();
}

export function withName(call: CallRecord, names: DirectoryService | undefined): CallRecord {
  const name = names?.directory.nameOf(call);
  return name === undefined ? call : { ...call, name };
}
