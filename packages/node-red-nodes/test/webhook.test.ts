import dns from "node:dns";
import { once } from "node:events";
import { createServer } from "node:http";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { exchange } from "../src/framework/http.js";
import { checkUrl } from "../src/nodes/notifier/service.js";
import { fillForm, fillJson, fillUrl, parseHeaders } from "../src/nodes/notifier/services/body-template.js";

test("any text comes out of JSON, a form and an address as it went in", () => {
  const nasty = fc.string({ unit: fc.constantFrom(...'"\\\n{}&=+%#?/. ü😀$', "{{text}}", "\u0000"), minLength: 3 });
  const property = fc.property(nasty, (text) => {
    expect(
      JSON.parse(
        fillJson('{"a": "\\"{{text}}!", "b": {{ text }}, "c": {{no}}, "d": {{units.0.n}}}', {
          text,
          units: [{ n: 1 }],
        }),
      ),
    ).toEqual({ a: `"${text}!`, b: text, c: null, d: 1 });
    expect([...new URLSearchParams(fillForm("a=für {{text}}\nb=1&c={{ text }}", { text }))]).toEqual([
      ["a", `für ${text}`],
      ["b", "1"],
      ["c", text],
    ]);
    const { pathname, searchParams } = new URL(fillUrl("http://host/x/{{text}}?a={{text}}&b=1", { text }));
    expect([pathname.split("/").map(decodeURIComponent), [...searchParams.values()]]).toEqual([
      ["", "x", text],
      [text, "1"],
    ]);
  });
  fc.assert(property, { seed: 1 });
});

test("a text chooses neither the server nor another path, and bad settings are refused", () => {
  expect(new URL(fillUrl("http://host/x/{{text}}/y", { text: ".." })).pathname).toBe("/x/_/y");
  expect(() => checkUrl("http://a.{{text}}/")).toThrow("an address");
  expect(() => fillJson('{"a": "{{text}}",}', {})).toThrow("no valid JSON");
  expect(fillJson("[{{constructor}}]", {})).toBe("[null]");
  expect(parseHeaders("X-Key: a: b \r\n\nContent-Length: 1")).toEqual({ "x-key": "a: b" });
  expect(() => parseHeaders("A: b\nsecret")).toThrow(/^line 2 is not like "X-Key: value"$/);
});

test("a host's first address gets more than a quarter of a second to connect", async () => {
  const server = createServer((_, response) => response.end()).listen(0, "127.0.0.1");
  await once(server, "listening");
  vi.spyOn(dns, "lookup").mockImplementationOnce((_host, _options, answer) =>
    setImmediate(() => {
      answer(null, [
        { address: "127.0.0.1", family: 4 },
        { address: "::1", family: 6 },
      ]);
      // To Node this is a slow line: its timer for the attempt runs before it sees the connection.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    }),
  );
  const url = new URL(`http://localhost:${server.address().port}`);
  const { status } = await exchange(
    { url, method: "GET", headers: { connection: "close" } },
    AbortSignal.timeout(5000),
  ).finally(() => server.close());
  expect(status).toBe(200);
});
