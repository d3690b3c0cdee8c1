import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { about, errorOf, inEachLanguage, type Label, LabelledError } from "@selcall/core";
import type { Lifetime } from "../../../framework/lifetime.js";

/** Time to let go of a device before the child is killed outright. */
const GRACE_MS = 2000;
/** Time for the last of the output to arrive, when something that the child started still holds its pipe. */
const DRAIN_MS = 1000;
const MAX_STDERR_CHARACTERS = 4000;
/**
 * Becomes the program, whose arguments it never interprets, and leaves a watcher in its process group. The watcher's
 * pipe closes however Node-RED ends, even by a kill, and then nothing of the group stays to hold the stick.
 */
const WITH_WATCHER = `(trap '' TERM; read _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-`;
const SHELL_NAME = "selcall-start";
/** arecord goes on after this, at a rate at which nothing decodes. */
const OTHER_RATE = /rate is not accurate \(requested = (\d+)Hz, got = (\d+)Hz\)/;
const RATE_TOLERANCE = 0.005;

const KNOWN_FAILURES: [RegExp, Label][] = [
  [
    /usb_claim_interface error -6|resource busy|kernel driver is active/i,
    {
      en: "device busy: another program or a TV driver has it",
      de: "Gerät belegt: Ein anderes Programm oder der TV-Treiber hat es",
    },
  ],
  [
    /usb_open error -3|permission denied/i,
    { en: "no permission to use the device", de: "keine Berechtigung für das Gerät" },
  ],
  [
    /no (supported|matching) devices|no such (device|entity)|cannot find card|audio open error|unknown pcm/i,
    { en: "no device found", de: "kein Gerät gefunden" },
  ],
  [/connection refused/i, { en: "nothing is listening there", de: "dort antwortet niemand" }],
];

/** With no cause, it is not there at all. */
function cannotStart(program: string, cause: unknown): Label {
  if (cause) return about({ en: `cannot start ${program}`, de: `${program} startet nicht` }, cause).label;
  return { en: `not installed: ${program}`, de: `nicht installiert: ${program}` };
}

function explain(program: string, stderr: string, ending: Label): Label {
  if (stderr.startsWith(SHELL_NAME))
    return cannotStart(
      program,
      !ending.en.endsWith("127") && { en: "it is not executable", de: "die Datei ist nicht ausführbar" },
    );
  const known = KNOWN_FAILURES.find(([signs]) => signs.test(stderr));
  const lastLine = stderr
    .trim()
    .split(/[\r\n]+/)
    .at(-1)
    ?.replace(/\/\/[^/\s@]+@/g, "//")
    .replace(/\p{Cc}/gu, "");
  const said = lastLine ? `: ${lastLine.slice(0, 200)}` : "";
  return inEachLanguage((language) =>
    known ? `${known[1][language]} (${program})` : `${program} ${ending[language]}${said}`,
  );
}

/** A program's output. It always ends by throwing the reason, and not before the program and its children are gone. */
export async function* childOutput(
  [program, ...args]: readonly string[],
  lifetime: Lifetime,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  // A process group of its own, so that what the program starts can be stopped with it.
  const grouped = process.platform !== "win32";
  const child = (
    grouped
      ? spawn("/bin/sh", ["-c", WITH_WATCHER, SHELL_NAME, program, ...args], {
          stdio: ["ignore", "pipe", "pipe", "pipe"],
          detached: true,
          // Its messages are recognised by their English words.
          env: { ...process.env, LC_ALL: "C" },
        })
      : spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], windowsHide: true })
  ) as ChildProcessByStdio<null, Readable, Readable>;
  lifetime.own(child, () => child.kill("SIGKILL"));
  for (const pipe of child.stdio ?? []) if (pipe) lifetime.own(pipe, () => pipe.destroy());
  try {
    await once(child, "spawn");
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw errorOf(cannotStart(program, isMissing ? undefined : error));
  }

  const kill = (how: NodeJS.Signals): void => {
    try {
      if (grouped && child.pid) process.kill(-child.pid, how);
      else child.kill(how);
    } catch {
      // Already gone.
    }
  };
  const killNow = (): void => kill("SIGKILL");
  const stopReading = (): void => void child.stdout.destroy();
  const wait = (ms: number): Promise<void> => sleep(ms, undefined, { ref: false });
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-MAX_STDERR_CHARACTERS);
    const [, wanted, got] = OTHER_RATE.exec(stderr) ?? [];
    if (Math.abs(Number(got) / Number(wanted) - 1) > RATE_TOLERANCE)
      child.stdout.destroy(
        new LabelledError(
          `the card does not take ${wanted} Hz: set the sample rate to ${got}`,
          `die Soundkarte kann keine ${wanted} Hz: die Abtastrate auf ${got} stellen`,
        ),
      );
  });
  const ended = new Promise<Label>((resolve) => {
    child.once("exit", (code, by) =>
      resolve(
        by
          ? { en: `was stopped by ${by}`, de: `wurde durch ${by} beendet` }
          : { en: `ended with code ${code}`, de: `endete mit Code ${code}` },
      ),
    );
  });
  const closed = Promise.all([child.stdout, child.stderr].map((pipe) => new Promise((end) => pipe.once("close", end))));
  void ended.then(() => Promise.race([closed, wait(DRAIN_MS).then(() => child.stdout.destroyed || killNow())]));
  signal.addEventListener("abort", stopReading);

  try {
    signal.throwIfAborted();
    yield* child.stdout;
    await Promise.race([closed, wait(DRAIN_MS)]);
  } finally {
    signal.removeEventListener("abort", stopReading);
    kill("SIGTERM");
    await Promise.race([ended, wait(GRACE_MS)]);
    killNow();
    await Promise.race([ended, wait(GRACE_MS)]);
    for (const pipe of child.stdio) pipe?.destroy();
  }
  throw errorOf(explain(program, stderr, await Promise.race([ended, { en: "does not end", de: "endet nicht" }])));
}
