const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

let drawnMs = performance.now();
let isDrawn = false;

/** One line on a terminal that rewrites itself, and nothing anywhere else. */
export function showProgress(text: () => string): void {
  const { stderr } = process;
  if (!stderr.isTTY || performance.now() - drawnMs < REDRAW_MS) return;
  [drawnMs, isDrawn] = [performance.now(), true];
  stderr.write(CLEAR_LINE + text().slice(0, (stderr.columns || 80) - 1));
}

/** Before anything else is written. */
export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}
