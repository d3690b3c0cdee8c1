// Debian's real rtl-sdr programs, on a stand-in for the USB library.

import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, expect } from "vitest";
import { needing } from "./support/needs.js";
import { NodeRed, node, running, tap } from "./support/node-red.js";
import { freePort } from "./support/ports.js";
import { pcm } from "./support/senders.js";
import { findProgram, recording, run, scratch, until } from "./support/tools.js";

const STICK = "../stick/fakeusb.c";
const test = needing(STICK, "gcc", "/usr/include/libusb-1.0/libusb.h", "rtl_fm", "rtl_sdr", "rtl_tcp");
const started = running(afterEach);
let library;

/** A folder for the PATH, whose rtl-sdr programs find a stick that hears a call without end. */
function stick(settings, call = "fms:6866011031") {
  const folder = scratch();
  if (!library) {
    library = join(folder, "fakeusb.so");
    run("gcc", ["-O2", "-shared", "-fPIC", "-o", library, recording(STICK), "-lm"]);
  }
  writeFileSync(join(folder, "audio"), pcm(call, { pauseMs: 250 }));
  const all = { LD_PRELOAD: library, F_AUDIO: join(folder, "audio"), F_LOCK: join(folder, "lock"), ...settings };
  const env = Object.entries(all).map((pair) => pair.join("="));
  for (const name of ["rtl_fm", "rtl_sdr", "rtl_tcp", "rtl_test"])
    writeFileSync(join(folder, name), `#!/bin/sh\nexec env ${env.join(" ")} ${findProgram(name)} "$@"`, {
      mode: 0o755,
    });
  return folder;
}

async function station(folder, settings) {
  const red = await started(NodeRed.start({ env: { PATH: folder + delimiter + process.env.PATH } }));
  await red.deploy(
    node("source", "audio-source", { frequency: "173.24M", ...settings }, settings.rate ? "tuner" : "decoder"),
    node("tuner", "tuner", { channels: "173.29M" }, "decoder"),
    node("decoder", "decoder", { flex: true }, "calls"),
    tap("calls"),
  );
  return red;
}
const hears = async (red) => expect((await red.payloads("calls", 1))[0].digits).toBe("6866011031");

test("rtl_fm reads past a carrier 20 dB stronger at 40 kHz, and after a kill the stick is ours again", async () => {
  const red = await station(stick({ F_A: 8, F_B: 80, F_DF: 40_000 }), { kind: "rtl_fm" });
  await hears(red);
  await red.stop("SIGKILL");
  await red.boot();
  await hears(red);
  expect(red.tapped("errors")).toEqual([]);
});

test("the longest range reads a weak carrier from a stick that is 7 kHz off, with no correction set", async () => {
  // 6 dB over the noise in 12 kHz.
  const red = await station(stick({ F_A: 12, F_NOISE: 20, F_OFF: 57_000 }), { kind: "rtl_channel", raster: "20000" });
  expect((await red.payloads("calls", 1))[0]).toMatchObject({ digits: "6866011031", frequency: 173_240_000 });
  expect(red.tapped("errors")).toEqual([]);
});

test("rtl_fm's DC level tells the correction", async () => {
  const red = await station(stick({ F_ERR: -6000 }), { kind: "rtl_fm" });
  const { text } = await until(async () => (await red.api("GET", "/selcall/monitor")).body.advice[0]);
  // 6 kHz are 35 ppm of 173 MHz.
  expect(Number(/by (\S+) ppm/.exec(text.en)[1])).toBeCloseTo(35, -1);
});

test("rtl_sdr feeds the tuner, and a stick that is pulled is reported and opened again", async () => {
  const red = await station(stick({ F_OFF: 50_000, F_UNPLUG: 2 }), { kind: "rtl_sdr", rate: "240k", stallSeconds: 2 });
  await hears(red);
  await until(() =>
    red.tapped("statuses").some(({ status }) => status.source.id === "source" && /red|yellow/.test(status.fill)),
  );
  await red.payloads("calls", red.tapped("calls").length + 2);
});

test("rtl_tcp feeds the tuner", async () => {
  const [folder, rtlTcpPort] = [stick({ F_OFF: 50_000 }), await freePort()];
  const server = spawn(join(folder, "rtl_tcp"), ["-a", "127.0.0.1", "-p", rtlTcpPort], { stdio: "ignore" });
  await started({ stop: () => server.kill("SIGKILL") });
  await hears(await station(folder, { kind: "rtl_tcp", rtlTcpPort, rate: "240k", gain: "30" }));
});

test("the sticks are listed while one of them is in use", async () => {
  const red = await station(stick({ F_N: 2 }), { kind: "rtl_fm" });
  await hears(red);
  const { devices } = (await red.api("GET", "/selcall/devices/sticks")).body;
  expect(devices).toMatchObject(Array(2).fill({ name: expect.stringContaining("RTL2838") }));
  expect(new Set(devices.map(({ value }) => value)).size).toBe(2);
  await red.payloads("calls", red.tapped("calls").length + 1);
});

for (const [kind, tuning] of [
  ["rtl_channel", { F_OFF: 51_500 }],
  ["rtl_fm", { F_ERR: 1500 }],
]) {
  test(`${kind} gives FLEX with four levels at 3200 symbols a second`, async () => {
    // The encoder's audio is at half of full scale.
    const folder = stick({ F_DEV: 9600, ...tuning }, "flex:1420033+1420999@6400/4/D:A1 Voorbeeldstad");
    const [call] = await (await station(folder, { kind })).payloads("calls", 1);
    expect(call).toMatchObject({ text: "A1 Voorbeeldstad", mode: "6400/4", phase: "D" });
  });
}
