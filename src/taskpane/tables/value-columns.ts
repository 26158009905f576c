import { namesError, namesIndex, namesX, scaleUnitOf } from "../../tables/headers";
import { parseScale } from "../../tables/scales";
import { DOMAINS } from "../../numerics/settings";
import { headerScale } from "./stated-scale";
import { columnNumbers, headerOf, numberColumns, type Table } from "./table";

/** A column that only numbers the rows. */
export function isIndex(table: Table, column: number): boolean {
  const values = columnNumbers(table, column);
  const counts =
    values.length > 1 && values.every((value, row) => Number.isInteger(value) && value === values[0] + row);
  return counts || (namesIndex(headerOf(table, column)) && values.every(Number.isInteger));
}

function holdsDistribution(table: Table, column: number, points: number): boolean {
  const header = headerOf(table, column);
  const values = columnNumbers(table, column);
  // A column of zeros is a flavour that is absent. Any other constant is a setting, as are a few numbers at the side.
  const isSetting = values.length < points / 2 || (values[0] !== 0 && values.every((value) => value === values[0]));
  const isResult = DOMAINS.method.words!.includes(header);
  return !(
    isSetting ||
    isResult ||
    isIndex(table, column) ||
    namesX(header) ||
    namesError(header) ||
    scaleUnitOf(header)
  );
}

/** The columns to evolve: no index, scale, error or result, and none at another scale than the first. */
export function valueColumns(table: Table): number[] {
  const others = numberColumns(table).filter((column) => column !== table.x);
  const points = columnNumbers(table, table.x).length;
  const likely = others.filter((column) => holdsDistribution(table, column, points));
  const columns = likely.length > 0 ? likely : others;
  const scaleOf = (column: number): number | undefined => parseScale(headerScale(table, column)?.text);
  const first = scaleOf(columns[0]);
  return columns.filter((column) => [first, undefined].includes(scaleOf(column)));
}

const MIN_UNNAMED_REPLICAS = 3;
/** Member 0 of an LHAPDF set is its central curve, which would narrow the band if it counted as a replica. */
const CENTRAL = /member\W*0+(?!\d)|central|mean/i;

/** The first column, and its neighbours whose headers differ from its own only by a number. */
function alikeColumns(table: Table, columns: number[]): number[] {
  const stem = (column: number): string => headerOf(table, column).replace(/\d+/g, "");
  const end = columns.findIndex((column, index) => column !== columns[0] + index || stem(column) !== stem(columns[0]));
  const alike = end < 0 ? columns : columns.slice(0, end);
  return stem(columns[0]) === "" && alike.length < MIN_UNNAMED_REPLICAS ? alike.slice(0, 1) : alike;
}

/** The columns of one prediction: its replicas, or else the first value column. Flavours are not replicas. */
export function replicaColumns(table: Table): number[] {
  const columns = valueColumns(table);
  if (columns.length < 3 || !CENTRAL.test(headerOf(table, columns[0]))) return alikeColumns(table, columns);
  const replicas = alikeColumns(table, columns.slice(1));
  return replicas.length > 1 ? replicas : columns.slice(0, 1);
}
