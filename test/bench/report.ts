import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/tools.js";

export function table(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

export const percent = (share) => `${+(100 * share).toFixed(1)} %`;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const PANEL = { width: 300, height: 210, left: 44, right: 12, top: 30, bottom: 42 };
const COLOURS = { selcall: "#b5503c", "multimon-ng": "#4a6fa5" };

function drawPanel({ title, unit, levels, curves }, column, row) {
  const { width, height, left, right, top, bottom } = PANEL;
  const x = (level) => (left + ((width - left - right) * (level - levels[0])) / (levels.at(-1) - levels[0])).toFixed(1);
  const y = (share) => (top + (height - top - bottom) * (1 - share)).toFixed(1);
  const text = (atX, atY, words, more = "") =>
    `<text x="${atX}" y="${atY}" text-anchor="middle" ${more}>${words}</text>`;
  const ticks = Array.from({ length: 20 }, (_, i) => 5 * i - 30).filter(
    (level) => level >= levels[0] && level <= levels.at(-1),
  );
  return [
    `<g transform="translate(${column * width} ${24 + row * height})">`,
    text((left + width) / 2, 18, title, 'font-weight="bold"'),
    text((left + width) / 2, height - 10, unit),
    ...[0, 0.5, 1].map(
      (share) =>
        `<path d="M${left} ${y(share)}H${width - right}" stroke="#ddd"/>${text(22, +y(share) + 4, percent(share))}`,
    ),
    ...ticks.map(
      (level) => `<path d="M${x(level)} ${y(0)}V${y(1)}" stroke="#eee"/>${text(x(level), +y(0) + 15, level)}`,
    ),
    ...Object.entries(curves).map(([name, shares]) => {
      const points = shares.map((share, i) => `${x(levels[i])},${y(share)}`).join(" ");
      return `<polyline points="${points}" fill="none" stroke="${COLOURS[name]}" stroke-width="2.5" stroke-linejoin="round"/>`;
    }),
    "</g>",
  ].join("\n");
}

/** Writes docs/plots/NAME.svg: the share of calls read against the signal level, in rows of three panels. */
export function plot(name, panels) {
  const [width, height] = [3 * PANEL.width, 24 + Math.ceil(panels.length / 3) * PANEL.height];
  const legend = Object.entries(COLOURS).map(
    ([label, colour], i) =>
      `<path d="M${420 + 100 * i} 12h24" stroke="${colour}" stroke-width="3"/><text x="${450 + 100 * i}" y="16">${label}</text>`,
  );
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    '<rect width="100%" height="100%" fill="#fff"/><text x="290" y="16">Calls read correctly:</text>',
    ...legend,
    ...panels.map((panel, i) => drawPanel(panel, i % 3, Math.floor(i / 3))),
    "</svg>\n",
  ];
  mkdirSync(join(ROOT, "docs/plots"), { recursive: true });
  writeFileSync(join(ROOT, "docs/plots", `${name}.svg`), svg.join("\n"));
}
