// Evolution is linear. So with many more columns than rows, it is quicker to evolve one unit column for each row,
// and to add those up for each real column.
import {
  emptyColumns,
  emptyBlockTriangular,
  multiply,
  STRIP_ROWS,
  type BlockTriangular,
} from "../math/block-triangular";
import type { Problem, Solver } from "./problem";

/** Numbers in the unit columns and their responses. */
const MAX_STORED = 4e6;

/** Stand-ins that give the solver's estimate the number of unit columns, without building them. */
function sizedLikeUnits(problem: Problem): Problem {
  return { ...problem, columns: problem.interpolation.rows.map(() => problem.columns[0]) };
}

function superposedWork(solver: Solver, problem: Problem): number {
  const { interpolation, columns, probeY } = problem;
  const responses = interpolation.rows.length * probeY.length;
  const stored = responses + interpolation.rows.length * columns[0].length;
  if (columns.length <= interpolation.rows.length || stored > MAX_STORED) return Infinity;
  return solver.work(sizedLikeUnits(problem)) + 1.2 * responses * columns.length;
}

/** responses[knot][probe], with a row for each probe. */
function toMatrix(responses: Float64Array[], probes: number): BlockTriangular {
  const lengths = new Int32Array(Math.ceil(probes / STRIP_ROWS));
  responses.forEach((response, knot) => {
    const first = response.findIndex((value) => value !== 0);
    if (first >= 0) lengths.fill(knot + 1, first / STRIP_ROWS);
  });
  const matrix = emptyBlockTriangular(Array.from(lengths, (to, strip) => ({ row: STRIP_ROWS * strip, from: 0, to })));
  let entry = 0;
  for (const { row, to } of matrix.strips) {
    for (let knot = 0; knot < to; knot++, entry += STRIP_ROWS) {
      for (let i = 0; i < STRIP_ROWS && row + i < probes; i++) matrix.entries[entry + i] = responses[knot][row + i];
    }
  }
  return matrix;
}

function superpose(solver: Solver, problem: Problem): Float64Array[] {
  const { interpolation, columns, probeY } = problem;
  const { rows } = interpolation;
  const units = emptyColumns(rows.length, columns[0].length);
  rows.forEach((row, knot) => (units[knot][row] = 1));
  const matrix = toMatrix(solver.change({ ...problem, columns: units }), probeY.length);
  const atKnots = emptyColumns(columns.length, rows.length);
  columns.forEach((values, column) => interpolation.gather(values, atKnots[column]));
  const changes = emptyColumns(columns.length, STRIP_ROWS * matrix.strips.length);
  multiply(matrix, atKnots, changes);
  return changes.map((change) => change.subarray(0, probeY.length));
}

/** The same solver, by superposition where that is less work. It must not adapt to the values. */
export function withSuperposition(solver: Solver): Solver {
  return {
    advice: solver.advice,
    work: (problem) => Math.min(solver.work(problem), superposedWork(solver, problem)),
    change: (problem) =>
      superposedWork(solver, problem) < solver.work(problem) ? superpose(solver, problem) : solver.change(problem),
  };
}
