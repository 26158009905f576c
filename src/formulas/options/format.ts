import { DEFAULT_SETTINGS } from "../../numerics/settings";
import type { Options } from "./definitions";

type OptionRow = [keyof Options, string | number];

/** Listed only where they differ from their defaults: a longer spill would give #SPILL! in existing workbooks. */
const ADDED: (keyof Options)[] = ["mur", "kernel"];

/** Each option in force. Under `lambda`, `alphas` and `qref` are not, and naming them would switch it off. */
export function optionRows(options: Options): OptionRow[] {
  return (Object.keys(DEFAULT_SETTINGS) as (keyof Options)[])
    .filter((name) => options.lambda === "none" || (name !== "alphas" && name !== "qref"))
    .filter((name) => !ADDED.includes(name) || options[name] !== DEFAULT_SETTINGS[name])
    .map((name) => [name, options[name]]);
}

/** Text that reads back as `options`: by default only what differs from the defaults. */
export function formatOptions(options: Options, which: "changed" | "all" = "changed"): string {
  return optionRows(options)
    .filter(([name, value]) => which === "all" || value !== DEFAULT_SETTINGS[name])
    .map(([name, value]) => `${name}=${value}`)
    .join("; ");
}
