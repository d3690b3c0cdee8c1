import { once } from "node:events";
import { connect } from "node:net";
import { Random } from "../../packages/core/src/dsp/random.js";
import { Mosquitto } from "./mosquitto.js";
import { config, NodeRed, node, STEPPING_CLOCK, tap } from "./node-red.js";
import { freePort } from "./ports.js";
import { pcm, sendUdp } from "./senders.js";
import { sleep, until } from "./tools.js";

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
  const [udpPort, tcpPort] = [await freePort(), await freePort()];
  const taps = [];
  red.onTap = (message) => taps.push(message);
  const versions = { udp: 0, decoder: 0, filter: 0, match: 0, out: 0 };
  const source = { squelch: true, rate: "24000" };
  const flow = () =>
    [
      config("broker", "mqtt-broker", { url: broker.url }),
      node("udp", "audio-source", { ...source, kind: "udp", port: udpPort }, "decoder"),
      node("tcp", "audio-source", { ...source, kind: "tcp-listen", port: tcpPort }, "decoder"),
      node("decoder", "decoder", {}, ["decoded", "filter"]),
      tap("decoded"),
      node("filter", "repeat-filter", {}, "match"),
      node("match", "qre-matcher", { rules: [{ name: "all", pattern: "xxxxx" }] }, "out", "out"),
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
      versions[Object.keys(versions)[Math.floor(5 * random())]]++;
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
    restart: restart("SIGTERM"),
    kill: restart("SIGKILL"),
  };

  try {
    const { received } = await broker.subscribe("selcall/#", { clean: false, clientId: "witness" });
    await red.deploy(flow());
    const sent = Array.from({ length: calls }, (_, n) => numbered(n));
    // Every kind comes once in each round, in a random order; two may overlap, one at the broker and one elsewhere.
    const lanes = { broker: Promise.resolve(), station: Promise.resolve() };
    let [round, count] = [[], 0];
    for (const [n, { text }] of sent.entries()) {
      if (count < ((n + 1) * faults) / calls) {
        if (round.length === 0) round = Object.keys(FAULTS);
        const [name] = round.splice(Math.floor(random() * round.length), 1);
        const lane = name.startsWith("broker") ? "broker" : "station";
        await lanes[lane];
        lanes[lane] = sleep(100 * random()).then(FAULTS[name]);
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
    const missing = () => {
      const accounted = new Set([...received.map(({ payload }) => payload), ...at("errors")].map(({ id }) => id));
      return at("decoded").filter(({ id }) => !accounted.has(id));
    };
    await until(() => missing().length === 0, "", 10_000).catch(() => undefined);
    const [wanted, arrivals] = [new Set(sent.map(({ address }) => address)), received.map(({ payload }) => payload)];
    const arrived = new Set(arrivals.map(({ id }) => id)).size;
    return {
      faults: count,
      decoded: new Set(at("decoded").map(({ id }) => id)).size,
      arrived,
      twice: arrivals.length - arrived,
      reportedLost: at("errors").length,
      vanished: missing(),
      invented: arrivals.filter(({ address }) => !wanted.has(address)),
    };
  } finally {
    sender?.destroy();
    await red.stop();
    await broker.stop();
  }
}
