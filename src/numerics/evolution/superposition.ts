// Evolution is linear. So with many more columns than rows, it is quicker to evolve one unit column for each row,
// and to add those up for each real column.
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
  return solver.work(sizedLikeUnits(problem)) + 1.5 * responses * columns.length;
}

function unitColumns({ interpolation, columns }: Problem): Float64Array[] {
  return interpolation.rows.map((row) => {
    const unit = new Float64Array(columns[0].length);
    unit[row] = 1;
    return unit;
  });
}

/** Σ values[rows[knot]] × responses[knot], four knots at a time to spare loads and stores of the sum. */
function superpose(responses: Float64Array[], rows: number[], values: Float64Array): Float64Array {
  const sum = new Float64Array(responses[0].length);
  let knot = 0;
  for (; knot + 4 <= rows.length; knot += 4) {
    const r0 = responses[knot];
    const r1 = responses[knot + 1];
    const r2 = responses[knot + 2];
    const r3 = responses[knot + 3];
    const v0 = values[rows[knot]];
    const v1 = values[rows[knot + 1]];
    const v2 = values[rows[knot + 2]];
    const v3 = values[rows[knot + 3]];
    for (let i = 0; i < sum.length; i++) sum[i] += v0 * r0[i] + v1 * r1[i] + (v2 * r2[i] + v3 * r3[i]);
  }
  for (; knot < rows.length; knot++) {
    for (let i = 0; i < sum.length; i++) sum[i] += values[rows[knot]] * responses[knot][i];
  }
  return sum;
}

/** The same solver, by superposition where that is less work. It must not adapt to the values, as hirai does. */
export function withSuperposition(solver: Solver): Solver {
  return {
    advice: solver.advice,
    work: (problem) => Math.min(solver.work(problem), superposedWork(solver, problem)),
    change(problem: Problem): Float64Array[] {
      if (superposedWork(solver, problem) >= solver.work(problem)) return solver.change(problem);
      const responses = solver.change({ ...problem, columns: unitColumns(problem) });
      return problem.columns.map((values) => superpose(responses, problem.interpolation.rows, values));
    },
  };
}
