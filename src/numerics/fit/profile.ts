// Profiling: a curve's members are taken as a Gaussian, which a measurement narrows. With S the members' shifts of one
// standard deviation and T those of the whitened predictions, the curve moves by S M⁻¹ Tᵀ r, where M = 1 + TᵀT, and its
// covariance becomes S M⁻¹ Sᵀ. That equals the usual C − C (C + V)⁻¹ C, and loses no digits when V is small.
import { InputError } from "../errors";
import { Cholesky, dot } from "../math/matrices";
import type { Whitening } from "../statistics/chi2";
import { checkWork } from "../work";

const NANOSECONDS_PER_TERM = 1.5;

/** Anything that is linear in the curve: its central values, and the shift of each member. */
export interface Gaussian {
  central: Float64Array;
  shifts: Float64Array[];
}

export interface Profile {
  /** That of the points, with the curve's uncertainty. */
  chi2: number;
  apply(before: Gaussian): Gaussian;
}

/** `rows` is how many numbers it will be applied to, for the limit on work. */
export function profile(prediction: Gaussian, values: ArrayLike<number>, errors: Whitening, rows: number): Profile {
  const members = prediction.shifts.length;
  const terms = members * errors.terms + (members * members * (members / 3 + errors.size + rows)) / 2;
  checkWork(terms * NANOSECONDS_PER_TERM, "use fewer points or members");
  const whitened = (residuals: Float64Array): Float64Array => {
    const room = new Float64Array(errors.size);
    room.set(residuals);
    errors.apply(room);
    return room;
  };
  const shifts = prediction.shifts.map(whitened);
  const residuals = whitened(prediction.central.map((value, point) => values[point] - value));
  const matrix = new Cholesky(members, (a, b) => Number(a === b) + dot(shifts[a], shifts[b]));
  if (matrix.failedAt !== undefined) {
    throw new InputError("The points' errors are lost in rounding beside the curve's: check their units.");
  }
  const pulls = Float64Array.from(shifts, (shift) => dot(shift, residuals));
  const moves = matrix.solve(pulls.slice());
  return {
    chi2: dot(residuals, residuals) - dot(pulls, moves),
    apply({ central, shifts: before }) {
      const byRow = Array.from(central, (_, row) => Float64Array.from(before, (shift) => shift[row]));
      const moved = central.map((value, row) => value + dot(byRow[row], moves));
      matrix.forwardAll(byRow);
      return { central: moved, shifts: before.map((_, member) => central.map((_, row) => byRow[row][member])) };
    },
  };
}
