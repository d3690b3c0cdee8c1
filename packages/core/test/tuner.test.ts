import { expect, test } from "vitest";
import { encodeCalls, parseOutgoing, Tuner } from "../src/index.js";
import { AUDIO_RATE, broadcast, over, scene, tune } from "./support/iq.js";
import { receive } from "./support/receive.js";
import { deEmphasis, join, Random } from "./support/signals.js";

const SECONDS = 2.2;
const calls = (...texts) => encodeCalls(texts.map(parseOutgoing), { rateHz: AUDIO_RATE, level: 1, pauseMs: 150 });
const OURS = calls("fms:6866011031", "tone:23282", "pocsag:1234567:Alarm");
const THEIRS = calls("tone:90909", "fms:1954335341", "pocsag:0000008:Theirs");
const HEARD = ["6866011031", "23282", "1234567"];
const random = new Random(1);
const heard = ({ audio }) => receive(audio, { rate: 9600 }).digits;

/** A real transmitter limits its audio, and with it its width. */
function carrier(offsetHz, audio, { levelDb = 0, deviationHz = 2800 } = {}) {
  const at = over(deEmphasis(deEmphasis(audio, 5000, AUDIO_RATE), 5000, AUDIO_RATE));
  return { levelDb, hzAt: (t) => offsetHz + deviationHz * at(t) };
}

test.each([12_500, 20_000])("no tone call leaks in from a neighbour %i Hz away", (rasterHz) => {
  const theirs = calls("tone:12345", "tone:13131", "tone:67890", "tone:90909");
  const neighbour = carrier(50_000 + rasterHz, theirs, { levelDb: 30, deviationHz: rasterHz === 12_500 ? 2800 : 4000 });
  const iq = scene(240_000, SECONDS, [neighbour], { noiseDb: -60, random: new Random(2) });
  expect(heard(tune(iq, { rateHz: 240_000, rasterHz, channels: [{ frequencyHz: 50_000 }] })[0])).toEqual([]);
});

test("channels anywhere in 2.4 MS/s are kept apart", () => {
  const iq = scene(2_400_000, SECONDS, [carrier(-1_103_000, OURS), carrier(412_500, THEIRS)], { noiseDb: -20, random });
  const channels = [171_897_000, 173_412_500, 173_100_000].map((frequencyHz) => ({ frequencyHz }));
  expect(tune(iq, { rateHz: 2_400_000, centreHz: 173e6, channels }).map(heard)).toEqual([
    HEARD,
    ["90909", "1954335341", "0000008"],
    [],
  ]);
});

test.each([-2000, 2000].flatMap((offHz) => [2800, 4500].map((deviationHz) => [offHz, deviationHz])))(
  "a carrier %i Hz off, at a deviation of %i Hz, is read and its offset told",
  (offHz, deviationHz) => {
    const iq = scene(240_000, SECONDS + 0.5, [carrier(50_000 + offHz, OURS, { deviationHz })], {
      noiseDb: -20,
      random,
    });
    const [channel] = tune(iq, { rateHz: 240_000, channels: [{ frequencyHz: 50_000 }] });
    expect(heard(channel)).toEqual(HEARD);
    expect(Math.abs(channel.offsetHz - offHz)).toBeLessThan(100);
  },
);

test.each([12_500, 20_000, 25_000].flatMap((rasterHz) => [-20, -60].map((noiseDb) => [rasterHz, noiseDb])))(
  "a neighbour %i Hz away and 30 dB stronger gives no call and costs none, with noise at %i dB",
  (rasterHz, noiseDb) => {
    for (const side of [-1, 1]) {
      const neighbour = carrier(50_000 + side * rasterHz, THEIRS, {
        levelDb: 30,
        deviationHz: rasterHz === 12_500 ? 2800 : 4000,
      });
      const listen = (carriers) =>
        heard(
          tune(scene(240_000, SECONDS, carriers, { noiseDb, random }), {
            rateHz: 240_000,
            rasterHz,
            channels: [{ frequencyHz: 50_000 }],
          })[0],
        );
      expect(listen([neighbour])).toEqual([]);
      expect(listen([neighbour, carrier(50_000, OURS)])).toEqual(HEARD);
    }
  },
);

test.each(
  [
    [12_500, 4500],
    [20_000, 8000],
    [25_000, 8000],
  ].flatMap(([raster, off]) => [
    [raster, off],
    [raster, -off],
  ]),
)(
  "on a raster of %i Hz, a stick %i Hz off reads its own channel, and not a neighbour 30 dB stronger",
  (rasterHz, offHz) => {
    for (const side of [-1, 1]) {
      const deviationHz = rasterHz === 12_500 ? 2800 : 4000;
      const neighbour = carrier(20_000 + offHz + side * rasterHz, THEIRS, { levelDb: 30, deviationHz });
      const options = { rateHz: 128_000, rasterHz, channels: [{ frequencyHz: 20_000 }] };
      const listen = (carriers) => heard(tune(scene(128_000, SECONDS, carriers, { noiseDb: -20, random }), options)[0]);
      expect(listen([neighbour])).toEqual([]);
      expect(listen([neighbour, carrier(20_000 + offHz, OURS)])).toEqual(HEARD);
    }
  },
);

test("three channels side by side, equally strong and in step, lose nothing", () => {
  const offsets = [-12_500, 0, 12_500];
  const carriers = offsets.map((hz, i) =>
    carrier(hz, calls(`fms:6866011${i}31`, `tone:2328${i}`, `pocsag:123456${i}:Alarm`)),
  );
  const iq = scene(120_000, SECONDS, carriers, { noiseDb: -23, random: new Random(1) });
  expect(tune(iq, { rateHz: 120_000, channels: offsets.map((frequencyHz) => ({ frequencyHz })) }).map(heard)).toEqual(
    offsets.map((_, i) => [`6866011${i}31`, `2328${i}`, `123456${i}`]),
  );
});

test("carriers that come up with their first bit, each somewhere else, are read", () => {
  const sound = encodeCalls([parseOutgoing("fms:6866011031")], { rateHz: AUDIO_RATE, level: 1, pauseMs: 0 });
  const parts = [7800, -7800, 0, 4000].flatMap((offHz) => [
    scene(120_000, 0.3, [], { noiseDb: -12, random }),
    scene(120_000, sound.length / AUDIO_RATE + 0.005, [carrier(offHz, sound)], { noiseDb: -12, random }),
  ]);
  const iq = [0, 1].map((side) => join(...parts.map((part) => part[side])));
  expect(heard(tune(iq, { rateHz: 120_000, rasterHz: 20_000, channels: [{ frequencyHz: 0 }] })[0])).toEqual(
    Array(4).fill("6866011031"),
  );
});

test.each([
  ["fms:6866011031", 2, 2800],
  ["tone:23282", -4, 2800],
  ["pocsag:1234567:Alarm", 0, 4000],
])("nine in ten of %s are read at a carrier of %i dB, 6 kHz off", (call, carrierDb, deviationHz) => {
  const sound = calls(...Array(20).fill(call));
  const at = over(sound);
  const iq = scene(120_000, sound.length / AUDIO_RATE, [{ hzAt: (t) => 6000 + deviationHz * at(t) }], {
    noiseDb: -carrierDb,
    random: new Random(3),
  });
  const all = heard(tune(iq, { rateHz: 120_000, rasterHz: 20_000, channels: [{ frequencyHz: 0 }] })[0]);
  expect(new Set(all)).toEqual(new Set([call.split(":")[1]]));
  expect(all.length).toBeGreaterThanOrEqual(18);
});

test.each([512, 1200, 2400].flatMap((baud) => [3, 25].map((carrierDb) => [baud, carrierDb])))(
  "POCSAG at %i Bd and ±4.5 kHz keeps both its lines at %i dB, however uneven its bits",
  (baud, carrierDb) => {
    const texts = [`Probe${" ".repeat(30)}Ende`, "o".repeat(30), "HPAD PHDA BPHA DBHP", "Brand 3, Hauptstrasse 10"];
    const sound = calls(...texts.map((text, i) => `pocsag:100000${i}@${baud}:${text}`));
    const at = over(sound);
    const iq = scene(64_000, sound.length / AUDIO_RATE, [{ hzAt: (t) => 700 + 4500 * at(t) }], {
      noiseDb: -carrierDb,
      random: new Random(4),
    });
    const [{ audio }] = tune(iq, { rateHz: 64_000, channels: [{ frequencyHz: 0 }] });
    expect(receive(audio, { rate: 9600 }).calls.map(({ text }) => text)).toEqual(texts);
  },
);

test.each([
  [1, "mono", 240_000],
  [4, "mono", 1_024_000],
  [5, "stereo", 480_000],
  [6, "stereo", 256_000],
  [9, "stereo", 1_024_000],
])("subcarrier %i is read beside a loud %s programme at %i S/s", (subcarrier, programme, rateHz) => {
  const iq = scene(rateHz, SECONDS, [{ hzAt: broadcast(rateHz, subcarrier, over(OURS), programme) }], {
    noiseDb: -35,
    noiseHz: 200_000,
    random,
  });
  expect(heard(tune(iq, { rateHz, channels: [{ frequencyHz: 0, subcarrier }] })[0])).toEqual(HEARD);
});

test("a channel outside the band is an error that names the band", () => {
  const options = { rateHz: 240_000, centreHz: 173e6, channels: [{ frequencyHz: 173.2e6 }] };
  expect(() => new Tuner(options, () => undefined)).toThrow(
    "173.2 MHz is outside the band that is received, 172.8872 MHz to 173.1128 MHz",
  );
});

test("a strong carrier beside a channel that has had none is named", () => {
  const strayOf = (carriers) => {
    const tuner = new Tuner({ rateHz: 480_000, centreHz: 173e6, channels: [{ frequencyHz: 173.05e6 }] }, () => {});
    const iq = scene(480_000, SECONDS, carriers, { noiseDb: -30, random: new Random(3) });
    for (let times = 0; times < 3; times++) tuner.push(...iq);
    return tuner.strayHz;
  };
  expect(Math.abs(strayOf([carrier(150_000, OURS)]) - 173.15e6)).toBeLessThanOrEqual(3000);
  expect(strayOf([carrier(150_000, THEIRS), carrier(50_000, OURS)])).toBeUndefined();
  expect(strayOf([])).toBeUndefined();
});
