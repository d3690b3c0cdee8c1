// What a fire department needs to leave TwoToneDetect: mail, the announcement, and finding its tones.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { encodeCalls, parseOutgoing, toWav, WORKING_RATE_HZ } from "../packages/core/src/index.js";
import { join as inRow, RATE, silence } from "../packages/core/test/support/signals.js";
import { openEditor } from "./support/editor.js";
import { AIOSMTPD, MailServer } from "./support/mail-server.js";
import { needing } from "./support/needs.js";
import { config, inlet, NodeRed, node, running, tap } from "./support/node-red.js";
import { freePort } from "./support/ports.js";
import { calls } from "./support/publishing.js";
import { samplesOf } from "./support/real-sound.js";
import { StandIn } from "./support/services.js";
import { findProgram, run, scratch } from "./support/tools.js";

const SPEECH = "/usr/share/asterisk/sounds/en_US_f_Allison/demo-instruct.wav";
const [certificate, key] = ["certificate.pem", "key.pem"].map((name) => join(scratch(), name));
const started = running(afterEach);
let red;
beforeAll(async () => {
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=IP:127.0.0.1"];
  if (findProgram("openssl"))
    run("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", ...subject, "-out", certificate, "-keyout", key]);
  red = await NodeRed.start({ env: { NODE_EXTRA_CA_CERTS: certificate } });
});
afterAll(() => red.stop());

const mailTo = ({ port }, credentials, scheme = "smtp") => ({
  service: "email",
  emailUrl: `${scheme}://127.0.0.1:${port}`,
  emailFrom: "station@example.org",
  credentials,
});
const pageWithSpeech = (tones) => {
  const page = encodeCalls([parseOutgoing(`two-tone:${tones}`)], { rateHz: RATE, pauseMs: 0 });
  return { payload: toWav(inRow(silence(1), page, silence(1), samplesOf(SPEECH, "trim", 0, 5), silence(15)), RATE) };
};
const receiver = (rules, ...ends) => [
  inlet("in", "source"),
  node("source", "audio-source", { kind: "messages" }, "decoder"),
  node("decoder", "decoder", { "two-tone": true }, "rules"),
  node("rules", "qre-matcher", { rules }, ...ends),
];
const trial = (settings) =>
  red.api("POST", "/selcall/notifiers/x/test", { settings, credentials: settings.credentials });

needing(
  AIOSMTPD,
  "sox",
  SPEECH,
)("each member gets the page and then its announcement, and Pushover a link to that alone", async () => {
  const [server, pushover] = await Promise.all([started(MailServer.start()), started(StandIn.start("pushover"))]);
  const table = "Name;Groups;E-Mail\nAnna;Station 1;Anna <anna@example.org>\nBen;Station 2;ben@example.org";
  await red.deploy(
    receiver([{ name: "Station 1", pattern: "two-tone:600.9-928.1" }], "incident"),
    node("incident", "incident", {}, ["recorder", "mail", "push"]),
    node("recorder", "recorder", {}, [], "recordings"),
    node("mail", "notifier", { ...mailTo(server, {}), members: "members" }),
    node("push", "notifier", pushover.settings),
    node("board", "board", { publicUrl: red.url, credentials: { key: "the-board-key" } }),
    config("members", "members", { credentials: { table } }),
    tap("recordings"),
  );
  await red.send("in", pageWithSpeech("600-928"));
  const [alarm, announcement] = await server.wait(2);
  expect(alarm).toMatchObject({ to: ["anna@example.org"], files: [], text: expect.stringContaining("Station 1") });
  const mp3 = readFileSync((await red.payloads("recordings", 1))[0].file);
  expect(announcement).toMatchObject({
    to: ["anna@example.org"],
    files: [{ type: "audio/mpeg", bytes: mp3.toString("base64") }],
  });

  const { url, priority } = (await pushover.wait(2))[1].json;
  expect([priority, url.includes("the-board-key")]).toEqual([-1, false]);
  expect(Buffer.from(await (await fetch(url)).arrayBuffer())).toEqual(mp3);
  const signature = new URL(url).searchParams.get("signature");
  const others = [
    url.replace(".mp3&", "2.mp3&"),
    url.replace(/&signature.*/, ""),
    url.replace("recording.mp3", "calls.json"),
    `${red.url}/selcall-board/calls.json?key=${signature}`,
  ];
  expect(await Promise.all(others.map(async (other) => (await fetch(other)).status))).toEqual([403, 403, 401, 403]);
  expect(red.tapped("errors")).toEqual([]);
});

needing(AIOSMTPD)(
  "a mail waits for its server and through greylisting, and a text from the air makes no header",
  async () => {
    const port = await freePort();
    await red.deploy(
      inlet("in", "waiting"),
      node("waiting", "notifier", mailTo({ port }, { emailTo: "later@example.org" })),
    );
    const text = "Feuer =?utf-8?b?eA==?=\r\nBcc: other@example.org\r\n.\r\nQUIT ü";
    await red.send("in", ...calls({ protocol: "pocsag", address: "1234567", name: text, text }));
    await red.status("waiting", "no service");
    const [mail] = await (await started(MailServer.start({ port }))).wait(1);
    expect(mail.to).toEqual(["later@example.org"]);
    expect(mail.headers.bcc).toBeUndefined();
    expect(mail.headers.subject).toMatch(/Feuer = \?utf-8\?b\?eA== \?= Bcc: other@/);
    expect(mail.text).toContain("QUIT ü");
  },
);

for (const scheme of ["smtps", "smtp"])
  needing(AIOSMTPD, "openssl")(`${scheme} logs in under TLS, and a refusal names its cause and no secret`, async () => {
    const server = await started(MailServer.start({ tls: [scheme, certificate, key] }));
    const tryWith = async (emailPassword, emailTo) =>
      (await trial(mailTo(server, { emailPassword, emailTo }, scheme))).body;
    expect(await tryWith("secret9", "a@example.org; b@example.org")).toEqual({});
    expect(await server.wait(1)).toMatchObject([
      { to: ["a@example.org", "b@example.org"], isLoggedIn: true, isEncrypted: true },
    ]);
    expect((await tryWith("wrong-one", "a@example.org")).message).toMatch(/^The mail server refuses the login: 535/);
    expect((await tryWith("secret9", "nobody@example.org")).message).toBe(
      "The mail server refuses it: 550 *** is unknown",
    );
    expect((await tryWith("secret9", "a@example.org\r\nRCPT TO:<c@example.org>")).message).toMatch(/looks like anna@/);
  });

needing(
  "chromium",
  "sox",
  SPEECH,
)("the monitor plays a pair that has no name and makes its rule, and tones.cfg gives rules", async () => {
  await red.deploy(receiver([]));
  await red.send("in", pageWithSpeech("1082-1232"));
  const editor = await openEditor(red.url);
  try {
    const { page } = editor;
    await editor.showMonitor();
    const unnamed = page.locator(".selcall-unnamed .selcall-line", { hasText: "1082-1232" });
    const answer = page.waitForResponse(/monitor\/announcement/);
    await unnamed.getByText("Listen").click();
    const seconds = Buffer.from((await (await answer).json()).wav, "base64").length / 2 / WORKING_RATE_HZ;
    expect(seconds).toBeGreaterThan(5);
    expect(seconds).toBeLessThan(9);
    await unnamed.getByText("Rule").click();
    await page.getByText("Add the rule").click();
    await unnamed.waitFor({ state: "hidden" });

    const file = join(scratch(), "tones.cfg");
    writeFileSync(
      file,
      "[Tone1]\nAtone = 600.9\nBtone = 928.1\nDescription = Station 1\nmp3_emails = chief@example.org\n",
    );
    await editor.edit("rules");
    const chooser = page.waitForEvent("filechooser");
    await page.getByText("Rules from a list or tones.cfg").click();
    await (await chooser).setFiles(file);
    await page.getByText("1 rules added.").waitFor();
    await editor.done();
    expect(await page.evaluate(() => RED.nodes.node("rules").rules)).toEqual([
      { name: "1082-1232", pattern: "two-tone:1082-1232" },
      { name: "Station 1", pattern: "two-tone:600.9-928.1" },
    ]);
    expect(editor.problems).toEqual([]);
  } finally {
    await editor.close();
  }
});
