import { once } from "node:events";
import { connect } from "node:net";
import { Random } from "../../packages/core/src/dsp/random.js";
import { Mosquitto } from "./mosquitto.js";
import { config, NodeRed, node, STEPPING_CLOCK, tap } from "./node-red.js";
import { freePort } from "./ports.js";
import { pcm, sendUdp } from "./senders.js";
import { StandIn } from "./services.js";
import { sleep } from "./tools.js";

const DAY_MS = 86_400_000;
const CALL_INTERVAL_MS = 40;

/** Each number has an address of its own, in one of three protocols. */
function numbered(n) {
  const text = [`tone:${10_000 + n}`, `fms:6866${String(n).padStart(4, "0")}31`, `pocsag:${1_000_000 + n}:Nr ${n}`][
    n % 3
  ];
  return { text, address: text.split(":")[1].slice(0, 8) };
}

/** Numbered calls go into a whole station as audio, over UDP and TCP, while everything around it fails. */
export async function chaos({ calls, faults, seed }) {
  const dice = new Random(seed);
  const random = () => dice.uniform();
  const [broker, red] = await Promise.all([Mosquitto.start(), NodeRed.start({ flags: STEPPING_CLOCK })]);
  const service = await StandIn.start("webhook");
  const [udpPort, tcpPort] = [await freePort(), await freePort()];
  const taps = [];
  red.onTap = (message) => taps.push(message);
  const versions = { udp: 0, decoder: 0, filter: 0, match: 0, out: 0, phone: 0, board: 0 };
  const source = { squelch: true, rate: "24000" };
  const flow = () =>
    [
      config("broker", "mqtt-broker", { url: broker.url }),
      node("udp", "audio-source", { ...source, kind: "udp", port: udpPort }, "decoder"),
      node("tcp", "audio-source", { ...source, kind: "tcp-listen", port: tcpPort }, "decoder"),
      node("decoder", "decoder", {}, ["decoded", "filter"]),
      tap("decoded"),
      node("filter", "repeat-filter", {}, "match"),
      node("match", "qre-matcher", { rules: [{ name: "all", pattern: "xxxxx" }] }, ["out", "phone"], ["out", "phone"]),
      node("phone", "notifier", service.settings),
      node("board", "board", { credentials: { key: "k" } }),
      node("out", "mqtt-publisher", { broker: "broker" }),
    ].map((each) => ({ ...each, revision: versions[each.id] }));

  let sender;
  const sendTcp = async (bytes) => {
    if (!sender?.writable) {
      sender = connect(tcpPort, "127.0.0.1").on("error", () => undefined);
      await once(sender, "connect").catch(() => undefined);
    }
    sender.write(bytes);
  };
  let quiet = Promise.resolve();
  const restart = (signal) => async () => {
    const back = red.stop(signal).then(() => red.boot());
    // Calls go on into the failure for a moment. Any more could only be lost on the air.
    await sleep(3 * CALL_INTERVAL_MS);
    quiet = back;
    await back;
  };
  const during = (begin, end) => async () => {
    await begin();
    await sleep(200 + 800 * random());
    await end();
  };
  const FAULTS = {
    "sender reset": () => sender?.readyState === "open" && sender.resetAndDestroy(),
    "squelch closed": () => (quiet = sleep(600)),
    "full deploy": () => red.deploy(flow()),
    "partial deploy": () => {
      versions[Object.keys(versions)[Math.floor(7 * random())]]++;
      return red.deployAs("nodes", flow());
    },
    "clock step": () => red.stepClock(Math.round((random() - 0.5) * 8 * DAY_MS)),
    "broker hang": during(
      () => broker.hang(),
      () => broker.wake(),
    ),
    "broker restart": during(
      () => broker.down(),
      () => broker.up(),
    ),
    "service down": during(
      () => (service.intercept = () => [503, {}]),
      () => (service.intercept = () => undefined),
    ),
    restart: restart("SIGTERM"),
    kill: restart("SIGKILL"),
  };

  try {
    const { received } = await broker.subscribe("selcall/#", { clean: false, clientId: "witness" });
    await red.deploy(flow());
    const sent = Array.from({ length: calls }, (_, n) => numbered(n));
    // Every kind comes once in each round, in a random order; two may overlap, one at the broker and one elsewhere.
    const lanes = { broker: Promise.resolve(), station: Promise.resolve() };
    const spans = [];
    let [round, count] = [[], 0];
    for (const [n, { text }] of sent.entries()) {
      if (count < ((n + 1) * faults) / calls) {
        if (round.length === 0) round = Object.keys(FAULTS);
        const [name] = round.splice(Math.floor(random() * round.length), 1);
        const lane = /^(broker|service)/.test(name) ? "broker" : "station";
        await lanes[lane];
        lanes[lane] = sleep(100 * random()).then(async () => {
          const span = { name, fromMs: performance.now() };
          await FAULTS[name]();
          spans.push({ ...span, toMs: performance.now() });
        });
        count++;
      }
      await quiet;
      const bytes = pcm(text, { rateHz: 24_000, pauseMs: 150 });
      await (random() < 0.5 ? sendTcp(bytes) : sendUdp(udpPort, bytes, { size: 4096 }));
      await sleep(CALL_INTERVAL_MS);
    }
    await Promise.all(Object.values(lanes));
    await sleep(1500);

    const at = (id) =>
      taps.filter((message) => message.tap === id && message.payload?.id).map(({ payload }) => payload);
    const history = async (before = "") => {
      const response = await fetch(`${red.url}/selcall-board/calls.json?key=k&limit=1000&before=${before}`);
      const next = response.headers.get("x-next");
      return [...(await response.json()), ...(next ? await history(next) : [])];
    };
    const isSettled = ({ fates }) => fates.filter(({ kind }) => kind === "delivered").length === 2;
    const arrivalsNow = async () => ({
      mqtt: received.map(({ payload, ...rest }) => ({ ...payload, ...rest })),
      notifier: service.taken.map(({ json, atMs }) => ({ ...json, atMs })),
      board: await history(),
    });
    const missingAt = (arrivals) => {
      const accounted = new Set([...arrivals, ...at("errors")].map(({ id }) => id));
      return at("decoded").filter(({ id }) => !accounted.has(id));
    };
    let all;
    for (let tries = 0; tries < 60; tries++) {
      all = await arrivalsNow();
      if (Object.values(all).every((each) => missingAt(each).length === 0) && all.board.every(isSettled)) break;
      await sleep(1000);
    }
    /** For each call that came again, the faults that were going on when it first came. */
    const twiceAt = (arrivals) =>
      arrivals.flatMap((again) => {
        const first = arrivals.find(({ id }) => id === again.id);
        if (first === again) return [];
        const near = spans.filter(({ fromMs, toMs }) => first.atMs > fromMs - 250 && first.atMs < toMs + 250);
        return again.isResent ? "resent by the broker" : near.map(({ name }) => name).join(" + ");
      });
    const wanted = new Set(sent.map(({ address }) => address));
    const each = (count) => Object.fromEntries(Object.entries(all).map(([name, arrivals]) => [name, count(arrivals)]));
    return {
      faults: count,
      kills: spans.filter(({ name }) => name === "kill").length,
      decoded: new Set(at("decoded").map(({ id }) => id)).size,
      arrived: each((arrivals) => new Set(arrivals.map(({ id }) => id)).size),
      twice: each(twiceAt),
      reportedLost: at("errors").length,
      vanished: Object.values(all).flatMap(missingAt),
      unsettled: all.board.filter((call) => !isSettled(call)),
      invented: Object.values(all).flatMap((arrivals) => arrivals.filter(({ address }) => !wanted.has(address))),
    };
  } finally {
    sender?.destroy();
    await red.stop();
    await broker.stop();
    await service.stop();
  }
}
