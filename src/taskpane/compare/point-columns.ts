import { namesBinEdge, namesError, namesOtherVariable, scaleUnitOf } from "../../tables/headers";
import { columnNumbers, headerOf, numberColumns, type Table } from "../tables/table";
import { isIndex } from "../tables/value-columns";

/** What the columns of a table of measured points hold. */
export interface PointColumns {
  /** Undefined if all points share a scale that the table does not list. */
  scale: number | undefined;
  value: number | undefined;
  errors: number[];
}

const TOTAL = /(?<![a-z])tot(?:al)?(?![a-z])/i;
/** The total of one kind of error is not the total error. */
const ONE_KIND = /stat|sys/i;
/** Measurements lie above this both in GeV and in GeV², and their values below it. */
const LOWEST_SCALE = 0.9;

function isError(table: Table, column: number): boolean {
  return namesError(headerOf(table, column)) || TOTAL.test(headerOf(table, column));
}

function guessScale(table: Table, columns: number[]): number | undefined {
  const looksLikeScale = (column: number): boolean =>
    !headerOf(table, column) && columnNumbers(table, column).every((value) => value > LOWEST_SCALE);
  return columns.find((column) => scaleUnitOf(headerOf(table, column))) ?? columns.slice(0, -2).find(looksLikeScale);
}

/** The errors that follow a value, up to the next quantity. A total stands for them all. */
function guessErrors(table: Table, following: number[]): number[] {
  const end = following.findIndex((column) => !isError(table, column));
  const named = end < 0 ? following : following.slice(0, end);
  const totals = named.filter(
    (column) => TOTAL.test(headerOf(table, column)) && !ONE_KIND.test(headerOf(table, column)),
  );
  // Under headers that name no error, the columns after the first may be another flavour.
  const unnamed = table.header === undefined ? following : following.slice(0, 1);
  return [totals, named].find((columns) => columns.length > 0) ?? unnamed;
}

export function guessPointColumns(table: Table): PointColumns {
  const header = (column: number): string => headerOf(table, column);
  const all = numberColumns(table).filter((column) => column !== table.x);
  // Scales such as 2, 3, 4 look like an index.
  const columns = all.filter((column) => scaleUnitOf(header(column)) || !isIndex(table, column));
  const scale = guessScale(table, columns);
  const rest = columns.filter(
    (column) =>
      column !== scale && !scaleUnitOf(header(column)) && (isError(table, column) || !namesBinEdge(header(column))),
  );

  // The value is the first quantity that a named error follows, or else the first that is no variable of the binning.
  const quantities = rest.filter((column) => !isError(table, column));
  const unbinned = quantities.filter((column) => !namesOtherVariable(header(column)));
  const hasError = (column: number): boolean => isError(table, rest[rest.indexOf(column) + 1] ?? column);
  const value = unbinned.find(hasError) ?? quantities.find(hasError) ?? unbinned.slice(0, -1).at(0) ?? quantities.at(0);
  const errors = value === undefined ? [] : guessErrors(table, rest.slice(rest.indexOf(value) + 1));
  return { scale, value, errors };
}
