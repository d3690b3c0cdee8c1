import { LabelledError } from "../../base/labels.js";
import { renderSounds, type Sound } from "../../modems/tones/modulator.js";
import { NAMED_SIRENS, parseSirenPair, signalNamed, WAKE } from "./sirens.js";
import { REPEAT_TONE, type ToneStandard, withRepeatTones } from "./standards.js";

const PAUSE = "-";
const PAUSE_MS = 600;
const SIGNAL_MS = 5000;

/** No frequency is silence; two are a double tone. */
/**
 * The digits of a telegram, in which "-" is a pause. With `siren` (a name, "wake", or a pair such as "675+825"), that
 * signal follows. Peak amplitude 1.
 */
export function modulateTones(address: string, standard: ToneStandard, rateHz: number, siren?: string): Float32Array {
  if (new RegExp(`(^|${PAUSE})${REPEAT_TONE}`).test(address)) {
    throw new LabelledError(
      `${REPEAT_TONE} is the repeat tone, and cannot begin a sequence`,
      `${REPEAT_TONE} ist der Wiederholton und kann keine Tonfolge beginnen`,
    );
  }
  const sounds = [...address.split(PAUSE).map(withRepeatTones).join(PAUSE)].map((digit): Sound => {
    if (digit === PAUSE) return { hz: [], ms: standard.toneMs };
    const hz = standard.tonesHz[Number.parseInt(digit, 16)];
    if (!hz)
      throw new LabelledError(`the tone table has no tone for ${digit}`, `die Tonreihe hat keinen Ton für ${digit}`);
    return { hz: [hz], ms: standard.toneMs };
  });
  return renderSounds(siren ? [...sounds, { hz: [], ms: PAUSE_MS }, ...signalOf(signalNamed(siren))] : sounds, rateHz);
}

function signalOf(siren: string): Sound[] {
  if (siren === WAKE.name) {
    return Array.from({ length: SIGNAL_MS / WAKE.pulseMs }, (_, i) => ({
      hz: i % 2 ? [] : [WAKE.hz],
      ms: WAKE.pulseMs,
    }));
  }
  const { tonesHz } = NAMED_SIRENS.find(({ name }) => name === siren) ?? parseSirenPair(siren);
  return [{ hz: tonesHz, ms: SIGNAL_MS }];
}
