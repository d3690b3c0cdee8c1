import { helpOf } from "@selcall/node-red/scripts/help.js";
import { DEFINITIONS } from "@selcall/node-red/src/definitions.js";
import { LIGHTS, PRINT, SPEAK, TEST_ALARM } from "./examples/actions.js";
import { ANNOUNCEMENT, P2000, PHONE, TWO_TONE, WEATHER } from "./examples/alarms.js";
import { BRIGADE, GOTIFY, HOME_ASSISTANT_WEBHOOK } from "./examples/brigade.js";
import { LESSONS } from "./examples/lessons.js";
import { STATIONS } from "./examples/stations.js";
import { Flow } from "./flow.js";

const FOLDERS = { en: "English", de: "Deutsch" } as const;

function nodeReference(): string {
  const sections = DEFINITIONS.map((definition) => {
    // Node-RED's own notation for message properties becomes a plain list.
    const help = helpOf(definition, "en")
      .replace(/^(\d\. .*)\n: (.+?) \((.+?)\) : /gm, "$1: $2 ($3). ")
      .replace(/^: (.+?) \((.+?)\) : /gm, "- $1 ($2): ");
    return `## ${definition.title.en}\n\n\`${definition.type}\`${definition.ports ? "" : ", a config node"}. ${help}`;
  });
  const intro =
    "This page is the nodes' help in the editor; `npm run generate` writes it. Optional properties are in italics.";
  return ["# Nodes\n", `${intro}\n`, ...sections].join("\n");
}

/** The files that are made from source and committed, so that they can be read in the repository. By path. */
export function generatedFiles(): Map<string, string> {
  const files = new Map([["docs/nodes.md", nodeReference()]]);
  for (const [index, example] of [
    PHONE,
    ...LESSONS,
    ...STATIONS,
    ANNOUNCEMENT,
    BRIGADE,
    GOTIFY,
    HOME_ASSISTANT_WEBHOOK,
    TEST_ALARM,
    LIGHTS,
    SPEAK,
    PRINT,
    TWO_TONE,
    P2000,
    WEATHER,
  ].entries()) {
    for (const language of ["en", "de"] as const) {
      const name = `${String(index).padStart(2, "0")} - ${example.title[language]}`;
      files.set(
        `examples/${FOLDERS[language]}/${name}.json`,
        `${JSON.stringify(new Flow(example, language).nodes, null, 2)}\n`,
      );
    }
  }
  return files;
}
