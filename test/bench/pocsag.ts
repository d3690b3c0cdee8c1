import { onAir, randomPage, verdicts, withSlips } from "../../packages/core/test/support/pages.js";
import { receive } from "../../packages/core/test/support/receive.js";
import { noisy, Random, spaced } from "../../packages/core/test/support/signals.js";
import { CONDITIONS } from "../support/field.js";
import { table } from "./report.js";

const BAUDS = [512, 1200, 2400];
const PATHS = ["loudspeaker output", "sound card's high-pass", "hum 6 dB above"];
const hear = (audio) => receive(audio, { protocols: ["pocsag"] }).calls;

function pagesRead(baud, path) {
  const random = new Random(1);
  const sent = Array.from({ length: 100 }, () => randomPage(random));
  const audio = path(
    spaced(
      sent.map((page) => onAir([page], baud)),
      random,
      0.15,
    ),
    random,
  );
  const power = audio.reduce((sum, sample) => sum + sample * sample, 0) / audio.length;
  const { right, invented } = verdicts(sent, hear(noisy(audio, 25, random, { power, bandwidthHz: 3000 })));
  return invented > 0 ? `${right}, **${invented} invented**` : right;
}

export function pocsag() {
  table(
    "300 transmissions of three pages that each lose or gain up to 15 ms",
    ["Bd", "right", "marked damaged", "wrong", "invented"],
    BAUDS.map((baud) => {
      const { sent, audio } = withSlips(300, baud, new Random(baud));
      return [baud, ...Object.values(verdicts(sent, hear(audio)))];
    }),
  );
  table(
    "Pages of 40 characters read of 100, with noise 25 dB down after the filter",
    ["", ...BAUDS.map((baud) => `${baud} Bd`)],
    [
      ...PATHS.map((name) => [name, ...BAUDS.map((baud) => pagesRead(baud, CONDITIONS[name].path))]),
      ...[0.975, 1.025].map((clock) => [
        `bit rate × ${clock}`,
        ...BAUDS.map((baud) => pagesRead(clock * baud, (audio) => audio)),
      ]),
    ],
  );
}
