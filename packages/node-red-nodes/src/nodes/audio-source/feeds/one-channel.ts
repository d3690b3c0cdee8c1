// A stick's I/Q through the tuner, for one channel. At this rate that is little enough work for Node-RED's own thread.

import { PcmDecoder, rawLayout, Tuner } from "@selcall/core";

/** The stick is tuned below the channel, since some have a spur in their middle. */
export const ONE_CHANNEL = { rateHz: 256_000, belowHz: 50_000, blockBytes: 16_384 };

/** Makes f32le audio at the working rate of cu8. */
export async function* oneChannel(
  iq: AsyncIterable<Uint8Array>,
  rasterHz: number,
  onStray: (offsetHz: number | undefined) => void,
): AsyncGenerator<Uint8Array> {
  const { rateHz, belowHz } = ONE_CHANNEL;
  const pcm = new PcmDecoder(rawLayout("cu8", rateHz));
  const audio: Buffer[] = [];
  const tuner = new Tuner({ rateHz, centreHz: 0, rasterHz, channels: [{ frequencyHz: belowHz }] }, (_, samples) =>
    audio.push(Buffer.copyBytesFrom(samples)),
  );
  for await (const bytes of iq) {
    const [i, q] = pcm.decode(bytes);
    tuner.push(i, q);
    const { strayHz } = tuner;
    onStray(strayHz === undefined ? undefined : strayHz - belowHz);
    if (audio.length > 0) yield Buffer.concat(audio.splice(0));
  }
}
