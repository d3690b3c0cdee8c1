// The notifier with its files, on a clock that the test turns, against a service that fails as it is told to.

import { EventEmitter } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { callFromDigits, Incidents } from "@selcall/core";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { readSettings } from "../src/framework/definition.js";
import { Disk } from "../src/framework/disk.js";
import { exchange } from "../src/framework/http.js";
import { Hub } from "../src/framework/hub.js";
import { Lifetime } from "../src/framework/lifetime.js";
import { runtime } from "../src/nodes/notifier/runtime.js";

vi.mock("../src/framework/http.js");

const CREDENTIALS = {
  ntfyTopic: "own",
  telegramToken: "t",
  pushoverToken: "t",
  pushoverUser: "own",
  diveraKey: "k",
  fe2Secret: "s",
};
const GOOD = { ok: true, success: true };
let root;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "selcall-"));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance", "Date"] });
});
afterEach(() => {
  vi.useRealTimers();
  rmSync(root, { recursive: true });
});

/** `faultOf` gives a request's fault: a status, "refused", "slow", or "lost" for one that is taken and never confirmed. */
function serve(faultOf = () => undefined) {
  const requests = [];
  exchange.mockImplementation(async ({ body }, signal) => {
    const json = JSON.parse(Buffer.from(body).toString());
    const request = { json, atMs: performance.now(), to: json.topic ?? json.chat_id ?? json.user };
    const fault = faultOf(request);
    requests.push(Object.assign(request, { isTaken: [undefined, "slow", "lost"].includes(fault), isOpen: true }));
    await new Promise((resolve) => setTimeout(resolve, { slow: 3000, lost: 14_000 }[fault] ?? 20));
    request.isOpen = false;
    request.mayComeTwice ||= fault === "lost" || signal.aborted;
    if (fault === "refused" || request.mayComeTwice) throw new Error(fault);
    const answer = { ...GOOD, status: json.type === "ALARM" ? "OK" : 1 };
    return {
      status: typeof fault === "number" ? fault : 200,
      headers: {},
      body: [Buffer.from(JSON.stringify(answer))],
    };
  });
  return requests;
}

function start(settings, members, folder = mkdtempSync(join(root, "t"))) {
  const errors = [];
  const fail = (error) => errors.push(error.en ?? error.message);
  const lifetime = new Lifetime(fail, Promise.resolve());
  const list = members && Object.assign(new EventEmitter(), { members, services: new Map() });
  const behaviour = runtime.start({
    node: { id: "n", credentials: CREDENTIALS },
    settings: readSettings(runtime.definition, { replies: "never", members: members && "list", ...settings }),
    hub: new Hub(new Disk(folder)),
    lifetime,
    fail,
    config: (id) => (id ? list : undefined),
    ...Object.fromEntries(["status", "warn", "tellFate", "send"].map((name) => [name, () => undefined])),
  });
  const stop = async () => {
    let isOver = false;
    void lifetime.end(() => behaviour.close(false)).then(() => (isOver = true));
    while (!isOver) await vi.advanceTimersByTimeAsync(100);
  };
  return { folder, errors, list, stop, send: (payload) => payload && behaviour.input({ payload }) };
}

/** Gives the sending that a page causes. */
function pager() {
  const incidents = new Incidents({ language: "en", timeZone: "UTC", windowMs: 3_600_000, gapMs: 20_000 });
  let serial = 0;
  return (event, group) => {
    const call = {
      ...callFromDigits(`100000${group}`),
      id: `c${serial++}`,
      time: new Date().toISOString(),
      source: "radio",
    };
    return incidents.add({ ...call, text: `event ${event}.`, rule: `G${group}` }, Date.now());
  };
}

const people = (count, groupsOf = () => []) =>
  Array.from({ length: count }, (_, n) => ({
    name: `M${n}`,
    groups: groupsOf(n),
    ntfy: `to${n}`,
    telegram: `to${n}`,
    pushover: `to${n}`,
  }));
const isLoud = ({ json }) => json.priority === 5 || json.priority === 1 || json.disable_notification === false;
const eventOf = ({ json }) => /event (\d+)/.exec(JSON.stringify(json))[1];

test("whatever fails or restarts, all who are called are woken, and twice only after a time-out or a kill in mid-request", async () => {
  const step = fc.oneof(
    { weight: 6, arbitrary: fc.record({ event: fc.nat(3), group: fc.nat(3) }) },
    { weight: 4, arbitrary: fc.record({ waitMs: fc.constantFrom(1, 10, 30, 500, 2500, 20_000) }) },
    { weight: 2, arbitrary: fc.record({ restart: fc.constantFrom("deploy", "kill") }) },
  );
  const scenario = fc.record({
    service: fc.constantFrom("ntfy", "telegram", "pushover", "divera", "fe2"),
    updates: fc.constantFrom("none", "important", "all"),
    groups: fc.array(fc.subarray(["G0", "G1", "G2", "G3"]), { minLength: 1, maxLength: 6 }),
    faults: fc.array(fc.constantFrom(undefined, undefined, 429, 503, "refused", "slow", "lost"), {
      maxLength: 25,
      size: "max",
    }),
    steps: fc.array(step, { minLength: 1, maxLength: 25, size: "max" }),
  });
  const property = fc.asyncProperty(scenario, async ({ service, updates, groups, faults, steps }) => {
    const callsOut = ["divera", "fe2"].includes(service);
    // Pushover's 429 is a quota that no waiting mends.
    const left = faults.map((fault) => (service === "pushover" && fault === 429 ? 500 : fault));
    let isDead = false;
    let requests = serve(() => (isDead ? "refused" : left.shift()));
    const members = callsOut ? undefined : people(groups.length, (n) => groups[n]);
    const [page, due] = [pager(), new Set()];
    let notifier = start({ service, updates }, members);
    for (const { event, group, waitMs, restart } of steps) {
      if (waitMs) await vi.advanceTimersByTimeAsync(waitMs);
      else if (restart) {
        let { folder } = notifier;
        if (restart === "kill") {
          for (const request of requests) request.mayComeTwice ||= request.isOpen;
          [isDead, folder] = [true, mkdtempSync(join(root, "t"))];
          cpSync(notifier.folder, folder, { recursive: true });
        }
        await notifier.stop();
        isDead = false;
        notifier = start({ service, updates }, members, folder);
      } else {
        notifier.send(page(event, group));
        const called = members?.filter((each) => each.groups.length === 0 || each.groups.includes(`G${group}`));
        for (const to of called?.map(({ ntfy }) => ntfy) ?? [`100000${group}`]) due.add(`${event} ${to}`);
      }
    }
    for (let rounds = 0; rounds < 60; rounds++) await vi.advanceTimersByTimeAsync(10_000);
    await notifier.stop();

    requests = requests.filter(({ isTaken }) => isTaken);
    const woken = (request) =>
      callsOut
        ? (request.json.ric?.split(",") ?? request.json.data?.units.map(({ address }) => address) ?? [])
        : isLoud(request)
          ? [request.to]
          : [];
    const rings = (all) => all.flatMap((request) => woken(request).map((to) => `${eventOf(request)} ${to}`));
    expect(new Set(rings(requests))).toEqual(due);
    const sure = rings(requests.filter(({ mayComeTwice }) => !mayComeTwice));
    expect(sure).toEqual([...new Set(sure)]);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
}, 120_000);

test("members whose service hangs, refuses or rations them delay nobody else", async () => {
  const requests = serve(
    ({ to }) => ({ to0: 400, to1: 429, to2: 503 })[to] ?? (Number(to.slice(2)) < 40 ? "lost" : undefined),
  );
  const [notifier, page] = [start({}, people(50)), pager()];
  for (const [event, group] of [
    [1, 1],
    [2, 1],
    [2, 2],
  ]) {
    notifier.send(page(event, group));
    await vi.advanceTimersByTimeAsync(400);
  }
  expect(requests.filter(({ to }) => to === "to49").map(({ json }) => json.priority)).toEqual([5, 5, 2]);
  expect(notifier.errors[0]).toBe("call 1000001 was not sent to M0: ntfy refuses it (HTTP 400)");
});

test("under a limit for the whole account, every alarm goes before any update, with few requests in vain", async () => {
  // As on ntfy.sh: a burst of 60, and then one in five seconds.
  let taken = 0;
  const startMs = performance.now();
  const requests = serve(() => (taken < 60 + (performance.now() - startMs) / 5000 ? void taken++ : 429));
  const [notifier, page] = [
    start(
      {},
      people(100, (n) => [`G${n % 2}`]),
    ),
    pager(),
  ];
  notifier.send(page(1, 0));
  await vi.advanceTimersByTimeAsync(1000);
  notifier.send(page(1, 1));
  await vi.advanceTimersByTimeAsync(900_000);
  expect(requests.filter(({ isTaken }) => isTaken).map(isLoud)).toEqual([
    ...Array(100).fill(true),
    ...Array(50).fill(false),
  ]);
  expect(requests.length).toBeLessThan(3 * 150);
});

test("Telegram gets one message a second for a chat, and thirty for all", async () => {
  const requests = serve();
  const [notifier, page] = [start({ service: "telegram" }, people(45)), pager()];
  for (const event of [1, 2, 3]) notifier.send(page(event, 1));
  await vi.advanceTimersByTimeAsync(10_000);
  const leastMs = (all, apart) => Math.min(...all.slice(apart).map(({ atMs }, at) => atMs - all[at].atMs));
  expect(requests).toHaveLength(135);
  expect(leastMs(requests, 30)).toBeGreaterThanOrEqual(1000);
  expect(
    leastMs(
      requests.filter(({ to }) => to === "to0"),
      1,
    ),
  ).toBeGreaterThanOrEqual(1000);
});

test("Pushover's used-up quota is reported and not tried again, and its fault gets five seconds", async () => {
  const faults = [429, 500];
  const requests = serve(() => faults.shift());
  const [notifier, page] = [start({ service: "pushover" }), pager()];
  for (const event of [1, 2]) notifier.send(page(event, 1));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(requests.map(eventOf)).toEqual(["1", "2", "2"]);
  expect(requests[2].atMs - requests[1].atMs).toBeGreaterThanOrEqual(5000);
  expect(notifier.errors).toEqual([expect.stringContaining("quota is used up")]);
});

test("a new member is not woken for an old alarm, a corrected address is, and with no members alarms wait", async () => {
  const requests = serve(({ to }) => (to === "to1" ? 503 : undefined));
  const [notifier, page] = [start({}, []), pager()];
  const change = async (members) => {
    Object.assign(notifier.list, { members }).emit("change");
    await vi.advanceTimersByTimeAsync(20_000);
  };
  notifier.send(page(1, 1));
  await change(people(2));
  notifier.send(page(2, 1));
  await vi.advanceTimersByTimeAsync(1000);
  await change(people(3).map((each) => ({ ...each, ntfy: each.ntfy.replace("to1", "mended") })));
  expect(
    requests
      .filter(({ isTaken }) => isTaken)
      .map((each) => `${eventOf(each)} ${each.to}`)
      .sort(),
  ).toEqual(["1 mended", "1 to0", "2 mended", "2 to0"]);
});
