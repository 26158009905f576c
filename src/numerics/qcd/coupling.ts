import { InputError, short } from "../errors";
import { LOOPS, type Settings } from "../settings";
import { type Beta, betaCoefficients, type QcdParameters } from "./parameters";
import { closedFormRunning, closedFormThrough, integratedRunning, type Running, type Span } from "./running";
import { couplingStep } from "./threshold";

/** A part of the way from Q0 to Q with one number of flavours. */
export interface Stretch extends Span {
  nf: number;
  running: Running;
}

const LIGHT_FLAVOURS = 3;
const LAMBDA_FLAVOURS = 4;
/** A scale this close to a mass is on the threshold: √(m²) need not round to m. */
const ON_THRESHOLD = 1 + 1e-13;

export function logScale(q: number): number {
  return 2 * Math.log(q);
}

/** The coupling a = αs/2π of a theory, across its flavour thresholds. Scales are Q in GeV. */
export class Coupling {
  readonly loops: number;
  private readonly masses: number[];
  /** The number of flavours for which the coupling is given. */
  private readonly anchor: number;
  private readonly runnings: Running[] = [];
  /** The latest Q0 of a path, and the way from it to each number of flavours. */
  private start = NaN;
  private approaches: Stretch[][] = [];
  /** L = ln mur². */
  readonly shift: number;

  /**
   * By itself it is αs at Q, whatever the theory's `mur`. Evolution passes `mur` here too: a(Q) is then taken at
   * mur × Q, with the flavours of Q, as in the Les Houches benchmark.
   */
  constructor(
    readonly theory: Settings,
    readonly mur = 1,
  ) {
    this.shift = logScale(mur);
    const { nf, lambda, alphas, qref } = theory;
    this.loops = LOOPS[theory.order];
    this.masses = [theory.mc, theory.mb, theory.mt];
    this.anchor = lambda !== "none" && nf === "variable" ? LAMBDA_FLAVOURS : this.flavoursAt(qref);
    const beta = betaCoefficients(this.parametersWith(this.anchor), this.loops);
    this.runnings[this.anchor] =
      lambda === "none"
        ? integratedRunning(beta, logScale(qref) - this.shift, alphas / (2 * Math.PI))
        : closedFormRunning(beta, logScale(lambda));
  }

  parametersWith(nf: number): QcdParameters {
    return { nf, nc: this.theory.nc, type: this.theory.type, kernel: this.theory.kernel };
  }

  /** What multiplies P0, P1 and P2, given a, a² and a³ or their integrals, one for each loop. */
  weights([b0, b1]: Beta, powers: number[]): number[] {
    if (this.shift === 0) return powers;
    const [first, second = 0, third = 0] = powers;
    const l = this.shift;
    const weights = [first + b0 * l * second + (b1 * l + b0 * b0 * l * l) * third, second + 2 * b0 * l * third, third];
    return weights.slice(0, powers.length);
  }

  /** What multiplies γ0, γ1 and γ2 in the exponent of the exact solution. */
  exponents(stretch: Stretch): number[] {
    return this.weights(stretch.running.beta, stretch.running.integrals(stretch));
  }

  /** A scale on a threshold belongs to the side below it. */
  flavoursAt(q: number): number {
    if (this.theory.nf !== "variable") return this.theory.nf;
    let nf = LIGHT_FLAVOURS;
    for (let i = 0; i < this.masses.length; i++) if (q > this.masses[i] * ON_THRESHOLD) nf++;
    return nf;
  }

  /** The t at and below which there is no coupling with nf flavours. */
  poleWith(nf: number): number {
    return this.runningTowards(nf).pole;
  }

  /** `name` is how a refusal speaks of the scale. */
  a(q: number, name = "The scale"): number {
    const t = logScale(q);
    const running = this.runningTowards(this.flavoursAt(q));
    if (t > running.pole + 1e-12) return running.a(t);
    const pole = `at or below the coupling's pole at ${short(this.mur * Math.exp(running.pole / 2))} GeV`;
    throw new InputError(
      this.mur === 1
        ? `${name}, Q = ${short(q)} GeV, is ${pole}: raise the scale, or lower lambda or alphas.`
        : `${name}, Q = ${short(q)} GeV, times mur = ${short(this.mur)} is ${pole}: raise the scale or mur.`,
    );
  }

  /** The stretches from q0 to q, with a threshold between each two. A stretch may have no length. */
  path(q0: number, q: number): Stretch[] {
    const a1 = this.a(q);
    const last = this.flavoursAt(q);
    if (q0 !== this.start) [this.start, this.approaches] = [q0, []];
    const stretches = (this.approaches[last] ??= this.approach(q0, last)).slice();
    const { nf, running, t0, a0 } = stretches[stretches.length - 1];
    stretches[stretches.length - 1] = { nf, running, t0, a0, t1: logScale(q), a1 };
    return stretches;
  }

  /** The way from q0 to where there are `last` flavours, whose own stretch has no length yet. */
  private approach(q0: number, last: number): Stretch[] {
    let nf = this.flavoursAt(q0);
    let [t0, a0] = [logScale(q0), this.a(q0)];
    const stretches: Stretch[] = [];
    while (nf !== last) {
      const next = nf + Math.sign(last - nf);
      const t1 = this.threshold(nf, next);
      stretches.push({ nf, running: this.runnings[nf], t0, a0, t1, a1: this.runnings[nf].a(t1) });
      [nf, t0, a0] = [next, t1, this.runnings[next].a(t1)];
    }
    stretches.push({ nf, running: this.runnings[nf], t0, a0, t1: t0, a1: a0 });
    return stretches;
  }

  private threshold(nf: number, next: number): number {
    return logScale(this.masses[Math.min(nf, next) - LIGHT_FLAVOURS]);
  }

  /** The running with `wanted` flavours, or the one whose pole blocks the way down to it. */
  private runningTowards(wanted: number): Running {
    if (this.runnings[wanted]) return this.runnings[wanted];
    for (let nf = this.anchor; nf !== wanted;) {
      const next = nf + Math.sign(wanted - nf);
      const t = this.threshold(nf, next);
      if (t <= this.runnings[nf].pole) {
        if (next < nf) return this.runnings[nf];
        throw new InputError(
          this.mur === 1
            ? "The four-flavour lambda is not below mb: give it in GeV, such as 0.231."
            : `A quark's mass times mur = ${short(this.mur)} is below the coupling's pole: raise mur, or fix nf.`,
        );
      }
      this.runnings[next] ??= this.continued(nf, next, t);
      nf = next;
    }
    return this.runnings[wanted];
  }

  private continued(nf: number, next: number, t: number): Running {
    const beta = betaCoefficients(this.parametersWith(next), this.loops);
    const a = this.runnings[nf].a(t);
    if (this.theory.lambda !== "none") return closedFormThrough(beta, t, a);
    const step = couplingStep(this.loops, this.shift);
    return integratedRunning(beta, t, next > nf ? step.above(a) : step.below(a));
  }
}

/** The step between two stretches: f is multiplied by 1 + a² A going up, and divided by it going down. */
export function crossing(before: Stretch, after: Stretch): { up: boolean; aSquared: number } {
  const up = after.nf > before.nf;
  return { up, aSquared: (up ? after.a0 : before.a1) ** 2 };
}
