import { parse } from "yaml";
import { parseNumber } from "../../tables/numbers";

/** A set's metadata, all as text: a value or a list for each key. */
export type Info = ReadonlyMap<string, string | string[]>;

const MAX_LENGTH = 1_000_000;

function parseValue(text: string): string | string[] {
  try {
    const value: unknown = parse(text, { schema: "failsafe", logLevel: "error" });
    if (Array.isArray(value)) return value.filter((item) => typeof item === "string");
    if (typeof value === "string") return value;
  } catch {
    // Published sets have descriptions that are not valid YAML, and those stay as they are written.
  }
  return text.trim();
}

/** Key by key, so that one faulty value does not lose the rest. */
export function parseInfo(text: string): Info {
  const entries = text.slice(0, MAX_LENGTH).split(/^(?=\w+ ?:)/m);
  return new Map(
    entries.flatMap((entry) => {
      const key = /^(\w+) ?:/.exec(entry);
      return key ? [[key[1], parseValue(entry.slice(key[0].length))] as const] : [];
    }),
  );
}

/** Undefined also for a placeholder such as "...". */
export function infoText(info: Info, key: string): string | undefined {
  const text = [info.get(key) ?? []].flat().join(", ").replace(/\s+/g, " ").trim();
  return /[\p{L}\d]/u.test(text) ? text.slice(0, 1000) : undefined;
}

export function infoNumber(info: Info, key: string): number | undefined {
  return parseNumber(infoText(info, key) ?? "");
}

export function infoNumbers(info: Info, key: string): number[] {
  const numbers = [info.get(key) ?? []].flat().map(parseNumber);
  return numbers.every((value) => value !== undefined) ? numbers : [];
}
