import type { Options } from "../formulas/options/definitions";
import { InputError } from "../numerics/errors";

export interface EvolveFlags {
  from: string;
  to: string;
  method?: string;
  options?: string;
  columns?: string;
  table?: string;
  flavours?: string;
  members?: string;
  setOptions?: boolean;
}

/** A file's columns at the new scale, with what the output records of them. */
export interface Result {
  q0: number;
  options: Options;
  x: number[];
  columns: { name: string; values: number[] }[];
  notes: string[];
  warnings: string[];
}

/** Refuses flags that would have no effect on this kind of file. */
export function refuseFlags(flags: EvolveFlags, names: (keyof EvolveFlags)[], reason: string): void {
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
