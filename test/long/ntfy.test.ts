import { afterEach, expect } from "vitest";
import { encodeCalls, parseOutgoing, toWav } from "../../packages/core/src/index.js";
import { join, RATE, silence } from "../../packages/core/test/support/signals.js";
import { needing } from "../support/needs.js";
import { config, inlet, NodeRed, node, running, tap } from "../support/node-red.js";
import { Ntfy } from "../support/ntfy.js";
import { calls } from "../support/publishing.js";
import { samplesOf } from "../support/real-sound.js";

const started = running(afterEach);
const SPEECH = "/usr/share/asterisk/sounds/en_US_f_Allison/demo-instruct.wav";

/** As the app does it. */
const press = ({ url, method, body, headers }) => fetch(url, { method, body, headers });

needing(
  "ntfy",
  "sox",
  SPEECH,
)("a real ntfy server takes alarm and sound, and brings the replies", async () => {
  const [ntfy, red] = await Promise.all([started(Ntfy.start()), started(NodeRed.start())]);
  const others = Array.from({ length: 150 }, (_, n) => `M${n};Zug 2;m${n}`);
  await red.deploy(
    inlet("in", "source"),
    inlet("direct", "phones"),
    node("source", "audio-source", { kind: "messages" }, "decoder"),
    node("decoder", "decoder", {}, "rules"),
    node(
      "rules",
      "qre-matcher",
      {
        rules: [
          { name: "Zug 1", pattern: "23282" },
          { name: "Zug 2", pattern: "23283" },
        ],
      },
      "incident",
    ),
    node("incident", "incident", {}, ["phones", "recorder"]),
    node("recorder", "recorder"),
    config("members", "members", {
      credentials: { table: ["name;groups;ntfy", "Anna;;anna", ...others, "Ben;Zug 1;ben"].join("\n") },
    }),
    node("phones", "notifier", { ...ntfy.settings, members: "members", language: "de" }, "replies"),
    tap("replies"),
  );
  const alarm = encodeCalls([parseOutgoing("tone:23282")], { rateHz: RATE });
  await red.send("in", { payload: toWav(join(alarm, samplesOf(SPEECH, "trim", 0, 8), silence(12)), RATE) });
  const [[anna, sound], [ben]] = await Promise.all(["anna", "ben"].map((topic) => ntfy.wait(topic, 2)));
  expect(anna).toMatchObject({ priority: 5, actions: ["Komme", "Später", "Komme nicht"].map((label) => ({ label })) });
  expect(sound).toMatchObject({ priority: 2, attachment: { type: "audio/mpeg" } });
  expect(JSON.stringify(anna)).not.toContain(ntfy.token);
  // What a phone knows sends no alarm, reads no reply and answers for nobody else.
  expect((await press({ ...anna.actions[0], url: `${ntfy.url}/ben` })).status).toBe(403);
  expect((await fetch(`${anna.actions[0].url}/json?poll=1`)).status).toBe(403);
  await press({ ...anna.actions[0], body: ben.actions[2].body });

  const replies = async (count) =>
    (await red.payloads("replies", count)).map(({ member, reply }) => `${member} ${reply}`);
  for (const button of [0, 2, 0]) await press(anna.actions[button]);
  expect((await replies(3)).sort()).toEqual(["Anna coming", "Anna coming", "Anna not-coming"]);
  await red.stop("SIGKILL");
  await press(ben.actions[1]);
  await red.boot();
  expect(await replies(1)).toEqual(["Ben later"]);
  await ntfy.stop();
  await ntfy.up();
  await press(ben.actions[0]);
  expect(await replies(2)).toEqual(["Ben later", "Ben coming"]);
  expect(red.tapped("replies")[1].replies).toEqual({ coming: ["Anna", "Ben"], later: [], "not-coming": [] });

  // Each of its signs takes two bytes as JSON.
  await red.send("direct", ...calls({ protocol: "pocsag", address: "1234567", text: '"'.repeat(4000) }));
  expect((await ntfy.wait("anna", 3))[2]).toMatchObject({ priority: 5, message: expect.stringContaining('"""') });
  expect(red.tapped("errors")).toEqual([]);
});
