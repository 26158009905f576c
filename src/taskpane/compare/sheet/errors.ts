// The errors of the points, and of the prediction, as the last three arguments of CHI2.
import type { Comparison } from "../../../analysis/comparison/compare";
import { findSquare } from "../../../analysis/comparison/covariance";
import { pointRows } from "../../../analysis/comparison/points";
import type { Cell } from "../../../tables/cells";
import { parsePercent } from "../../../tables/compound";
import type { ErrorSource } from "../../../tables/description";
import { isAbsent, numberAt } from "../../../tables/values";
import { textLiteral } from "../../sheet/formula";
import type { Position } from "../../../workbook";
import { type Layout, sideBySide } from "./layout";
import { type LivePoints, remote } from "./live-points";

export interface ErrorColumns {
  /** The uncorrelated errors in quadrature. */
  error: string;
  /** What a pull is in units of. */
  spread: string;
  sources: string[];
  covariance: string | undefined;
}

/** One source in the value's unit: the mean of its sides, with its sign if it is correlated. */
function sizeOf(live: LivePoints, source: ErrorSource, rows: string, value: string): string {
  const { table, content } = live.points;
  const { columns, size, correlated } = source;
  const measured = (): string => live.numbers(content.value, rows, (row) => numberAt(table, row, content.value));
  const cellsIn = (column: number): Cell[] => pointRows(live.points).map((row) => table.cells[row][column]);
  const isAbsentIn = (column: number): string =>
    ["", ...live.dashesIn(column)].map((text) => `(${live.words(column, rows)}=${textLiteral(text)})`).join("+");
  const [upper, lower] = columns.map((column) => {
    const read = (row: number): number => {
      const cell = table.cells[row][column];
      return isAbsent(cell) ? 0 : (parsePercent(cell) ?? numberAt(table, row, column));
    };
    const number = live.numbers(column, rows, read, { blank: "0" });
    if (size === "edges") return `IF(${isAbsentIn(column)}, 0, ${number}-${measured()})`;
    const unit = { absolute: "", relative: `*${value}`, percent: `*${value}/100` }[size];
    const hasPercents = cellsIn(column).some((cell) => parsePercent(cell) !== undefined);
    return hasPercents
      ? `${number}*IF(RIGHT(${live.words(column, rows)}, 1)="%", ${value}/100, 1${unit})`
      : number + unit;
  });
  if (lower === undefined) return correlated ? upper : `ABS(${upper})`;
  const isOneSided = columns.map(isAbsentIn).join("+");
  const mean = `(ABS(plus)+ABS(minus))/IF(${isOneSided}>0, 1, 2)`;
  const signed = `IF((plus<0)+(plus=0)*(minus>0)>0, -1, 1)*${mean}`;
  return `LET(plus, ${upper}, minus, ${lower}, ${correlated ? signed : mean})`;
}

/** The rows and columns of the points that are compared. It is #N/A once the matrix no longer fits the points. */
function matrixOf(
  layout: Layout,
  live: LivePoints,
  { choices }: Comparison,
  rows: string,
  corner: Position | undefined,
): { matrix: string; diagonal: string } {
  const { table, content } = live.points;
  const placeIn = (size: string): string =>
    layout.column(
      "helper",
      "place in the matrix",
      `MATCH(${rows}, ${live.all}, 0)*IF(ROWS(${live.all})=${size}, 1, NA())`,
    );
  let entry: (isDiagonal: boolean) => string;
  let cells: string;
  if (choices.covariance) {
    const { row, column, size } = findSquare(choices.covariance, pointRows(live.points).length);
    cells = remote({
      sheet: corner!.sheet,
      row: corner!.row + row,
      column: corner!.column + column,
      rows: size,
      columns: size,
    });
    const place = placeIn(`SQRT(ROWS(${cells})*COLUMNS(${cells}))`);
    entry = (isDiagonal) => `INDEX(${cells}, ${place}, ${isDiagonal ? place : `TRANSPOSE(${place})`})`;
  } else {
    cells = live.span(content.covariance, "The columns of the covariance matrix");
    const place = placeIn(`${table.across ? "ROWS" : "COLUMNS"}(${cells})`);
    entry = (isDiagonal) => live.inSpan(cells, rows, isDiagonal ? place : `TRANSPOSE(${place})`);
  }
  return { matrix: `IF(ISNUMBER(${entry(false)}), ${entry(false)}, NA())`, diagonal: entry(true) };
}

export function addErrors(
  layout: Layout,
  live: LivePoints,
  comparison: Comparison,
  rows: string,
  value: string,
  matrixCorner?: Position,
): ErrorColumns {
  const { errors } = live.points.content;
  const add = (correlated: boolean): string[] =>
    errors
      .filter((source) => source.correlated === correlated)
      .map((source, index) =>
        layout.column(
          correlated ? "shift" : "source",
          source.name || `error ${index + 1}`,
          sizeOf(live, source, rows, value),
        ),
      );
  const squares = add(false).map((column) => `${column}^2`);
  const error = layout.column("error", "error", squares.length > 0 ? `SQRT(${squares.join("+")})` : `0*${rows}`);
  const sources = comparison.choices.uncorrelated ? [] : add(true);
  if (!comparison.hasMatrix) return { error, spread: error, sources, covariance: undefined };
  const { matrix, diagonal } = matrixOf(layout, live, comparison, rows, matrixCorner);
  return {
    error,
    spread: layout.column("error", "with the matrix", `SQRT(${error}^2+${diagonal})`),
    sources,
    covariance: matrix,
  };
}

/** The members as correlated sources of one standard deviation. */
export function memberSources({ uncertainty }: Comparison, members: string, mean: string): string | undefined {
  if (uncertainty.kind === "replicas") return `(${members}-${mean})/SQRT(MAX(COLUMNS(${members})-1, 1))`;
  if (!("level" in uncertainty)) return undefined;
  const step = uncertainty.kind === "hessian" ? 2 : 1;
  const from = (first: number): string =>
    `INDEX(${members}, SEQUENCE(ROWS(${members})), SEQUENCE(1, (COLUMNS(${members})-1)/${step}, ${first}, ${step}))`;
  const sigmas = `NORM.S.INV((1+${uncertainty.level})/2)`;
  return step === 2 ? `(${from(2)}-${from(3)})/2/${sigmas}` : `(${from(2)}-${mean})/${sigmas}`;
}

/** Columns and then an array, as one array. */
export function joined(columns: string[], array: string | undefined): string | undefined {
  if (columns.length === 0) return array;
  if (!array) return sideBySide(columns);
  const count = columns.length;
  const pick = (from: string, place: string): string => `INDEX(${from}, SEQUENCE(ROWS(${columns[0]})), ${place})`;
  const [first, second] = [
    pick(sideBySide(columns), `IF(place>${count}, 1, place)`),
    pick("own", `IF(place>${count}, place-${count}, 1)`),
  ];
  return `LET(own, ${array}, place, SEQUENCE(1, ${count}+COLUMNS(own)), IF(place>${count}, ${second}, ${first}))`;
}
