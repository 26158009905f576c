import type { Settings } from "../settings";
import { checkWork } from "../work";
import { HIRAI_SOLVER } from "./hirai/solver";
import { cohenSolver } from "./mellin/cohen";
import { contourSolver } from "./mellin/solver";
import type { Problem, Solver } from "./problem";
import { checkAgreement, halved, needsSecondOpinion } from "./reach";
import { withSuperposition } from "./superposition";

function solverFor({ method, degree }: Settings): Solver {
  if (method === "hirai") return HIRAI_SOLVER;
  if (method === "mellin") return withSuperposition(contourSolver("exact"));
  return degree === "auto" ? withSuperposition(contourSolver("truncated")) : cohenSolver(degree);
}

/** `share` is how many such problems the caller has to solve in the time allowed. */
export function solve(problem: Problem, share: number): Float64Array[] {
  const solver = solverFor(problem.settings);
  const half = needsSecondOpinion(problem) ? halved(problem) : undefined;
  checkWork(share * (solver.work(problem) + (half ? solver.work(half) : 0)), solver.advice);
  const changes = solver.change(problem);
  if (half) checkAgreement(problem, changes, half, solver.change(half));
  return changes;
}
