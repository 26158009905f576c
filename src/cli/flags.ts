import { type Command, InvalidArgumentError, Option } from "commander";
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

/** The whole numbers in an item of a list: "3", or "1-100". */
export function parseSpan(item: string): number[] | undefined {
  const match = /^(\d{1,5})(?:-(\d{1,5}))?$/.exec(item.trim());
  if (!match) return undefined;
  const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
  return last >= first ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : undefined;
}
