// The three steps to a description. Guessing gives roles to the columns that have none, and does nothing else. The
// strict reader makes the content from roles and labels. The account names whatever that has not used.
import { account } from "./account";
import type { Cells, Corrections, Describe, Table } from "./description";
import { guessCurve } from "./guess/curve";
import { guessPoints } from "./guess/points";
import { checkDirection, guessGrid } from "./guess/variables";
import { Parser, Unsettled } from "./parser";
import { readCurve } from "./stated/curve";
import { readPoints } from "./stated/points";
import { readGrid } from "./stated/variables";
import { rowsOf } from "./values";

function describer<Content>(
  guess: (parser: Parser) => void,
  read: (parser: Parser) => Content,
  usedRows: (content: Content, table: Table) => number[],
): Describe<Content> {
  return (cells, corrections) => {
    const parser = new Parser(cells, corrections);
    const { table, doubts, notes } = parser;
    let content: Content | undefined;
    try {
      checkDirection(parser);
      guess(parser);
      parser.propose(parser.open, "unused", "inferred");
      content = read(parser);
      account(parser, new Set(usedRows(content, table)));
    } catch (error) {
      if (!(error instanceof Unsettled)) throw error;
    }
    const columns = parser.columns.map(({ column, role, certainty }) => ({ column, role, certainty }));
    return { table, columns, content, doubts, notes };
  };
}

export const describeCurve = describer(guessCurve, readCurve, ({ groups }, table) =>
  [...new Set(groups.map(({ x }) => x))].flatMap((x) => rowsOf(table, x)),
);
export const describePoints = describer(guessPoints, readPoints, ({ rows }) => rows);
export const describeGrid = describer(guessGrid, readGrid, ({ axes }, table) => rowsOf(table, axes[0].column));

/** The rows of numbers, the header and the labels, with no roles. */
export function findTable(cells: Cells, corrections?: Corrections): Table {
  return new Parser(cells, corrections).table;
}

export function withCorrections(earlier: Corrections, later: Corrections): Corrections {
  return {
    across: later.across ?? earlier.across,
    roles: { ...earlier.roles, ...later.roles },
    labels: { ...earlier.labels, ...later.labels },
  };
}
