// A new user's way, in German and with the mouse, from an empty Node-RED to an alarm on the board and at a webhook.

import { afterEach, expect } from "vitest";
import { openEditor } from "../support/editor.js";
import { needing } from "../support/needs.js";
import { NodeRed, running } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { pcm, sendUdp } from "../support/senders.js";
import { StandIn } from "../support/services.js";

const started = running(afterEach);
const PAGE = "<img src=x onerror=alert(1)> Wohnungsbrand, Am Markt 1";

needing("chromium")(
  "seven steps lead to the first alarm, and the board says when it has lost its connection",
  async () => {
    const [red, webhook, port] = await Promise.all([
      started(NodeRed.start()),
      started(StandIn.start("webhook")),
      freePort(),
    ]);
    const editor = await openEditor(red.url, "de");
    await started({ stop: editor.close });
    const { page } = editor;
    const onCanvas = (label) =>
      page.locator(".red-ui-flow-node-group", { has: page.getByText(label, { exact: true }) });
    const inDialog = async (label, fill) => {
      await onCanvas(label).locator(".red-ui-flow-node").dblclick();
      await page.waitForSelector(".selcall-form");
      await fill();
      await editor.done();
    };
    const board = await editor.browser.newPage({ locale: "de", viewport: { width: 390, height: 800 } });
    const requested = [];
    board.on("request", (request) => requested.push(new URL(request.url()).origin));
    board.on("pageerror", (error) => editor.problems.push(error.stack));
    let link;

    const steps = [
      async () => {
        await page.click("#red-ui-header-button-sidemenu");
        await page.click("#menu-item-import");
        await page.getByRole("link", { name: "Beispiele" }).click();
        for (const entry of ["@selcall/node-red", "Deutsch", "00 - Ein Alarm auf mein Handy"])
          await page.locator("#red-ui-clipboard-dialog .red-ui-treeList-label", { hasText: entry }).click();
        await page.click("#red-ui-clipboard-dialog-ok");
        await page.locator("#red-ui-workspace-tabs").getByText("Ein Alarm auf mein Handy").click();
      },
      () =>
        inDialog("radio", async () => {
          await page.selectOption("#node-input-kind", "udp");
          await page.fill("#node-input-port", String(port));
          await page.check("#node-input-squelch");
        }),
      () => inDialog("Regeln", () => page.fill(".selcall-rule-pattern", "1234567")),
      () =>
        inDialog("ntfy", async () => {
          await page.selectOption("#node-input-service", "webhook");
          await page.fill("#node-input-webhookUrl", webhook.url);
        }),
      () =>
        inDialog("Alarm-Monitor", async () => {
          link = await page.getAttribute(".selcall-link", "href");
        }),
      () => editor.deploy(),
      async () => {
        await onCanvas("Alarm-Monitor").getByText("bereit").waitFor();
        await board.goto(link);
      },
    ];
    for (const step of steps) await step();

    await board.getByText("Keine Rufe.").waitFor();
    await sendUdp(port, pcm(["fms:6866011031", `pocsag:1234567:${PAGE}`], { pauseMs: 200 }));
    expect((await webhook.wait(1))[0].json.summary).toMatch(/^Alarm für Wache 1 um \d\d:\d\d Uhr: <img/);
    await board.locator("#alarm", { hasText: PAGE }).waitFor();
    await board.locator("#calls li", { hasText: "gesendet an Webhook" }).waitFor();
    expect(await board.textContent("#vehicles")).toContain("Auftrag übernommen");
    expect(
      await board.evaluate(() => [
        document.documentElement.scrollWidth,
        document.images.length,
        document.getElementById("alarm").offsetHeight,
      ]),
    ).toEqual([390, 0, 800]);

    for (const word of ["zvei", "schleife", "ric", "alarm", "sirene"]) {
      await page.fill("#red-ui-palette-search input", "");
      await page.locator("#red-ui-palette-search input").pressSequentially(word);
      await page.locator('.red-ui-palette-node[data-palette-type="selcall-tuner"]').waitFor({ state: "hidden" });
      await page.locator('.red-ui-palette-node[data-palette-type="selcall-decoder"]').waitFor();
    }
    expect(editor.problems).toEqual([]);

    await page.close();
    await red.stop("SIGKILL");
    await board.getByText("Keine Verbindung").waitFor();
    await red.boot();
    await board.locator("#warning").waitFor({ state: "hidden" });
    await board.locator("#alarm", { hasText: PAGE }).waitFor();
    expect([...new Set(requested)]).toEqual([red.url]);
  },
);
