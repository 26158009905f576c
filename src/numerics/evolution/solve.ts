import type { Settings } from "../settings";
import { checkWork, reportProgress } from "../work";
import { denoised } from "./denoise";
import { HIRAI_SOLVER } from "./hirai/solver";
import { fixedSteps } from "./hirai/stepper";
import { withFewerScales } from "./many-scales";
import { cohenSolver } from "./mellin/cohen";
import { contourSolver } from "./mellin/solver";
import type { Problem, Solver } from "./problem";
import { checkConvergence, halved, needsConvergenceCheck } from "./step-length";
import { withSuperposition } from "./superposition";

function solverFor({ method, degree }: Settings): Solver {
  if (method === "hirai") return HIRAI_SOLVER;
  if (method === "mellin") return withSuperposition(contourSolver("exact"));
  return withSuperposition(degree === "auto" ? contourSolver("truncated") : cohenSolver(degree));
}

/** The quicker way to solve a problem, and its estimate. */
function plan(solver: Solver, problem: Problem): { work: number; run(): Float64Array[] } {
  const { settings } = problem;
  const direct = { work: solver.work(problem), run: () => solver.change(problem) };
  // A fixed number of steps gives a result with kinks in Q.
  const thinned = settings.method === "hirai" && fixedSteps(settings) ? undefined : withFewerScales(problem);
  if (!thinned) return direct;
  const work = solver.work(thinned.problem) + 50 * problem.probeY.length * problem.columns.length;
  return work < direct.work ? { work, run: () => thinned.restore(solver.change(thinned.problem)) } : direct;
}

/** `share` is how many such problems the caller has to solve in the time allowed. */
export function solve(given: Problem, share: number): Float64Array[] {
  const { problem, restore } = denoised(given);
  const solver = solverFor(problem.settings);
  const half = needsConvergenceCheck(problem) ? halved(problem) : undefined;
  const [first, second] = [plan(solver, problem), half && plan(solver, half)];
  checkWork(share * (first.work + (second?.work ?? 0)), solver.advice);
  const changes = first.run();
  if (half && second) checkConvergence(problem, changes, half, second.run());
  reportProgress(1);
  return restore(changes);
}
