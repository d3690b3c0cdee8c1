// Runs in the demo's editor.
addEventListener("DOMContentLoaded", () => {
  RED.events.on("flows:loaded", () => setTimeout(() => RED.actions.invoke("selcall:show-monitor")));
});
