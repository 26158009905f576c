import { unlessRefused } from "../../files/refusals";
import { short } from "../../numerics/errors";
import { DEFAULT_LEVEL } from "../../numerics/statistics/band";
import { note, type Note } from "../../tables";
import type { Spill } from "../../tables/cells";
import { bandOf } from "../band";
import { listOf, type Values } from "../columns";
import { centralOf, reachOf, valuesAt, valuesAtRows } from "../curve";
import { chosenSources, openCurve } from "../open/curve";
import type { TableInput } from "../open/table";
import { coarsenessAt } from "../resolution";
import { distinct, type Entry, optionsLabel, resultTable } from "../result";
import type { CallSettings } from "../settings";
import { optionsOf, type Source } from "../source";

/** A flavour's numbers, one for each x. They are NaN where its own table does not reach. */
export interface CurveFlavour {
  name: string;
  central: number[];
  lower?: number[];
  upper?: number[];
  /** With the setting `envelope`: the central value at mur = ½ and 2. */
  varied?: [number[], number[]];
  /** With the setting `output=members`. */
  members?: number[][];
}

export interface CurveResult {
  name: string;
  /** In GeV: one scale, or one for each x. */
  q: number | number[];
  /** Those in force, as text. */
  options: string;
  /** With the setting `output=members`: what they are, as the label `errors` says it. */
  errors?: string;
  x: number[];
  flavours: CurveFlavour[];
  notes: Note[];
}

const VARIED = [0.5, 2] as const;

/** A flavour's own name, unless two curves have it. */
function namesOf(sources: Source[], unnamed: string): string[] {
  const flavours = sources.map(({ group, name }) => (name === group.name && group.flavour?.name) || name);
  return sources.map(({ group, name }, index) => {
    if (!group.name && !group.flavour)
      return sources.length > 1 ? `${unnamed} ${String.fromCharCode(65 + index)}` : unnamed;
    return flavours.indexOf(flavours[index]) === flavours.lastIndexOf(flavours[index]) ? flavours[index] : name;
  });
}

/** The table's own x, or all of them if its curves have their own. */
function rowsOf([first, ...others]: Source[]): number[] {
  const x = [...first.x];
  if (others.every((other) => other.x.length === x.length && other.x.every((value, row) => value === x[row]))) return x;
  return [...new Set([first, ...others].flatMap((source) => [...source.x]))].sort((a, b) => a - b);
}

function atRows(source: Source, x: number[], q: number): { values: Values; place(column: Float64Array): number[] } {
  if (x.length === source.x.length && x.every((value, row) => value === source.x[row])) {
    return { values: valuesAtRows(source, q), place: (column) => [...column] };
  }
  const [lowest, highest] = reachOf(source).x;
  const inside = x.filter((value) => value >= lowest && value <= highest);
  const start = x.indexOf(inside[0]);
  return { values: valuesAt(source, inside, q), place: (column) => x.map((_, row) => column[row - start] ?? NaN) };
}

function errorsLabel(sources: Source[]): string {
  const found = sources.map(({ group }) => group.uncertainty).find((uncertainty) => "members" in uncertainty);
  if (!found) return "none";
  return found.kind === "replicas" ? found.kind : `${found.kind} ${100 * found.level}`;
}

/** Each flavour at Q with its band: at the table's own x, or at these, each perhaps with its own Q. */
export function curve(
  input: TableInput,
  q: number | number[],
  at: number[] | undefined,
  settings: CallSettings,
): CurveResult {
  const opened = openCurve(input, settings);
  const sources = chosenSources(opened, settings);
  const { level } = settings;
  const givesMembers = settings.word("output", ["band", "members"]) === "members";
  const isEvolved = opened.content.notEvolved === undefined;
  const options = optionsOf(opened.content, settings.given);
  const x = at ?? rowsOf(sources);
  const notes = [...opened.notes, ...sources.flatMap((source) => source.notes)];

  const evaluate = (source: Source): ReturnType<typeof atRows> =>
    at ? { values: valuesAt(source, at, q), place: (column) => [...column] } : atRows(source, x, q as number);
  const names = namesOf(sources, options.input);
  const flavours = sources.map((source, index): CurveFlavour => {
    const { values, place } = evaluate(source);
    const { uncertainty } = source.group;
    const { central, lower, upper } = bandOf(uncertainty, values, { level });
    notes.push(...(unlessRefused(() => coarsenessAt(source, at ?? source.x, q)) ?? []));
    if (lower && level !== undefined && !("members" in uncertainty)) {
      notes.push(note("warning", `The band of ${source.name} has no members, so it stays at its table's own level.`));
    }
    const vary = (mur: number): number[] => place(evaluate(centralOf(source, { mur })).values.central!);
    return {
      name: names[index],
      central: place(central),
      ...(lower && { lower: place(lower), upper: place(upper!) }),
      ...(isEvolved && settings.isOn("envelope") && { varied: [vary(VARIED[0]), vary(VARIED[1])] }),
      ...(givesMembers && "members" in uncertainty && { members: listOf({ ...values, central }).map(place) }),
    };
  });
  if (sources.some(({ group }) => "members" in group.uncertainty) && !givesMembers) {
    notes.push(note("band", `lower to upper is the ${short(100 * (level ?? DEFAULT_LEVEL))}% interval.`));
  }
  if (!isEvolved) notes.push(note("assumed", "The table is interpolated, and is not evolved."));
  return {
    name: opened.content.name,
    q,
    options: isEvolved ? optionsLabel(options) : `evolve=no; input=${options.input}`,
    ...(givesMembers && { errors: errorsLabel(sources) }),
    x,
    flavours,
    notes: distinct(notes),
  };
}

/** The columns beside x, each with its header. */
export function curveColumns({ flavours }: CurveResult): [name: string, values: number[]][] {
  return flavours.flatMap(({ name, central, lower, upper, varied = [], members }): [string, number[]][] => {
    const band = { [name]: central, ...(lower && { [`${name} lower`]: lower, [`${name} upper`]: upper! }) };
    return [
      ...(members?.map((values, member): [string, number[]] => [`${name} member ${member}`, values]) ??
        Object.entries(band)),
      ...varied.map((values, index): [string, number[]] => [`${name} with mur=${VARIED[index]}`, values]),
    ];
  });
}

export function curveTable(result: CurveResult): Spill {
  const { name, q, options, errors, x, notes } = result;
  const columns = curveColumns(result);
  const rows = x.map((at, row): Entry[] => [at, ...columns.map(([, all]) => (Number.isNaN(all[row]) ? "" : all[row]))]);
  const header = ["x", ...columns.map(([title]) => title)];
  return resultTable({ name, Q0: `${q} GeV`, options, ...(errors && { errors }) }, notes, [header, ...rows]);
}
