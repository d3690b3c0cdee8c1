import { chromium } from "playwright-core";
import { findProgram } from "./tools.js";

const OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

/** Node-RED's editor in a real Chromium. `problems` collects console errors and exceptions. */
export async function openEditor(url, locale = "en-US") {
  const browser = await chromium.launch({
    executablePath: findProgram("chromium"),
    args: [...OFFLINE, "--disable-gpu"],
  });
  const page = await browser.newPage({ locale, viewport: { width: 1500, height: 900 } });
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.stack));
  // The editor asks for its catalogue of nodes; nothing may leave this machine.
  await page.route(
    (address) => address.hostname !== "127.0.0.1",
    (route) => route.fulfill({ json: { modules: [] }, headers: { "access-control-allow-origin": "*" } }),
  );
  await page.goto(url);
  await page.waitForSelector("#red-ui-workspace-tabs .red-ui-tab");
  await page.waitForSelector("#red-ui-loading-progress", { state: "hidden" });
  await page.waitForSelector('.red-ui-palette-node[data-palette-type="selcall-tuner"]');

  const settled = () => page.waitForTimeout(400);
  return {
    page,
    browser,
    problems,
    close: () => browser.close(),
    async edit(id) {
      await page.evaluate((nodeId) => {
        const node = RED.nodes.node(nodeId);
        if (node._def.category === "config") RED.editor.editConfig("", node.type, nodeId);
        else RED.editor.edit(node);
      }, id);
      await page.waitForSelector(".selcall-form");
      await settled();
    },
    async done() {
      await page.locator("#node-dialog-ok, #node-config-dialog-ok").last().click();
      await page.waitForSelector(".selcall-form", { state: "detached" });
      await settled();
    },
    async deploy() {
      const answer = page.waitForResponse(
        (response) => response.url().endsWith("/flows") && response.request().method() === "POST",
      );
      await page.click("#red-ui-header-button-deploy");
      return (await answer).status();
    },
    showMonitor: () => page.evaluate(() => RED.actions.invoke("selcall:show-monitor")),
  };
}
