import type { Label } from "@selcall/core";
import type { Kit } from "../../framework/node-kit.js";

/** Tells of a strong carrier beside a channel that has had none: its frequency may be mistyped. */
export class StrayAdvice {
  private hz?: number;
  private isTold = false;

  constructor(private readonly kit: Kit) {}

  note(hz: number | undefined): void {
    this.hz = hz;
    if (hz === undefined || this.isTold) return;
    this.isTold = true;
    this.kit.warn(this.advice()[0]);
  }

  advice(): Label[] {
    if (this.hz === undefined) return [];
    const megahertz = (this.hz / 1e6).toFixed(3);
    return [
      {
        en: `No carrier has been heard on the frequency that is set, but a strong one near ${megahertz} MHz. If that is yours, correct the frequency.`,
        de: `Auf der eingestellten Frequenz war noch kein Träger, aber ein starker bei etwa ${megahertz.replace(".", ",")} MHz. Ist das der gesuchte, die Frequenz berichtigen.`,
      },
    ];
  }
}
