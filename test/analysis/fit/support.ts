import { readFileSync } from "node:fs";
import { CallSettings } from "../../../src/analysis";
import { readTables } from "../../../src/files/text/read";
import { sharedPath } from "../../support/shared";
import { fitsFile } from "../shape/support";

export const settings = (text = "") => new CallSettings(text);
export const tableOf = (text: string, name = "table.csv") => readTables(name, text)[0];
export const reference = (name: string) => tableOf(fitsFile(`${name}.csv`), name);
export const dihadronText = () => readFileSync(sharedPath("data/dihadron/coefficients.csv"), "utf8");

/** Unit Gaussians from a generator of the tests' own: Park and Miller's, twelve at a time. */
export function noise(seed: number) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Array.from({ length: 12 }, uniform).reduce((sum, value) => sum + value, -6);
}
