// What the dihadron asymmetry needs beside the transversity, each from its own table.
import { InputError } from "../../numerics/errors";
import { NodeGrid } from "../../numerics/interpolation/grid";
import { describeCurve, describeGrid, note, type Note } from "../../tables";
import { isBlank } from "../../tables/cells";
import type { Curve, Description, Grid, Table } from "../../tables/description";
import { parseFlavour } from "../../tables/flavours";
import { numberAt, numbersOf } from "../../tables/values";
import { asXf, centralOf, flavourOf, reachOf, valuesAt } from "../curve";
import type { Point, PointsTable } from "../measurement/points";
import { type Opened, openTable, type TableInput } from "../open/table";
import { withoutRepeats } from "../repeats";
import type { CallSettings } from "../settings";

/** Left out, each is the published one. */
export interface Grids {
  unpolarised?: TableInput;
  fragmentation?: TableInput;
}

export const QUARKS = ["u", "d", "s", "c"] as const;
const SUMS = QUARKS.map((quark) => parseFlavour(`${quark}+${quark}bar`));
export const FRAGMENTATION = ["H1u", "D1u", "D1s", "D1c"] as const;
export const DEFAULT_GRIDS = { unpolarised: "JAM22 f1", fragmentation: "JAMDiFF fragmentation" } as const;

export type Variable = "x" | "q" | "z" | "mh";

export interface Ingredient {
  /** Such as "the unpolarised grid". */
  name: string;
  /** Where it has values. */
  limits: [Variable, [min: number, max: number]][];
  /** Four columns, in the order of `QUARKS` or `FRAGMENTATION`. The last two may be missing. */
  at(points: Point[]): (ArrayLike<number> | undefined)[];
  notes: Note[];
}

const VARIABLE_OF_AXIS = { x: "x", Q: "q", Q2: "q", z: "z", Mh: "mh" } as const;

// A published grid is the same description at every call, and so is a table that the pane has not seen change.
const centralGrids = new WeakMap<Curve, Curve>();
const fragmentationGrids = new WeakMap<Description<Grid>, Ingredient>();

/** Without its members, and not to be evolved. */
function centralGrid(curve: Curve): Curve {
  const groups = curve.groups.map((group) => ({
    ...group,
    ...(group.central !== undefined && { uncertainty: { kind: "none" } as const }),
    scale: undefined,
  }));
  if (!centralGrids.has(curve)) centralGrids.set(curve, { ...curve, groups, notEvolved: "" });
  return centralGrids.get(curve)!;
}

/** x(q + q̄). Only the central values count, and they are interpolated: f1 does not evolve as transversity. */
export function openUnpolarised(input: TableInput, settings: CallSettings): Ingredient {
  const { description, table, notes, ...opened } = openTable(describeCurve, input, settings, { of: "unpolarised" });
  const { table: name } = table.naming;
  if (!opened.content.scales) {
    throw new InputError(
      `${name} holds one scale, and the unpolarised distributions need a grid in x and Q: import the whole grid.`,
    );
  }
  const grid = { ...description, content: centralGrid(opened.content) };
  const sources = QUARKS.map((quark, index) => {
    const sum = SUMS[index];
    const source = flavourOf(grid, sum, { workbook: settings.door.workbook });
    const isMentioned = grid.content.groups.some(({ flavour }) =>
      [...sum.weights.keys()].some((pid) => flavour?.weights.get(pid)),
    );
    if (source || !(quark === "u" || quark === "d" || isMentioned)) return source && centralOf(source);
    throw new InputError(
      `${name} does not give ${quark} + ${quark}bar: it needs a column headed ${sum.name}, or both ${quark} and ${quark}bar.`,
    );
  });
  const { x, q } = reachOf(sources[0]!);
  const asF = note("assumed", "The unpolarised grid is taken as f (input=f), and is multiplied by x.");
  return {
    name: "the unpolarised grid",
    limits: [
      ["x", x],
      ["q", q],
    ],
    at(points) {
      const [xs, scales] = [points.map((point) => point.x!), points.map((point) => point.q!)];
      return sources.map((source) => source && asXf(source, xs, valuesAt(source, xs, scales)).central);
    },
    notes: sources[0]!.options.input === "f" ? [...notes, asF] : notes,
  };
}

function checkColumns([h1u, d1u]: (number | undefined)[], { naming }: Table): void {
  if (h1u !== undefined && d1u !== undefined) return;
  throw new InputError(
    `${naming.table} has no column of ${h1u === undefined ? "H1u" : "D1u"}: ` +
      "the fragmentation functions are H1u, D1u, and perhaps D1s and D1c.",
  );
}

function fragmentationGrid({ description, table, content, notes }: Opened<Grid>): Ingredient {
  const { axes } = content;
  if (axes.some(({ variable }) => variable === "x")) {
    throw new InputError(`${table.naming.table} is a grid in x, and fragmentation functions depend on z, Mh and Q.`);
  }
  const columns = FRAGMENTATION.map((name) => description.columns.find(({ role }) => role?.kind === name)?.column);
  checkColumns(columns, table);
  const filled = [...table.cells.keys()]
    .slice(table.first, table.last + 1)
    .filter((row) => axes.some(({ column }) => !isBlank(table.cells[row][column])));
  // Only a scale can be a threshold, so it comes first.
  const [scales, ...others] = axes
    .toSorted((a, b) => Number(VARIABLE_OF_AXIS[b.variable] === "q") - Number(VARIABLE_OF_AXIS[a.variable] === "q"))
    .map(({ column }) => numbersOf(table, column, filled));
  const repeats = withoutRepeats(table, filled, scales, others);
  const numbersIn = (column: number): number[] => repeats.kept.map((place) => numberAt(table, filled[place], column));
  // ln Q² is twice ln Q, so both interpolate alike.
  const nodes = new NodeGrid(
    axes.map(({ variable, column }) => ({
      name: variable === "Q2" ? "Q" : variable,
      nodes: variable === "Q2" ? numbersIn(column).map(Math.sqrt) : numbersIn(column),
      logarithmic: VARIABLE_OF_AXIS[variable] === "q",
    })),
  );
  const given = columns.filter((column) => column !== undefined);
  const values = given.map(numbersIn);
  const variables = axes.map(({ variable }) => VARIABLE_OF_AXIS[variable]);
  return {
    name: "the fragmentation grid",
    limits: variables.map((variable, axis) => [variable, [nodes.ranges[axis].min, nodes.ranges[axis].max]]),
    at(points) {
      const places = variables.map((variable) => points.map((point) => point[variable]!));
      const found = nodes.interpolate(values, places);
      return columns.map((column) => found[given.indexOf(column!)]);
    },
    notes: [...notes, ...repeats.notes],
  };
}

/** From the grid that is given, or one ratio, or the points' own columns, or else the published grid. */
export function openFragmentation(
  input: TableInput | undefined,
  { table, content }: PointsTable,
  settings: CallSettings,
): Ingredient {
  const ratio = settings.number("ratio", { min: -1000, max: 1000 });
  if (ratio !== undefined && input !== undefined) {
    throw new InputError(`There is both a grid of fragmentation functions and ${settings.spell("ratio")}: keep one.`);
  }
  const plain = { name: "the fragmentation functions", limits: [], notes: [] };
  if (ratio !== undefined) return { ...plain, at: (points) => [ratio, 1].map((value) => points.map(() => value)) };
  const columns = FRAGMENTATION.map((name) => content.fragmentation[name]);
  if (input !== undefined || columns.every((column) => column === undefined)) {
    const opened = openTable(describeGrid, input ?? DEFAULT_GRIDS.fragmentation, settings, { of: "fragmentation" });
    if (!fragmentationGrids.has(opened.description))
      fragmentationGrids.set(opened.description, fragmentationGrid(opened));
    return fragmentationGrids.get(opened.description)!;
  }
  checkColumns(columns, table);
  return {
    ...plain,
    at: (points) =>
      columns.map((column) => (column === undefined ? column : points.map(({ row }) => numberAt(table, row, column)))),
  };
}
