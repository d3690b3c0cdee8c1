import { element } from "../editor/widgets.js";
import { WATERFALL } from "./snapshot.js";

const HEIGHT_ROWS = 4 * WATERFALL.rowsPerSecond;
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

/** The newest row is at the top. */
export class WaterfallView {
  readonly root = element("div");
  private readonly canvas = Object.assign(document.createElement("canvas"), {
    width: WATERFALL.bins,
    height: HEIGHT_ROWS,
  });

  constructor() {
    const scale = [0, 1, 2, 3].map((khz) =>
      element("span", "", `${khz} kHz`).css("left", `${(100_000 * khz) / (WATERFALL.bins * WATERFALL.binHz)}%`),
    );
    this.root.append(this.canvas, element("div", "selcall-scale").append(scale));
  }

  add(rows: readonly string[]): void {
    const context = this.canvas.getContext("2d");
    const pixels = rows.toReversed().flatMap((row) => [...atob(row)].flatMap((bin) => colourOf(bin.charCodeAt(0))));
    context?.drawImage(this.canvas, 0, rows.length);
    context?.putImageData(new ImageData(Uint8ClampedArray.from(pixels), WATERFALL.bins), 0, 0);
  }

  clear(): void {
    this.canvas.getContext("2d")?.clearRect(0, 0, WATERFALL.bins, HEIGHT_ROWS);
  }
}
