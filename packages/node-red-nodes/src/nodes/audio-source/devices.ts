import { execFile } from "node:child_process";
import { causeLabel, type Label, LabelledError } from "@selcall/core";
import type { Route } from "../../framework/admin-routes.js";

export interface Device {
  /** For the setting. */
  value: string;
  name: string;
}

const PATIENCE_MS = 5000;

function outputOf(program: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { timeout: PATIENCE_MS, killSignal: "SIGKILL", env: { ...process.env, LC_ALL: "C" } } as const;
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error?.code === "ENOENT")
        reject(new LabelledError(`not installed: ${program}`, `nicht installiert: ${program}`));
      else resolve(stdout + stderr);
    });
  });
}

export function sticksIn(output: string): Device[] {
  const sticks = [...output.matchAll(/^ +(\d+): +(.*), SN: (.*)$/gm)].map(([, index, name, serial]) => ({
    index,
    name,
    serial: serial.trim(),
  }));
  return sticks.map(({ index, name, serial }) => {
    // A serial stays with its stick when the plugs change. The programs take a small number for an index, though.
    const isUnique = sticks.filter((other) => other.serial === serial).length === 1;
    const isUsable = isUnique && /^\w+$/.test(serial) && !(Number(serial) < sticks.length);
    return { value: isUsable ? serial : index, name: `${name.replace(/[\p{Cc}\uFFFD]/gu, "")} (${serial})` };
  });
}

/** By the card's name, since its number changes; "plughw" takes any rate. */
export const cardsIn = (output: string): Device[] =>
  [...output.matchAll(/^card \d+: (\S+) \[(.*?)\], device (\d+):/gm)].map(([, card, name, device]) => ({
    value: `plughw:CARD=${card},DEV=${device}`,
    name: device === "0" ? name : `${name} (${device})`,
  }));

export const pulseSourcesIn = (output: string): Device[] =>
  [...output.matchAll(/^\d+\t(\S+)/gm)].map(([, name]) => ({ value: name, name }));

const LISTS: Record<string, () => Promise<Device[]>> = {
  // Asked for a stick that is not there, it lists those that are, and opens none: one in use is not disturbed.
  sticks: async () => sticksIn(await outputOf("rtl_test", "-d", "none-of-them")),
  cards: async () => cardsIn(await outputOf("arecord", "-l")),
  pulse: async () => pulseSourcesIn(await outputOf("pactl", "list", "short", "sources")),
};

export interface DeviceList {
  devices: Device[];
  problem?: Label;
}

const NONE: Label = { en: "None was found.", de: "Keines gefunden." };

export function addDeviceRoutes(route: Route): void {
  for (const [kind, list] of Object.entries(LISTS)) {
    // However many ask, one program runs.
    let asking: Promise<DeviceList> | undefined;
    const ask = (): Promise<DeviceList> =>
      list().then(
        (devices) => ({ devices, problem: devices.length > 0 ? undefined : NONE }),
        (error) => ({ devices: [], problem: causeLabel(error) }),
      );
    route("get", `devices/${kind}`, () => (asking ??= ask().finally(() => (asking = undefined))));
  }
}
