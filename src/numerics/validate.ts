// The checks that the library's callers get. The formulas make the same ones, in terms of cells.
import { InputError } from "./errors";
import type { Table } from "./evolution/input/distribution";
import { faultOfX } from "./evolution/input/knots";
import type { Group } from "./qcd/group";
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

export function toGroup(n: number, options?: Options): Group {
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
