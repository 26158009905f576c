import type { Settings } from "../settings";
import { checkWork } from "../work";
import { HIRAI_SOLVER } from "./hirai/solver";
import { cohenSolver } from "./mellin/cohen";
import { contourSolver } from "./mellin/solver";
import type { Problem, Solver } from "./problem";

function solverFor({ method, degree }: Settings): Solver {
  if (method === "hirai") return HIRAI_SOLVER;
  if (method === "mellin") return contourSolver("exact");
  return degree === "auto" ? contourSolver("truncated") : cohenSolver(degree);
}

/** `share` is how many such problems the caller has to solve in the time allowed. */
export function solve(problem: Problem, share: number): Float64Array[] {
  const solver = solverFor(problem.settings);
  checkWork(share * solver.work(problem), solver.advice);
  return solver.change(problem);
}
