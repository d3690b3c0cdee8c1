import type { Label } from "@selcall/core/portable";
import { notify, reasonOf, say } from "./red.js";

const MAX_FILE_BYTES = 1 << 20;

/** An element with a class and plain text. */
export function element(tag: string, className = "", text = ""): JQuery {
  return $(`<${tag}>`).addClass(className).text(text);
}

/** Whatever goes wrong in `action` is shown to the user. */
export function button(label: Label, icon: string, action: () => unknown): JQuery {
  return element("button", "red-ui-button red-ui-button-small")
    .attr("type", "button")
    .append(element("i", `fa fa-${icon}`), element("span", "", ` ${say(label)}`))
    .on("click", async () => {
      try {
        await action();
      } catch (error) {
        notify(reasonOf(error), "error");
      }
    });
}

export function select(choices: Record<string, string>): JQuery {
  return element("select").append(
    Object.entries(choices).map(([value, text]) => element("option", "", text).val(value)),
  );
}

export function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
}

export function pickFile(): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      if (!file || file.size > MAX_FILE_BYTES)
        reject(new Error(say({ en: "The file is too large.", de: "Die Datei ist zu groß." })));
      else resolve(file.arrayBuffer().then((buffer) => new Uint8Array(buffer)));
    });
    input.click();
  });
}

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
