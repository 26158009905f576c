import { findFault, findX, isLabels, isRowNumbers, labelOf } from "../files/columns";
import { namesBinEdge, namesError, namesIndex, scaleUnitOf } from "../tables/headers";
import { type Column, describeTable, type Table } from "../files/table";
import { lineError } from "../files/text/lines";
import { quote } from "../tables/cells";
import { resolveOptions } from "../formulas/options/resolve";
import { parseScale } from "../tables/scales";
import { InputError, short } from "../numerics/errors";
import { evolveColumns } from "./evolve-columns";
import { type EvolveFlags, parseSpan, refuseFlags, type Result } from "./job";

const LISTED_TABLES = 6;
/** Scales are printed to three or four digits. */
const SAME_SCALE = 2e-3;

function chooseTable(tables: Table[], choice: string | undefined): Table {
  const table = choice === undefined && tables.length === 1 ? tables[0] : tables[Number(choice) - 1];
  if (table) return table;
  const list = tables.slice(0, LISTED_TABLES).map((each, index) => `${index + 1} is ${describeTable(each)}`);
  const cause = choice === undefined ? `The input holds ${tables.length} tables` : `There is no table ${quote(choice)}`;
  throw new InputError(
    `${cause}: choose one with --table (${list.join("; ")}${tables.length > LISTED_TABLES ? "; …" : ""}).`,
  );
}

function namedColumns({ file, columns }: Table, list: string): Column[] {
  return list.split(",").flatMap((item) => {
    const named = columns.filter(({ name }) => name !== "" && name.toLowerCase() === item.trim().toLowerCase());
    const found = parseSpan(item)?.map((number) => columns[number - 1]) ?? (named.length === 1 ? named : [undefined]);
    if (found.every((column) => column !== undefined)) return found;
    throw new InputError(`--columns has ${quote(item)}, which is not one of the ${columns.length} columns of ${file}.`);
  });
}

function isAuxiliary(name: string): boolean {
  // "u low" is the edge of a band, which evolves well enough; "x low" is the edge of a bin.
  const isEdge = namesBinEdge(name) && (/ (?:LOW|HIGH)$/.test(name) || /^\W*x[\W_]*(?:low|high|min|max)/i.test(name));
  return isEdge || namesError(name) || namesIndex(name) || scaleUnitOf(name) !== undefined;
}

/** x, then every column that can hold a distribution. */
function defaultColumns(table: Table): Column[] {
  let x: Column;
  try {
    x = findX(table);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message.slice(0, -1)}: give x and the values with --columns.`);
  }
  const isOther = (column: Column): boolean => isLabels(column) || isRowNumbers(column) || isAuxiliary(column.name);
  const rest = table.columns.filter((column) => column !== x);
  // A lone column is the values, whatever it looks like.
  return [x, ...(rest.length === 1 ? rest : rest.filter((column) => !isOther(column)))];
}

/** A table that names its own scale must be at the scale that it is evolved from. */
function checkScales(table: Table, q0: number): void {
  for (const { name, values, lines } of table.columns) {
    const unit = scaleUnitOf(name);
    const row = values.findIndex((value) => unit && Math.abs((parseScale(value, unit) ?? q0) / q0 - 1) > SAME_SCALE);
    if (row < 0) continue;
    const cause = `has ${name} = ${values[row]}, but --from is Q = ${short(q0)} GeV`;
    throw lineError(table.file, lines![row], `${cause}: give rows at that scale, or choose the columns with --columns`);
  }
}

export function evolveTable(tables: Table[], q0: number, q: number, flags: EvolveFlags): Result {
  const table = chooseTable(tables, flags.table);
  refuseFlags(flags, ["flavours", "members", "setOptions"], `${table.file} is not an LHAPDF6 set`);
  const options = resolveOptions(flags.options, undefined, flags.method);
  const chosen = flags.columns === undefined ? defaultColumns(table) : namedColumns(table, flags.columns);
  if (chosen.length < 2) throw new InputError(`${table.file} gives x but no column of values to evolve.`);
  for (const column of chosen) {
    const fault = findFault(table, column, chosen[0]);
    if (fault) throw fault;
  }
  if (flags.columns === undefined) checkScales(table, q0);

  const [x, ...values] = chosen.map((column) => column.values.map((value) => (typeof value === "number" ? value : 0)));
  const evolved = evolveColumns({ file: table.file, lines: chosen[0].lines, x, values }, q0, q, options);
  const leftOut = table.columns.filter((column) => !chosen.includes(column)).map((column) => labelOf(table, column));
  return {
    q0,
    options,
    x,
    columns: chosen.slice(1).map((column, index) => ({
      name: column.name || (values.length > 1 ? `${options.input}${index + 1}` : options.input),
      values: evolved[index],
    })),
    notes: [...table.remarks, ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(", ")}.`] : [])],
    warnings: [],
  };
}
