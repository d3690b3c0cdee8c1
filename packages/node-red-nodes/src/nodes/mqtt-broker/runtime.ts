import { LabelledError } from "@selcall/core";
import type { IClientOptions } from "mqtt";
import type { Node } from "node-red";
import { nodeType } from "../../framework/node-kit.js";
import { definition, parseBrokerUrl } from "./definition.js";

/** Only the settings are shared. Each publisher has its own connection, since each has its own last will. */
export interface Broker {
  url: string;
  /** The address without a login, for messages. */
  label: string;
  options: IClientOptions;
}

type TlsNode = Node & { addTLSOptions(options: IClientOptions): void };

export const runtime = nodeType(definition, ({ settings, node, RED }) => {
  const url = parseBrokerUrl(settings.url);
  const { user, password } = (node.credentials ?? {}) as { user?: string; password?: string };
  const options: IClientOptions = { ...(user && { username: user }), ...(password && { password }) };
  if (settings.tls) {
    const tls = RED.nodes.getNode(settings.tls) as TlsNode | null;
    if (!tls) throw new LabelledError("its TLS configuration is missing", "seine TLS-Konfiguration fehlt");
    tls.addTLSOptions(options);
    // Certificates ask for encryption, whatever the address says.
    if (!url.protocol.endsWith("s:") || url.protocol === "ws:") url.protocol = url.protocol.replace(":", "s:");
  }
  return { service: { url: url.href, label: url.host, options } satisfies Broker };
});
