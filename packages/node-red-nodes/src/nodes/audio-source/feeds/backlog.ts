import { setTimeout as sleep } from "node:timers/promises";
import type { SampleBlock } from "@selcall/core";

/** A backlog comes many times faster than it plays. It is over when so long brings no more than twice its own length. */
const LOOK_MS = 400;
/** More is a recording. */
const MAX_SECONDS = 120;

/** Holds a stream's first audio back until it comes at its own pace, and tells how many seconds came faster. */
export async function* withBacklogMeasured(
  blocks: AsyncIterable<SampleBlock>,
  onMeasured: (seconds: number) => void,
): AsyncGenerator<SampleBlock> {
  const source = blocks[Symbol.asyncIterator]();
  const held: SampleBlock[] = [];
  let pending = source.next();
  let [seconds, secondsBefore] = [0, 0];
  let look: Promise<"looked"> | undefined;
  while (seconds < MAX_SECONDS) {
    const step = await Promise.race([pending.catch(() => undefined), ...(look ? [look] : [])]);
    if (step === "looked") {
      if (1000 * (seconds - secondsBefore) <= 2 * LOOK_MS) break;
      [secondsBefore, look] = [seconds, sleep(LOOK_MS, "looked" as const)];
      continue;
    }
    if (!step || step.done) break;
    const { rateHz, channels } = step.value;
    // The reader uses its arrays again.
    held.push({ rateHz, channels: channels.map((channel) => channel.slice()) });
    seconds += channels[0].length / rateHz;
    look ??= sleep(LOOK_MS, "looked" as const);
    pending = source.next();
  }
  // Its failure is thrown below, after the audio that came before it.
  pending.catch(() => undefined);
  onMeasured(seconds);
  try {
    yield* held.splice(0);
    for (let step = await pending; !step.done; step = await source.next()) yield step.value;
  } finally {
    void source.return?.().catch(() => undefined);
  }
}
