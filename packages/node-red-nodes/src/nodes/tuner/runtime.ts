import { channelFaultLabel, isIqFormat, LabelledError, type TunerOptions, WORKING_RATE_HZ } from "@selcall/core";
import { type Message, nodeType } from "../../framework/node-kit.js";
import { originOf, StreamTable, streamKey } from "../../framework/streams.js";
import { checkWire, WrongWire } from "../../framework/wrong-wire.js";
import { definition, parseChannels } from "./definition.js";
import type { Result } from "./worker.js";
import { WorkerLine } from "./worker-line.js";

/** A file waits from the first figure on; from the second, which is 2 s at 2.4 MS/s, live samples are dropped. */
const BACKLOG_BYTES = { wait: 4 << 20, drop: 40 << 20 };
const OVERLOAD_SHOWN_MS = 10_000;

interface Stream {
  key: string;
  format: string;
  options: TunerOptions;
  /** The stream's first message, without its samples. */
  about: Message;
  lastError?: string;
}

export const runtime = nodeType(definition, ({ settings, status, send, fail, hub, node, lifetime }) => {
  const wanted = parseChannels(settings.channels);
  const line = new WorkerLine(lifetime);
  let droppedAtMs = -Infinity;

  const open = (key: string, { payload: _samples, ...about }: Message): Stream => {
    if (typeof about.frequency !== "number")
      throw new WrongWire(
        "the I/Q has no centre frequency: give it in the audio source",
        "dem I/Q fehlt die Mittenfrequenz: in der Audioquelle eintragen",
      );
    const [rateHz, centreHz] = [Number(about.rate), about.frequency];
    // A channel outside the band is an error, and no reason to lose the others.
    const channels = wanted.filter((channel) => {
      const fault = channelFaultLabel(channel, rateHz, centreHz);
      if (fault) fail(fault, about);
      return !fault;
    });
    return {
      key,
      format: String(about.format),
      about,
      options: { rateHz, centreHz, channels, rasterHz: Number(settings.raster) },
    };
  };

  const deliver = (stream: Stream, { channels, strayHz, error }: Result, end: boolean): void => {
    const { about, options } = stream;
    if (error && error !== stream.lastError) fail(error, about);
    stream.lastError = error;
    hub.emit("stray", String(about.stream), strayHz);
    const isSound =
      !error && options.channels.length === wanted.length && performance.now() - droppedAtMs > OVERLOAD_SHOWN_MS;
    if (isSound)
      status("green", {
        en: `${wanted.length} channel${wanted.length === 1 ? "" : "s"}`,
        de: `${wanted.length} ${wanted.length === 1 ? "Kanal" : "Kanäle"}`,
      });
    channels.forEach(({ audio, offsetHz }, n) => {
      if (audio.length === 0 && !end) return;
      const origin = originOf({ ...about, frequency: options.channels[n].frequencyHz, frequencyOffset: offsetHz });
      hub.emit("audio", origin, new Float32Array(audio.buffer));
      const payload = Buffer.from(audio.buffer);
      send({
        payload,
        rate: WORKING_RATE_HZ,
        format: "f32le",
        ...origin,
        stream: `${about.stream}/${n}`,
        ...(end && { end }),
      });
    });
  };

  const submit = (stream: Stream, bytes: Uint8Array, end: boolean): void => {
    const { key, format, options } = stream;
    line.submit({ key, format, options, bytes, end }, (result) => deliver(stream, result, end));
  };
  const streams = new StreamTable<Stream>((stream) => submit(stream, new Uint8Array(0), true));
  hub.tuners.set(node.id, () => line.backlogBytes > BACKLOG_BYTES.wait);
  status("grey", { en: "waiting for I/Q", de: "wartet auf I/Q" });

  return {
    input: (message, pass) => {
      const { payload } = message;
      if (message.test && Buffer.isBuffer(payload) && !isIqFormat(message.format)) return pass(message);
      checkWire(message, "iq");
      if (!Buffer.isBuffer(payload) || !isIqFormat(message.format))
        throw new LabelledError(
          "msg.payload must be a Buffer of I/Q, as the audio source sends it",
          "msg.payload muss ein Buffer mit I/Q sein, wie ihn die Audioquelle sendet",
        );
      const key = `${streamKey(message)}|${message.rate}|${message.format}`;
      const stream = streams.get(key, () => open(key, message));
      if (line.backlogBytes < BACKLOG_BYTES.drop) submit(stream, payload, false);
      else {
        droppedAtMs = performance.now();
        status("red", { en: "cannot keep up", de: "kommt nicht nach" });
        hub.emit("overloaded", String(message.stream));
      }
      if (message.end) streams.end(key);
    },
    close: () => void hub.tuners.delete(node.id),
  };
});
