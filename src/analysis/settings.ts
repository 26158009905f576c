// The settings of a call: its options, and the command's flags by name.
import { closest } from "fastest-levenshtein";
import { OPTION_SYNTAX } from "../formulas/options/definitions";
import { parseOptions } from "../formulas/options/parse";
import type { WorkbookOptions } from "../formulas/options/resolve";
import { count, InputError } from "../numerics/errors";
import { describeDomain, type Domain, inDomain, type Layer } from "../numerics/settings";
import { type Argument, asRange } from "../formulas/cells";
import { type Cell, isBlank, quote, transpose } from "../tables/cells";
import { parseNumber } from "../tables/numbers";
import { readScale } from "../tables/scales";
import type { XRange } from "./integrals";
import type { Given } from "./source";

/** With a number after it, one of these is for that table of points alone: `rows 2`. */
const OF_POINTS = [
  ...["point roles", "point labels", "point across", "point spare rows", "point spare columns"],
  ...["at", "rows", "prediction"],
] as const;

const SETTING_NAMES = [
  ...["Q0", "errors", "roles", "labels", "across", "columns", "flavour", "members"],
  ...["level", "range", "envelope", "output", "spare rows", "spare columns"],
  ...OF_POINTS,
  ...["correlated", "curve uncertainty", "proposal", "reweight"],
  ...["observable", "target", "convention", "ratio"],
  ...["unpolarised roles", "unpolarised labels", "unpolarised across"],
  ...["unpolarised spare rows", "unpolarised spare columns"],
  ...["fragmentation roles", "fragmentation labels", "fragmentation across"],
  ...["fragmentation spare rows", "fragmentation spare columns"],
  ...["Q", "replicas", "seed", "luminosity"],
] as const;

export type SettingName = (typeof SETTING_NAMES)[number];

/** Settings by name, as a program gives them. Any option may be among them, or `options` as text. */
export type NamedSettings = Record<string, string | number | boolean | readonly (string | number)[] | undefined>;

/** What differs between a formula, the pane, the command and the library. */
export interface Door {
  workbook?: WorkbookOptions;
  /** Whether a question that has a likely answer is a warning, as in the command. Otherwise it is refused. */
  takesLikelyReading?: boolean;
  /** How the user writes a setting, for a message. */
  spell?(name: string, value?: string): string;
}

const ALIASES: Record<string, SettingName> = {
  from: "Q0",
  to: "Q",
  flavours: "flavour",
  flavor: "flavour",
  flavors: "flavour",
};
const OPTION_NAMES: string[] = OPTION_SYNTAX.map(({ name }) => name);
/** Some builds of Excel pass an empty cell as 0, which only these can mean. */
const MAY_BE_ZERO = ["members", "seed", "correlated", "nf", "tail"];
const ANSWERS: Record<string, boolean> = { yes: true, true: true, 1: true, no: false, false: false, 0: false };
/** The most that a cell holds. */
const MAX_TEXT_LENGTH = 32_767;

/** The parts between the semicolons that stand outside brackets. */
function partsOf(text: string): string[] {
  const parts = [""];
  let depth = 0;
  // As among options, a comma before a name and = parts too.
  const commas = new Set([...text.matchAll(/,(?=\s*[a-z][\w ]{0,30}=)/gi)].map(({ index }) => index));
  for (const [at, character] of text.split("").entries()) {
    depth = Math.max(0, depth + Number(character === "(") - Number(character === ")"));
    if (depth === 0 && (character === ";" || character === "\n" || commas.has(at))) parts.push("");
    else parts[parts.length - 1] += character;
  }
  if (depth > 0) throw new InputError(`In settings, a bracket of ${quote(parts.at(-1))} is not closed.`);
  return parts.filter((part) => part.trim() !== "");
}

function withoutBrackets(text: string): string {
  const inner = /^\((.*)\)$/s.exec(text.trim())?.[1];
  return inner === undefined || /^[^(]*\)/.test(inner) ? text.trim() : inner.trim();
}

/** `a=1; b=(c=2; d=3)` as names and values. A name alone has no value. */
export function entriesOf(text: string): [name: string, value: string | undefined][] {
  if (text.length > MAX_TEXT_LENGTH) throw new InputError(`A setting is over ${count(MAX_TEXT_LENGTH)} characters.`);
  return partsOf(text).map((part) => {
    const equals = part.indexOf("=");
    if (equals < 0) return [part.trim(), undefined];
    return [part.slice(0, equals).trim(), withoutBrackets(part.slice(equals + 1))];
  });
}

/** The inverse of `entriesOf`. */
export function formatSettings(settings: Record<string, string>): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${/[;=]/.test(value) ? `(${value})` : value}`)
    .join("; ");
}

/** "point roles 2" for `pointRoles2` or `--point-roles 2`, or undefined for what is no setting. */
function keyOf(written: string): string | undefined {
  const compact = written
    .normalize("NFKC")
    .replace(/[\s_-]/g, "")
    .toLowerCase();
  if (Object.hasOwn(ALIASES, compact)) return ALIASES[compact];
  const isNamed = (stem: string) => (name: string) => name.replaceAll(" ", "").toLowerCase() === stem;
  const [, stem = "", table] = /^(\D+)([1-9]\d?)$/.exec(compact) ?? [];
  const numbered = OF_POINTS.find(isNamed(stem));
  return numbered ? `${numbered} ${table}` : SETTING_NAMES.find(isNamed(compact));
}

export function isSetting(name: string): boolean {
  return keyOf(name) !== undefined;
}

function entriesInRange(range: Cell[][]): [string, string | undefined][] {
  const isName = (cell: Cell): boolean =>
    isSetting(String(cell)) || OPTION_NAMES.includes(String(cell).trim().toLowerCase());
  const isEmpty = (cell: Cell | undefined): boolean => cell === 0 || isBlank(cell);
  const across = range.length === 2 && range[0].length > 1 && isName(range[0][0]) && isName(range[0][1]);
  return (across ? transpose(range) : range).flatMap(([name, value, ...rest], row) => {
    if (!rest.every(isEmpty)) throw new InputError("The settings range has over two columns: give names, then values.");
    const text = String(name).trim();
    if (!isEmpty(value) || (value === 0 && MAY_BE_ZERO.includes(text.toLowerCase()))) {
      if (isEmpty(name)) throw new InputError(`In settings, row ${row + 1} has a value but no name.`);
      return row === 0 && /^values?$/i.test(String(value)) ? [] : [[text, withoutBrackets(String(value))]];
    }
    const isLeftEmpty = value !== undefined && (isName(name) || /^options:?$/i.test(text));
    return isEmpty(name) || isLeftEmpty ? [] : entriesOf(text);
  });
}

export class CallSettings {
  /** They win over a table's own. */
  readonly options: Layer;
  private readonly values = new Map<string, string>();

  constructor(
    settings: Argument | NamedSettings,
    readonly door: Door = {},
  ) {
    const isNamed = typeof settings === "object" && settings !== null && !Array.isArray(settings);
    const entries = isNamed
      ? Object.entries(settings).flatMap(([name, value]) =>
          value === undefined || value === "" ? [] : [[name, String(value)]],
        )
      : entriesInRange(asRange(settings));
    this.options = parseOptions(entries.flatMap(([name, value]) => this.take(name, value)).join(";"));
  }

  /** Keeps a setting, or gives back the text of options. */
  private take(name: string, value: string | undefined): string[] {
    const key = keyOf(name);
    if (key) {
      const [earlier, text] = [this.values.get(key), value ?? "yes"];
      if (earlier !== undefined && earlier !== text) {
        throw new InputError(`In settings, ${key} is given as both ${quote(earlier)} and ${quote(text)}: keep one.`);
      }
      if (text !== "") this.values.set(key, text);
      return [];
    }
    if (/^options:?$/i.test(name)) return [value ?? ""];
    const nearest = closest(name.slice(0, 40).toLowerCase(), [...OPTION_NAMES, ...SETTING_NAMES]);
    if (value === undefined || OPTION_NAMES.includes(nearest)) return [value === undefined ? name : `${name}=${value}`];
    throw new InputError(`In settings, ${quote(name)} is unknown: did you mean "${nearest}"?`);
  }

  get given(): Given {
    return { workbook: this.door.workbook, options: this.options };
  }

  spell(name: string, value?: string): string {
    if (this.door.spell) return this.door.spell(name, value);
    return `the setting "${value === undefined ? name : formatSettings({ [name]: value })}"`;
  }

  /** The same, to start a sentence. */
  subject(name: string): string {
    return this.spell(name).replace(/^the/, "The");
  }

  refusal(name: string, text: string | undefined, advice: string): InputError {
    return new InputError(
      `${this.subject(name)} ${text === this.values.get(name) ? "is" : "has"} ${quote(text)}: ${advice}.`,
    );
  }

  /** `table` counts the tables of points from 1. Without its own, it has the one for all. */
  text(name: SettingName | `${SettingName} ${number}`, table?: number): string | undefined {
    return this.values.get(`${name} ${table}`) ?? this.values.get(name);
  }

  /** What speaks of a table's columns is, without a number, for the first table alone. */
  textOfOne(name: SettingName, table = 1): string | undefined {
    return table === 1 ? this.text(name, 1) : this.values.get(`${name} ${table}`);
  }

  scale(name: SettingName | `at ${number}`): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : readScale(text, this.subject(name));
  }

  isOn(name: SettingName, text = this.text(name)): boolean | undefined {
    if (text === undefined) return undefined;
    if (Object.hasOwn(ANSWERS, text.toLowerCase())) return ANSWERS[text.toLowerCase()];
    throw this.refusal(name, text, "give yes or no");
  }

  number(name: SettingName, numbers: Domain["numbers"]): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseNumber(text);
    if (inDomain(value, { numbers })) return value;
    throw this.refusal(name, text, `give ${describeDomain({ numbers })}`);
  }

  word<Word extends string>(name: SettingName, words: readonly Word[]): Word | undefined {
    const text = this.text(name);
    const word = words.find((known) => known.toLowerCase() === text?.toLowerCase());
    if (text === undefined || word) return word;
    throw this.refusal(name, text, `give ${describeDomain({ words })}`);
  }

  /** The confidence level of a band, as a fraction. */
  get level(): number | undefined {
    const text = this.text("level");
    if (text === undefined) return undefined;
    const number = parseNumber(text.replace("%", "")) ?? NaN;
    const level = text.includes("%") || number >= 50 ? number / 100 : number;
    if (level > 0 && level < 1) return level;
    throw this.refusal("level", text, "give a confidence level such as 0.9 or 90%");
  }

  get range(): XRange | undefined {
    const text = this.text("range");
    if (text === undefined) return undefined;
    const [from = NaN, to = NaN, ...rest] = text
      .split(/\bto\b|;/.test(text) ? /\bto\b|;/ : ",")
      .map((end) => parseNumber(end) ?? NaN);
    if (rest.length === 0 && from >= 0 && from < to && to <= 1) return [from, to];
    throw this.refusal("range", text, "give two rising x from 0 to 1, such as 0.01,0.3");
  }
}

/** The whole numbers in an item of a list: "3", or "1-100". */
export function parseSpan(item: string): number[] | undefined {
  const match = /^(\d{1,5})(?:-(\d{1,5}))?$/.exec(item.trim());
  if (!match) return undefined;
  const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
  return last >= first ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : undefined;
}
