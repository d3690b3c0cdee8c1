// Two trials that the tests run, and the benchmark runs at full size.

import { readdirSync } from "node:fs";
import { Mosquitto } from "./mosquitto.js";
import { config, DECODERS, decoders, NodeRed, node } from "./node-red.js";
import { freePort } from "./ports.js";
import { run, sleep, until } from "./tools.js";

/** Posts calls to a publisher while the broker restarts and Node-RED is killed. A call counts once the node has taken it. */
export async function callsThroughOutages({ calls, restarts, kills }) {
  const broker = await Mosquitto.start();
  const red = await NodeRed.start();
  try {
    const subscriber = await broker.subscribe("selcall/#", { clean: false, clientId: "witness" });
    await red.deploy(
      config("broker", "mqtt-broker", { url: broker.url }),
      node("in", "core:http in", { url: "/call", method: "post" }, "out"),
      node("out", "mqtt-publisher", { broker: "broker" }),
      node("taken", "core:complete", { scope: ["out"] }, "reply"),
      node("reply", "core:http response"),
    );
    const sent = Array.from({ length: calls }, (_, i) => ({
      protocol: "tone",
      address: String(10_000 + i),
      id: `call-${i}`,
      time: new Date(1e12 + i).toISOString(),
    }));
    const period = calls / restarts;
    for (const [i, call] of sent.entries()) {
      if (i % period === period / 2) await broker.down();
      await red.api("POST", "/call", call);
      // Kills fall both while the broker is down and while calls are on their way.
      if (i % (calls / kills) === (Math.floor((i * kills) / calls) % 2 ? period * 0.2 : period * 0.8)) {
        await red.stop("SIGKILL");
        await red.boot();
      }
      if (i % period === period - 1) {
        await broker.up();
        await sleep(400);
      }
    }
    await until(() => subscriber.received.some(({ payload }) => payload.id === sent.at(-1).id), "the last call");
    const arrivals = subscriber.received.map(({ payload: { protocol, address, id, time } }) => ({
      protocol,
      address,
      id,
      time,
    }));
    return { sent, arrivals, firstArrivals: [...new Map(arrivals.map((call) => [call.id, call])).values()] };
  } finally {
    await red.stop();
    await broker.stop();
  }
}

const CENSUS = `const events = global.get("process").mainModule.require("node-red").events;
  msg.payload = { listeners: [events, global.get("process")].flatMap((each) => each.eventNames().map((name) => each.listenerCount(name))).reduce((a, b) => a + b) };
  return msg;`;

/** Counts what Node-RED holds after the first deploy of a flow with every kind of resource, and after the last. */
export async function leaksOverRedeploys(count) {
  const broker = await Mosquitto.start();
  const red = await NodeRed.start({ rawSettings: "functionGlobalContext: { process }" });
  const endless = `"${process.execPath}" -e "setInterval(() => process.stdout.write(Buffer.alloc(882, 1)), 20)"`;
  const flow = [
    config("broker", "mqtt-broker", { url: broker.url }),
    config("names", "directory", { file: "names.csv" }),
    node("child", "audio-source", { kind: "command", command: endless, keepAlive: "23282" }, DECODERS),
    node("udp", "audio-source", { kind: "udp", port: await freePort() }, DECODERS),
    node("tcp", "audio-source", { kind: "tcp-listen", port: await freePort() }, DECODERS),
    decoders("out"),
    node("out", "mqtt-publisher", { broker: "broker", directory: "names", discovery: true }),
    node("ask", "core:http in", { url: "/census", method: "get" }, "count"),
    node("count", "core:function", { func: CENSUS }, "reply"),
    node("reply", "core:http response"),
  ];
  const census = async () => {
    await red.status("child", "receiving");
    await red.status("out", "connected");
    await sleep(300);
    const { pid } = red.process;
    return {
      children: run("pgrep", ["-P", pid]).toString().trim().split("\n").length,
      descriptors: readdirSync(`/proc/${pid}/fd`).length,
      ...(await red.api("GET", "/census")).body,
    };
  };
  try {
    await red.deploy(flow);
    const first = await census();
    for (let i = 0; i < count; i++) {
      await red.deploy(flow);
      await sleep((i % 5) * 20);
    }
    return { first, last: await census(), log: red.log };
  } finally {
    await red.stop();
    await broker.stop();
  }
}
