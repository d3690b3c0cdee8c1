import { alarmPatternOf, alarmSlots } from "@selcall/core/portable";
import { element } from "../../editor/widgets.js";

/** An alarm pattern as its eight time slots. */
export class AlarmSwitches {
  private readonly switches = Array.from({ length: 8 }, (_, slot) =>
    element("input")
      .attr({ type: "checkbox", "aria-label": slot + 1 })
      .on("change", () => this.hex.text(this.pattern)),
  );
  private readonly hex = element("code");

  constructor(container: JQuery, pattern: string) {
    container.addClass("selcall-switches").append(this.switches, this.hex);
    this.pattern = /^[0-9A-F]{2}$/i.test(pattern) ? pattern : "00";
  }

  get pattern(): string {
    return alarmPatternOf(this.switches.map((slot) => slot.prop("checked")));
  }

  set pattern(pattern: string) {
    for (const [slot, on] of alarmSlots(pattern).entries()) this.switches[slot].prop("checked", on);
    this.hex.text(this.pattern);
  }
}
