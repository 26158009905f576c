import { existsSync } from "node:fs";
import { join } from "node:path";

/** Other people's files lie beside the checkout, and are never part of it. */
export function sharedPath(...parts: string[]): string {
  return join(__dirname, "../../../shared", ...parts);
}

export const hasShared = existsSync(sharedPath("data"));
