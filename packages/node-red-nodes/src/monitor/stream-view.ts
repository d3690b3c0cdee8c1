import { element } from "../editor/widgets.js";
import { type Snapshot, WATERFALL } from "./snapshot.js";

const HEIGHT_ROWS = 4 * WATERFALL.rowsPerSecond;
const METER_RANGE_DB = 60;
/** Black through blue and orange to white, by level. */
const RAMP = [
  [8, 10, 30],
  [20, 30, 90],
  [40, 80, 170],
  [240, 150, 40],
  [255, 255, 230],
];

function colourOf(level: number): number[] {
  const position = (level / 256) * (RAMP.length - 1);
  const [low, high] = RAMP.slice(Math.floor(position));
  return [...low.map((value, i) => value + (position % 1) * (high[i] - value)), 255];
}

/** One stream's level and waterfall; the newest row is at the top. */
export class StreamView {
  readonly root = element("div", "selcall-stream");
  private readonly level = element("span", "selcall-hint");
  private readonly bar = element("div");
  private readonly canvas = Object.assign(document.createElement("canvas"), {
    width: WATERFALL.bins,
    height: HEIGHT_ROWS,
  });

  constructor(label: string) {
    const scale = [0, 1, 2, 3].map((khz) =>
      element("span", "", `${khz} kHz`).css("left", `${(100_000 * khz) / (WATERFALL.bins * WATERFALL.binHz)}%`),
    );
    this.root.append(
      element("div", "selcall-line").append(element("span", "selcall-grow", label), this.level),
      element("div", "selcall-meter").append(this.bar),
      this.canvas,
      element("div", "selcall-scale").append(scale),
    );
  }

  update({ levelDb, rows }: Snapshot["streams"][number]): void {
    const context = this.canvas.getContext("2d");
    if (!context || rows.length === 0) return;
    this.level.text(`${levelDb} dBFS`);
    this.bar
      .css("width", `${Math.max(0, 100 + (100 * levelDb) / METER_RANGE_DB)}%`)
      .toggleClass("selcall-loud", levelDb >= 0);
    const pixels = rows.toReversed().flatMap((row) => [...atob(row)].flatMap((bin) => colourOf(bin.charCodeAt(0))));
    context.drawImage(this.canvas, 0, rows.length);
    context.putImageData(new ImageData(Uint8ClampedArray.from(pixels), WATERFALL.bins), 0, 0);
  }
}
