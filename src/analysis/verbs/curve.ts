import { unlessRefused } from "../../files/refusals";
import { short } from "../../numerics/errors";
import { DEFAULT_LEVEL } from "../../numerics/statistics/band";
import { note, type Note } from "../../tables";
import { type Spill, scaleLabel } from "../../formulas/cells";
import { bandOf } from "../band";
import { listOf, type Values } from "../columns";
import { centralOf, valuesAt, valuesAtRows } from "../curve";
import { chosenSources, openCurve } from "../open/curve";
import type { TableInput } from "../open/table";
import { coarsenessAt } from "../resolution";
import { distinct, type Entry, optionsLabel, resultTable } from "../result";
import type { CallSettings } from "../settings";
import { optionsOf, type Source } from "../source";

/** A flavour's numbers, one for each of its x. */
export interface CurveFlavour {
  name: string;
  x: number[];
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
  /** Those of the first flavour. Only a table that gives each curve its own x has others. */
  x: number[];
  flavours: CurveFlavour[];
  notes: Note[];
}

const VARIED = [0.5, 2] as const;

/** A flavour's own name, unless two curves have it. */
function namesOf(sources: Source[], unnamed: string): string[] {
  const flavours = sources.map(({ group, name }) => (name === group.name && group.flavour?.name) || name);
  return sources.map(({ group, name }, index) => {
    if (!group.name && !group.flavour) return sources.length > 1 ? `${unnamed} ${index + 1}` : unnamed;
    return flavours.indexOf(flavours[index]) === flavours.lastIndexOf(flavours[index]) ? flavours[index] : name;
  });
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
  const notes = [...opened.notes, ...sources.flatMap((source) => source.notes)];

  const evaluate = (source: Source): Values => (at ? valuesAt(source, at, q) : valuesAtRows(source, q as number));
  const names = namesOf(sources, options.input);
  const flavours = sources.map((source, index): CurveFlavour => {
    const values = evaluate(source);
    const { uncertainty } = source.group;
    const { central, lower, upper } = bandOf(uncertainty, values, { level });
    notes.push(...(unlessRefused(() => coarsenessAt(source, at ?? source.x, q)) ?? []));
    if (lower && level !== undefined && !("members" in uncertainty)) {
      notes.push(note("warning", `The band of ${source.name} has no members, so it stays at its table's own level.`));
    }
    const vary = (mur: number): number[] => [...evaluate(centralOf(source, { mur })).central!];
    return {
      name: names[index],
      x: at ?? [...source.x],
      central: [...central],
      ...(lower && { lower: [...lower], upper: [...upper!] }),
      ...(isEvolved && settings.isOn("envelope") && { varied: [vary(VARIED[0]), vary(VARIED[1])] }),
      ...(givesMembers &&
        "members" in uncertainty && { members: listOf({ ...values, central }).map((all) => [...all]) }),
    };
  });
  if (sources.some(({ group }) => "members" in group.uncertainty) && !givesMembers) {
    notes.push(note("band", `lower to upper is the ${short(100 * (level ?? DEFAULT_LEVEL))}% interval.`));
  }
  if (!isEvolved) notes.push(note("assumed", "The table is interpolated, and is not evolved."));
  return {
    name: opened.content.name,
    q,
    options: optionsLabel(options, isEvolved),
    ...(givesMembers && { errors: errorsLabel(sources) }),
    x: flavours[0].x,
    flavours,
    notes: distinct(notes),
  };
}

type Column = [name: string, values: number[]];

/** A flavour's columns. `mark` ends the headers of the varied ones. */
function flavourColumns({ name, central, lower, upper, varied, members }: CurveFlavour, mark = ""): Column[] {
  const band = { [name]: central, ...(lower && { [`${name} lower`]: lower, [`${name} upper`]: upper! }) };
  return [
    ...(members?.map((values, member): Column => [`${name} member ${member}`, values]) ?? Object.entries(band)),
    ...(varied ?? []).map((values, index): Column => [`${name} with mur=${VARIED[index]}${mark}`, values]),
  ];
}

/** The columns beside given x. */
export function curveColumns({ flavours }: CurveResult): Column[] {
  return flavours.flatMap((flavour) => flavourColumns(flavour));
}

export function curveTable({ name, q, options, errors, flavours, notes }: CurveResult): Spill {
  const columns = flavours.flatMap((flavour, index): Column[] => {
    const before = flavours[index - 1]?.x;
    const sharesX = before?.length === flavour.x.length && before.every((x, row) => x === flavour.x[row]);
    // A header that names its scale is read as a result, and not as a further curve.
    return [
      ...(sharesX ? [] : [["x", flavour.x] as Column]),
      ...flavourColumns(flavour, `, ${scaleLabel(q as number)}`),
    ];
  });
  const height = Math.max(...flavours.map(({ x }) => x.length));
  const rows = Array.from({ length: height }, (_, row): Entry[] => columns.map(([, values]) => values[row]));
  const header = columns.map(([title]) => title);
  return resultTable({ name, Q0: `${q} GeV`, options, ...(errors && { errors }) }, notes, [header, ...rows]);
}
