import { callFromDigits } from "@selcall/core";
import { expect, test } from "vitest";
import { boswatchPayload } from "../src/nodes/mqtt-publisher/boswatch.js";
import { ruleId } from "../src/nodes/mqtt-publisher/discovery.js";
import { fillTopic } from "../src/nodes/mqtt-publisher/topics.js";

test("a value cannot add a level or a wildcard to a topic", () => {
  const call = { source: "$SYS/a", text: "#+\0\uD800<source>" };
  expect(fillTopic("<source>/<text>/<missing>/<constructor>", call)).toBe("_SYS_a/____<source>/_/_");
});

test("the BOSWatch payloads have BOSWatch's keys and forms", () => {
  const payload = (digits, more = {}) =>
    boswatchPayload({ ...callFromDigits(digits), time: new Date(2026, 2, 4, 5, 6, 7).toISOString(), ...more });
  const timestamp = "04.03.2026 05:06:07";
  expect(payload("6866A110F3")).toEqual({
    fms: "6866a110",
    status: "f",
    direction: "1",
    directionText: "LST->FZ",
    tsi: "I  ",
    description: "6866a110",
    timestamp,
  });
  expect(payload("23282", { name: "Wache" })).toEqual({ zvei: "23282", description: "Wache", timestamp });
  expect(payload("6866011031", { test: true })).toMatchObject({ directionText: "FZG->LS", test: true });
  expect(payload("0273040/d", { text: "Hi", baud: 1200 })).toEqual({
    ric: "0273040",
    function: "4",
    functionText: "d",
    functionChar: "d",
    msg: "Hi",
    bitrate: 1200,
    description: "0273040",
    timestamp,
  });
});

test("rule names give ids that Home Assistant takes, and that differ", () => {
  const ids = ["Löschzug 1", "Loschzug/1", "消防"].map(ruleId);
  expect(new Set(ids).size).toBe(3);
  for (const id of ids) expect(id).toMatch(/^\w+$/);
});
