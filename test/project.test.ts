import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { generatedFiles } from "../packages/flows/src/generated-files.js";
import { subscribe } from "./support/mosquitto.js";
import { freePort } from "./support/ports.js";
import { StandIn } from "./support/services.js";
import { clearScratch, ROOT, scratch, until } from "./support/tools.js";

afterAll(clearScratch);

test("the examples and the node reference are what `npm run generate` writes", () => {
  for (const [path, content] of generatedFiles()) expect(readFileSync(join(ROOT, path), "utf8"), path).toBe(content);
});

test("the root and the nodes' package say the same of themselves", () => {
  const [root, nodes, core] = [".", "packages/node-red-nodes", "packages/core"].map((folder) =>
    JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8")),
  );
  expect(root.dependencies).toEqual(nodes.dependencies);
  expect(root.dependencies).toMatchObject(core.dependencies);
  expect([nodes.version, core.version]).toEqual([root.version, root.version]);
});

test("the demo puts every protocol on its broker and in the terminal, and keeps the user's edits", async () => {
  const env = {
    ...process.env,
    PORT: await freePort(),
    SELCALL_MQTT_PORT: await freePort(),
    SELCALL_USER_DIR: scratch(),
    SELCALL_WEBHOOK_URL: "",
    SELCALL_BOARD_KEY: "a key",
  };
  const runDemo = async (look) => {
    let output = "";
    // What `npm start` runs after its build; building here would pull the files from under the other tests.
    const demo = spawn(process.execPath, ["--import", "tsx", "packages/flows/src/demo/main.ts"], { cwd: ROOT, env });
    demo.stdout.on("data", (text) => {
      output += text;
    });
    try {
      await until(() => output.includes("selcall demo"));
      const subscriber = await subscribe(`mqtt://127.0.0.1:${env.SELCALL_MQTT_PORT}`);
      await look(subscriber).finally(() => subscriber.client.end(true));
      return output;
    } finally {
      demo.kill();
      await once(demo, "exit");
    }
  };
  const output = await runDemo(async ({ wait }) => {
    for (const topic of ["fms", "zvei", "vdew", "pocsag", "tone"]) await wait(new RegExp(`^selcall/demo/${topic}/`));
    await wait(/^homeassistant\/device\//);
    const calls = await (await fetch(`http://127.0.0.1:${env.PORT}/selcall-board/calls.json?key=a%20key&q=bus`)).json();
    expect(calls[0]).toMatchObject({ name: "Bus 131" });
  });
  expect(output).toContain("vdew  123456");
  expect(output).toContain("/selcall-board?key=a%20key");
  expect(output).not.toContain("[error]");

  const flowFile = join(env.SELCALL_USER_DIR, "flows.json");
  writeFileSync(flowFile, readFileSync(flowFile, "utf8").replace('"name": "demo"', '"name": "mine"'));
  const webhook = await StandIn.start("webhook");
  env.SELCALL_WEBHOOK_URL = `${webhook.url}/hook?a=b`;
  await runDemo(({ wait }) => Promise.all([wait(/^selcall\/mine\//), webhook.wait(1)])).finally(() => webhook.stop());
  expect(webhook.taken[0]).toMatchObject({
    path: "/hook",
    query: { a: "b" },
    json: { id: expect.any(String), summary: expect.stringMatching(/Alarm for Löschzug 2 at .*Hauptstraße 12/) },
  });
});
