/** Sines that sound together; none for a pause. */
export interface Sound {
  hz: readonly number[];
  ms: number;
}

/** One after the other at unit amplitude, with no jump in phase. */
export function renderSounds(sounds: readonly Sound[], rateHz: number): Float32Array {
  const lengths = sounds.map(({ ms }) => Math.round((ms * rateHz) / 1000));
  const samples = new Float32Array(lengths.reduce((total, length) => total + length));
  const phases = [0, 0];
  let n = 0;
  sounds.forEach(({ hz }, i) => {
    for (const end = n + lengths[i]; n < end; n++) {
      for (let voice = 0; voice < hz.length; voice++) {
        samples[n] += Math.sin(phases[voice]) / hz.length;
        phases[voice] += (2 * Math.PI * hz[voice]) / rateHz;
      }
    }
  });
  return samples;
}
