// The arguments of the formulas that take whole tables.
import { CallSettings, type TableInput } from "../analysis";
import { withBlanks } from "../analysis/open/blanks";
import { isShape } from "../analysis/shape";
import type { WorkbookOptions } from "../formulas/options/resolve";
import { InputError } from "../numerics/errors";
import { type Argument, asRange, isOmittedOrZero, type Spill } from "../formulas/cells";
import type { Cell } from "../tables/cells";
import { numberedCells } from "../files/numbered";
import { checkInputSize } from "../formulas/limits";
import { answer } from "./host";

/** Calls `calculate` with the argument `settings`, once no argument holds an error. */
export function answerWith(given: Record<string, Argument>, calculate: (settings: CallSettings) => Spill): Spill {
  const call = (...values: unknown[]): Spill =>
    calculate(new CallSettings(given.settings, { workbook: values.at(-1) as WorkbookOptions }));
  return answer(call, given);
}

/** An edit of one point passes a whole set again, and describing that takes far longer than recognising it. */
const RECENT = { tables: 6, fewestCells: 1000, mostCells: 500_000 };
let recent: { name: string; range: Cell[][]; table: TableInput }[] = [];

function isSameRow(a: Cell[], b: Cell[]): boolean {
  for (let across = 0; across < a.length; across++) if (a[across] !== b[across]) return false;
  return a.length === b.length;
}

function isSameRange(a: Cell[][], b: Cell[][]): boolean {
  return a.length === b.length && a.every((row, down) => isSameRow(row, b[down]));
}

function tableOf(name: string, range: Cell[][]): TableInput {
  const table = numberedCells(name, range);
  if (isShape(table)) return table;
  const cells = withBlanks(range);
  checkInputSize(name, cells.length, cells[0].length);
  return { ...table, cells, emptyRows: range.length - cells.length };
}

/** A range, a result, or a published table's name. Undefined if it is left out. Places are counted within the range. */
export function optionalTable(name: string, argument: Argument): TableInput | undefined {
  if (isOmittedOrZero(argument)) return undefined;
  const range = asRange(argument);
  if (range.length === 1 && range[0].length === 1 && typeof range[0][0] === "string") return range[0][0];
  const size = range.length * range[0].length;
  if (size < RECENT.fewestCells || size > RECENT.mostCells) return tableOf(name, range);
  const known = recent.find((other) => other.name === name && isSameRange(other.range, range));
  // A copy, as the caller may change its own.
  const copy = known?.range ?? range.map((row) => row.slice());
  const entry = known ?? { name, range: copy, table: tableOf(name, copy) };
  recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, RECENT.tables);
  return entry.table;
}

export function requiredTable(name: string, argument: Argument): TableInput {
  const table = optionalTable(name, argument);
  if (table !== undefined) return table;
  // Without its quotes, PV18 is the address of an empty cell.
  throw new InputError(`${name} is empty: give a range, or a name in straight double quotes, as in "PV18".`);
}

/** The points, and each further table of points or covariance matrix. */
export function pointTables(points: Argument, ...more: Argument[]): TableInput[] {
  const others = more.flatMap((table, index) => optionalTable(`more${index + 1}`, table) ?? []);
  return [requiredTable("points", points), ...others];
}
