import type { Progress } from "../files/progress";

/** A short job shows nothing. */
const FIRST_MS = 500;
const EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

let due = Date.now() + FIRST_MS;
let isShown = false;

/** Rewrites one line of a terminal. A pipe or a file gets nothing. */
export function showProgress(label: string, fraction: number): void {
  if (!process.stderr.isTTY || Date.now() < due) return;
  process.stderr.write(`${CLEAR_LINE}${label}: ${Math.floor(100 * fraction)}%`);
  [due, isShown] = [Date.now() + EVERY_MS, true];
}

export function clearProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE);
  isShown = false;
}

export const READING: Progress = { onProgress: (fraction) => showProgress("Reading", fraction) };
