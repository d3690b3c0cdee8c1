// The layers of docs/architecture.md, for `npm run lint`.

const CORE = "^packages/core/src/";
const NODES = "^packages/node-red-nodes/src/";

/** Each may import from itself and from those before it. */
const LAYERS = [
  ["ground", "(base|dsp|coding)/"],
  ["the call", "call/"],
  ["modems", "(modems|input|tuner)/"],
  ["protocols", "protocols/[^/]+/"],
  ["the list", "protocols/list\\.ts"],
  ["what is done with calls", "(calls|encoder|qre)/"],
  ["the library", "library/"],
  ["the command and the exports", "(cli/|index\\.ts|portable\\.ts)"],
];

const rule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    rule("no circles", {}, { circular: true }),
    rule("every import resolves", {}, { couldNotResolve: true, pathNot: "\\.generated\\.js$|^node-red$|^@selcall/" }),
    rule(
      "every file has a layer",
      { path: CORE, pathNot: [...LAYERS.map(([, path]) => CORE + path), "\\.generated\\.ts$"] },
      {},
    ),
    ...LAYERS.slice(0, -1).map(([name, path], i) =>
      rule(
        `${name}: nothing from a later layer`,
        { path: CORE + path },
        { path: LAYERS.slice(i + 1).map(([, later]) => CORE + later) },
      ),
    ),
    rule(
      "calls go through the list",
      { path: `${CORE}(calls|encoder|qre|library|cli)/`, pathNot: "cli/(learn\\.ts$|multimon/)" },
      { path: `${CORE}protocols/[^/]+/` },
    ),
    rule(
      "a protocol leaves the signal processing to its modem",
      { path: `${CORE}protocols/` },
      { path: `${CORE}dsp/` },
    ),
    rule(
      "a modem stands alone",
      { path: `${CORE}modems/([^/]+)/` },
      { path: `${CORE}modems/`, pathNot: `${CORE}modems/$1/` },
    ),
    rule(
      "a protocol stands alone",
      { path: `${CORE}protocols/([^/]+)/`, pathNot: "protocols/vdew/" },
      { path: `${CORE}protocols/`, pathNot: `${CORE}protocols/$1/` },
    ),
    rule(
      "VDEW builds on ZVEI only",
      { path: `${CORE}protocols/vdew/` },
      { path: `${CORE}protocols/`, pathNot: "protocols/(vdew|zvei)/" },
    ),
    rule(
      "the framework knows no node",
      { path: `${NODES}(framework|editor)/` },
      { path: `${NODES}(nodes/|monitor/|definitions)` },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^packages/[^/]+/dist/" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
