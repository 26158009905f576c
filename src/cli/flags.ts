import { type Command, InvalidArgumentError, Option } from "commander";
import { CallSettings, formatSettings, isSetting } from "../analysis/settings";
import { resolveOptions } from "../formulas/options/resolve";
import { InputError } from "../numerics/errors";
import { readScale } from "../tables/scales";

/** What every command that reads a curve takes. */
export interface CurveFlags {
  from?: string;
  method?: string;
  options?: string;
  roles?: string;
  columns?: string;
  table?: string;
  flavours?: string;
  members?: string;
}

export const SET_HELP = "For an LHAPDF6 set:";
const TABLE_HELP = "For a table:";

/** A flag that is given twice would lose its first value in silence. */
export function once(value: string, previous: string | undefined): string {
  if (previous !== undefined) throw new InvalidArgumentError("The flag is given twice.");
  return value;
}

/** `usualFlavours` names those that the command takes from a set unless it is told. */
export function addCurveFlags(command: Command, usualFlavours = "u-ubar,d-dbar"): Command {
  const flag = (group: string, flags: string, help: string): Option =>
    new Option(flags, help).helpGroup(group).argParser(once);
  return command
    .option("--from <Q0>", "the scale of the input, in GeV (default: the file's own)", once)
    .option("--method <M>", "mellin (the default), hirai or vogelsang", once)
    .option(
      "--options <TEXT>",
      'options such as "order=LO; nf=4"',
      (text, earlier?: string) => `${earlier ?? ""};${text}`,
    )
    .addOption(flag(TABLE_HELP, "--roles <LIST>", 'what columns hold, such as "1=x; 2=value; 3=error, percent"'))
    .addOption(flag(TABLE_HELP, "--columns <LIST>", "x, then the columns to use, by number or name"))
    .addOption(flag(TABLE_HELP, "--table <N>", "which table, if the file holds several"))
    .addOption(flag(SET_HELP, "--flavours <LIST>", `such as u-ubar,dbar (default: ${usualFlavours})`))
    .addOption(flag(SET_HELP, "--members <LIST>", "such as 0 or 1-100 (default: all)"));
}

export function scaleFlag(text: string | undefined, name: string): number | undefined {
  return text === undefined ? undefined : readScale(text, name);
}

/** Refuses flags that would have no effect on this kind of file. */
export function refuseFlags<Flags>(flags: Flags, names: (keyof Flags & string)[], reason: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw new InputError(`--${given.replace("O", "-o")} does not apply, since ${reason}.`);
}

/** How a message writes a setting: as its flag if it has one. */
function asFlag(command: Command, name: string, value?: string): string {
  const wanted = { Q0: ["--from"], Q: ["--to"], flavour: ["--flavour", "--flavours"] }[name] ?? [
    `--${name.replaceAll(" ", "-")}`,
  ];
  const flag = wanted.find((long) => command.options.some((option) => option.long === long));
  if (flag) return value === undefined ? flag : `${flag} "${value}"`;
  return `--settings "${formatSettings({ [name]: value ?? "…" })}"`;
}

/** --settings, and each flag that is a setting. `but` are those that the reading of a file has used up. */
export function settingsOf(command: Command, but: string[] = []): CallSettings {
  const flags = command.opts();
  const named = Object.entries(flags).filter(
    ([name]) =>
      !but.includes(name) && command.getOptionValueSource(name) === "cli" && (isSetting(name) || name === "options"),
  );
  const rows = [...named.map(([name, value]) => [name, String(value)]), [flags.settings ?? null, null]];
  // --method wins over a method among the options.
  const settings = new CallSettings([[null], ...rows], {
    takesLikelyReading: true,
    spell: (...setting) => asFlag(command, ...setting),
  });
  if (flags.method !== undefined && !but.includes("method"))
    settings.options.method = resolveOptions(undefined, undefined, flags.method).method;
  return settings;
}

export function addFlags(command: Command, group: string, flags: Record<string, string>): void {
  for (const [flag, help] of Object.entries(flags)) {
    const option = new Option(flag, help).helpGroup(group);
    command.addOption(flag.includes("<") ? option.argParser(once) : option);
  }
}

export { parseSpan } from "../analysis/settings";
