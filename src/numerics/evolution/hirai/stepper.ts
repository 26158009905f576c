import { InputError } from "../../errors";
import { multiply, splitColumns } from "../../math/block-triangular";
import { peakOf } from "../../math/statistics";
import { type Coupling, crossing, logScale, type Stretch } from "../../qcd/coupling";
import type { Kernel } from "../../qcd/kernel";
import { KERNELS } from "../../qcd/loops";
import type { Running } from "../../qcd/running";
import { THRESHOLD_KERNEL } from "../../qcd/threshold";
import type { Settings } from "../../settings";
import { reportProgress } from "../../work";
import { type Matrix, Rate } from "./matrix";

/** The values on the grid, column after column. */
export type State = Float64Array;

/** The paper's N_t. */
const EULER_STEPS = 100;

/** Each stage: which of the rates it uses, its share of the step, and how far the next stage starts along it. */
const EULER = [{ rate: 0, weight: 1, advance: 0 }];
const RUNGE_KUTTA = [
  { rate: 0, weight: 1 / 6, advance: 1 / 2 },
  { rate: 1, weight: 1 / 3, advance: 1 / 2 },
  { rate: 1, weight: 1 / 3, advance: 1 },
  { rate: 2, weight: 1 / 6, advance: 0 },
];

/** The evolution equation on some grid. */
export interface Discretisation {
  matricesOf(kernels: Kernel[]): Matrix[];
  columns: number;
  /** Of each column, which may end in zeros where `gather` adds its sums before a matrix is applied. */
  size: number;
  gather?: Matrix;
  /** Automatic steps are 1/(stiffness × the coefficient of 1/(1 − x)₊) long. */
  stiffness: number;
}

export function fixedSteps({ steps, stepper }: Settings): number | undefined {
  return steps !== "auto" ? steps : stepper === "euler" ? EULER_STEPS : undefined;
}

function kernelsOf(coupling: Coupling, nf: number): Kernel[] {
  return KERNELS.slice(0, coupling.loops).map((kernel) => kernel(coupling.parametersWith(nf)));
}

/** The indices of the scales, in runs that one integration passes in turn. Fixed steps need a run for each. */
function runsOf(settings: Settings, q0: number, scales: number[]): number[][] {
  const indices = scales.map((_, index) => index);
  if (fixedSteps(settings)) return indices.map((index) => [index]);
  const up = indices.filter((index) => scales[index] >= q0).sort((i, j) => scales[i] - scales[j]);
  const down = indices.filter((index) => scales[index] < q0).sort((i, j) => scales[j] - scales[i]);
  return [up, down].filter((run) => run.length > 0);
}

/** About how many steps an integration takes. A threshold counts as one, or at NNLO as three. */
export function countSteps(
  settings: Settings,
  coupling: Coupling,
  q0: number,
  scales: number[],
  stiffness: number,
): number {
  const fixed = fixedSteps(settings);
  const extra = coupling.loops === 3 ? 3 : 1;
  if (fixed) return scales.length * (fixed + 3 * extra);
  let steps = scales.length;
  for (const run of runsOf(settings, q0, scales)) {
    for (const stretch of coupling.path(q0, scales[run[run.length - 1]])) {
      const integrals = coupling.exponents(stretch);
      steps += extra;
      kernelsOf(coupling, stretch.nf).forEach(
        ({ singular }, n) => (steps += stiffness * Math.abs(singular * integrals[n])),
      );
    }
  }
  return steps;
}

/** Integrates d g/dt = (a P0 + a² P1 + a³ P2) ⊗ g in t = ln Q². */
export class Stepper {
  /** By number of flavours. */
  private readonly matrices: Matrix[][] = [];
  private readonly threshold: Matrix;
  /** For the start, middle and end of a step. */
  private readonly rates: Rate[];
  /** Room for the state at which a stage starts and for its slope, whole and by column. */
  private readonly room: State[];
  private readonly roomByColumn: Float64Array[][];

  constructor(
    private readonly settings: Settings,
    private readonly coupling: Coupling,
    private readonly q0: number,
    private readonly scales: number[],
    private readonly grid: Discretisation,
  ) {
    const flavours = flavoursPassed(coupling, q0, scales);
    const kernels = flavours.map((nf) => kernelsOf(coupling, nf));
    const steps = coupling.loops === 3 && flavours.length > 1 ? [THRESHOLD_KERNEL] : [];
    // P0 does not depend on nf.
    const [first, ...rest] = grid.matricesOf([kernels[0][0], ...kernels.flatMap((own) => own.slice(1)), ...steps]);
    for (const nf of flavours) this.matrices[nf] = [first, ...rest.splice(0, coupling.loops - 1)];
    this.threshold = rest[0];
    this.rates = Array.from({ length: settings.stepper === "euler" ? 1 : 3 }, () => new Rate());
    this.room = splitColumns(new Float64Array(2 * grid.columns * grid.size), 2);
    this.roomByColumn = this.room.map((state) => splitColumns(state, grid.columns));
  }

  /** Calls back with the state at each scale. It is the same whichever other scales are asked for. */
  run(initial: State, reached: (scale: number, state: State) => void): void {
    const { settings, coupling, q0, scales } = this;
    const runs = runsOf(settings, q0, scales);
    for (const [done, run] of runs.entries()) {
      const end = scales[run[run.length - 1]];
      const whole = logScale(end) - logScale(q0);
      const path = coupling.path(q0, end);
      let state = initial;
      let next = 0;
      path.forEach((stretch, index) => {
        if (index > 0 && coupling.loops === 3) state = this.cross(state, crossing(path[index - 1], stretch));
        const stepAt = this.stepRule(stretch, whole);
        let t = stretch.t0;
        // Whole steps move on; the part step to the target is a side branch.
        const stateAt = (target: number): State => {
          for (let dt = stepAt(t); Math.abs(target - t) > Math.abs(dt) * (1 + 1e-9); dt = stepAt(t)) {
            const step = Math.sign(target - t) * Math.abs(dt);
            state = this.step(state, stretch, t, step);
            t += step;
            reportProgress((done + (t - logScale(q0)) / whole) / runs.length);
          }
          return this.step(state, stretch, t, target - t);
        };
        for (; next < run.length && coupling.flavoursAt(scales[run[next]]) === stretch.nf; next++) {
          reached(run[next], stateAt(logScale(scales[run[next]])));
        }
        if (index < path.length - 1) state = stateAt(stretch.t1);
      });
    }
  }

  private stepRule({ nf, running }: Stretch, whole: number): (t: number) => number {
    const fixed = fixedSteps(this.settings);
    if (fixed) return () => Math.max(Math.abs(whole) / fixed, 1e-12);
    const kernels = kernelsOf(this.coupling, nf);
    return (t) => {
      const weights = this.weightsAt(running, t);
      return (
        1 / (this.grid.stiffness * kernels.reduce((sum, { singular }, n) => sum + Math.abs(weights[n] * singular), 0))
      );
    };
  }

  private weightsAt(running: Running, t: number): number[] {
    const a = running.a(t);
    return this.coupling.weights(running.beta, [a, a * a, a * a * a].slice(0, this.coupling.loops));
  }

  /** The columns of the trial state, ready for a matrix. */
  private trials(): Float64Array[] {
    const [columns] = this.roomByColumn;
    if (this.grid.gather) multiply(this.grid.gather, columns, columns);
    return columns;
  }

  private step(state: State, { nf, running }: Stretch, t: number, dt: number): State {
    const { rates, room, roomByColumn } = this;
    rates.forEach((rate, half) =>
      rate.set(this.matrices[nf], this.weightsAt(running, t + (half * dt) / 2), this.grid.columns),
    );
    const [trial, slope] = room;
    const result = state.slice();
    trial.set(state);
    for (const { rate, weight, advance } of this.settings.stepper === "euler" ? EULER : RUNGE_KUTTA) {
      slope.fill(0);
      rates[rate].apply(this.trials(), roomByColumn[1]);
      for (let i = 0; i < slope.length; i++) {
        result[i] += weight * dt * slope[i];
        trial[i] = state[i] + advance * dt * slope[i];
      }
    }
    return result;
  }

  /** Going down, the step is inverted by iteration. */
  private cross(state: State, { up, aSquared }: { up: boolean; aSquared: number }): State {
    const [trial, next] = this.room;
    const peaks = splitColumns(state, this.grid.columns).map(peakOf);
    next.set(state);
    for (let iteration = 0; iteration < 200; iteration++) {
      const before = next.slice();
      trial.set(next);
      next.set(state);
      multiply(this.threshold, this.trials(), this.roomByColumn[1], up ? aSquared : -aSquared);
      const settled = (value: number, i: number): boolean =>
        !(Math.abs(value - before[i]) > 1e-14 * peaks[Math.floor(i / this.grid.size)]);
      if (up || next.every(settled)) return next.slice();
    }
    throw new InputError("αs is too large at a flavour threshold to undo the NNLO step: fix nf, or use NLO.");
  }
}

export function flavoursPassed(coupling: Coupling, q0: number, scales: number[]): number[] {
  const ends = [...new Set([q0, ...scales].map((q) => coupling.flavoursAt(q)))];
  const least = Math.min(...ends);
  return Array.from({ length: Math.max(...ends) - least + 1 }, (_, index) => least + index);
}
