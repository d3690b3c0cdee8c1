import { say } from "../editor/red.js";
import { button, element } from "../editor/widgets.js";
import type { Snapshot } from "./snapshot.js";
import { Speaker } from "./speaker.js";
import { WaterfallView } from "./waterfall-view.js";

const METER_RANGE_DB = 60;
const LISTEN = { en: "Listen", de: "Mithören" };

/** A level for each channel, and the waterfall and sound of the one that is chosen, so that the calls stay in sight. */
export class ChannelsView {
  readonly root = element("div", "selcall-stream").hide();
  private readonly list = element("div", "selcall-channels");
  private readonly level = element("span", "selcall-hint selcall-grow");
  private readonly waterfall = new WaterfallView();
  private readonly meters = new Map<string, JQuery>();
  private chosen?: string;
  private speaker?: Speaker;

  constructor() {
    const listen = button(LISTEN, "volume-up", () => {
      this.speaker?.close();
      this.speaker = this.speaker ? undefined : new Speaker();
      listen.toggleClass("selcall-pressed", !!this.speaker).attr("aria-pressed", String(!!this.speaker));
    });
    this.root.append(this.list, this.waterfall.root, element("div", "selcall-line").append(this.level, listen));
  }

  /** The label of the stream whose audio is wanted. */
  get listeningTo(): string | undefined {
    return this.speaker && this.chosen;
  }

  update({ streams }: Snapshot): void {
    for (const [label, meter] of this.meters)
      if (!streams.some((each) => each.label === label) && this.meters.delete(label)) meter.remove();
    if (!streams.some(({ label }) => label === this.chosen)) this.chosen = streams[0]?.label;
    const isOneSource = streams.length > 1 && streams.every(({ source }) => source === streams[0].source);
    this.root.toggle(streams.length > 0);
    for (const { label, source, levelDb, rows, audio } of streams) {
      const meter = this.meters.get(label) ?? this.addMeter(label);
      meter.attr("aria-pressed", String(label === this.chosen));
      meter.children("span").text(isOneSource ? label.replace(`${source} · `, "") : label);
      if (rows.length === 0) continue;
      meter
        .find(".selcall-meter div")
        .css("width", `${Math.max(0, 100 + (100 * levelDb) / METER_RANGE_DB)}%`)
        .toggleClass("selcall-loud", levelDb >= 0);
      if (label !== this.chosen) continue;
      this.level.text(`${say({ en: "Level", de: "Pegel" })} ${levelDb} dBFS`);
      this.waterfall.add(rows);
      if (audio) this.speaker?.play(audio);
    }
  }

  private addMeter(label: string): JQuery {
    const meter = element("button", "selcall-channel")
      .attr({ type: "button", title: label })
      .append(element("span"), element("div", "selcall-meter").append(element("div")))
      .on("click", () => {
        this.chosen = label;
        this.waterfall.clear();
      });
    this.meters.set(label, meter.appendTo(this.list));
    return meter;
  }
}
