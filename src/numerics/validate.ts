// The checks that the library's callers get. The formulas make the same ones, in terms of cells.
import { InputError } from "./errors";
import type { Table } from "./evolution/input/distribution";
import { faultOfX } from "./evolution/input/knots";
import type { QcdParameters } from "./qcd/parameters";
import {
  applyLayer,
  checkConsistent,
  checkOneCoupling,
  DEFAULT_SETTINGS,
  describeDomain,
  type Domain,
  DOMAINS,
  inDomain,
  type Layer,
  PRESETS,
  SCALE_RANGE,
  type Settings,
} from "./settings";

export type Options = Layer;

const OPTION_DOMAINS: Record<string, Domain> = { ...DOMAINS, preset: { words: Object.keys(PRESETS) } };

export function checked<T>(name: string, value: T, domain: Domain): T {
  if (inDomain(value, domain)) return value;
  const given = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new InputError(`${name} is ${given}: give ${describeDomain(domain)}.`);
}

export function toScale(name: string, q: number): number {
  return checked(name, q, { numbers: SCALE_RANGE });
}

export function toSettings(options: Options = {}): Settings {
  if (typeof options !== "object") throw new InputError('Give the options as an object, such as { order: "LO" }.');
  const named = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  for (const [name, value] of named) {
    if (!Object.hasOwn(OPTION_DOMAINS, name)) {
      throw new InputError(`The option ${name} is unknown: use ${Object.keys(OPTION_DOMAINS).join(", ")}.`);
    }
    checked(`The option ${name}`, value, OPTION_DOMAINS[name]);
  }
  const layer: Layer = Object.fromEntries(named);
  checkOneCoupling(layer);
  const settings = applyLayer(DEFAULT_SETTINGS, layer);
  checkConsistent(settings);
  return settings;
}

export function toQcdParameters(n: number, options?: Options): QcdParameters {
  checked("n", n, { numbers: { min: 0, max: 2, whole: true } });
  const { nc, nf, type, kernel } = toSettings(options);
  if (nf === "variable" && n > 0) throw new InputError("The options do not fix nf: give one, such as { nf: 4 }.");
  return { nc, type, kernel, nf: nf === "variable" ? 0 : nf };
}

export function toXs(name: string, x: ArrayLike<number>): Float64Array {
  return Float64Array.from(x, (value, index) => {
    const fault = faultOfX(typeof value === "number" ? value : NaN);
    if (fault) throw new InputError(`${name}[${index}] is ${value}: ${fault}.`);
    return value;
  });
}

/** `columns` has the values under the names of their arguments. */
export function toTable(x: ArrayLike<number>, columns: Record<string, ArrayLike<number>>): Table {
  return {
    x: toXs("x", x),
    columns: Object.entries(columns).map(([name, values]) => {
      if (values.length !== x.length) {
        throw new InputError(`x has ${x.length} values but ${name} has ${values.length}: give as many of each.`);
      }
      return Float64Array.from(values, (value, index) => {
        if (x[index] === 0) return 0;
        if (!Number.isFinite(value)) throw new InputError(`${name}[${index}] is ${value}: give a finite number.`);
        return value;
      });
    }),
  };
}

export function toList<T>(name: string, list: ArrayLike<T>): T[] {
  if (typeof list === "object" && list?.length > 0) return Array.from(list);
  throw new InputError(`${name} is not an array with something in it: give one.`);
}

/** Finite numbers, none below `min`, and `length` of them if that is given. */
export function toNumbers(name: string, list: ArrayLike<number>, length?: number, min = -Infinity): number[] {
  const values = toList(name, list);
  if (length !== undefined && values.length !== length) {
    throw new InputError(`${name} has ${values.length} values: give ${length}.`);
  }
  const bad = values.findIndex((value) => !Number.isFinite(value) || value < min);
  if (bad < 0) return values;
  throw new InputError(`${name}[${bad}] is ${values[bad]}: give a finite number${min === 0 ? ", not negative" : ""}.`);
}

/** The same, or one number for all. */
export function toEach(name: string, values: number | ArrayLike<number>, length: number, min?: number): number[] {
  return toNumbers(name, typeof values === "number" ? new Array(length).fill(values) : values, length, min);
}

/** Columns of `length` numbers, by default as many as the first has. */
export function toColumns(name: string, list: ArrayLike<ArrayLike<number>>, length?: number): number[][] {
  const columns = toList(name, list);
  return columns.map((column, at) => toNumbers(`${name}[${at}]`, column, length ?? columns[0]?.length));
}

/** Refuses a misspelt name, whose value would otherwise be left out in silence. */
export function checkKeys(name: string, given: object, keys: readonly string[]): void {
  if (typeof given !== "object" || given === null || "length" in given) {
    throw new InputError(`Give ${name} as an object, with any of ${keys.join(", ")}.`);
  }
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new InputError(`In ${name}, ${unknown} is unknown: use ${keys.join(", ")}.`);
}
