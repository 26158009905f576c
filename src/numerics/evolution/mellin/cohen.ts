// The paper's inversion: the Bromwich integral as an alternating series, accelerated to a chosen degree.
// Its nodes depend on x, so the table is transformed anew for each x and the cost is quadratic.
import { alternatingWeights } from "../../math/alternating";
import { Complex, linear } from "../../math/complex";
import { BLOCK_NODES, BLOCK_POINTS, type Gathering, gathering } from "../../math/gathering";
import { slopeIn, type Spline, thirdDerivativeIn } from "../../math/spline";
import { multiply } from "../../math/block-triangular";
import { reportProgress } from "../../work";
import { valueAt } from "../input/interpolation";
import { countPlaces, type Problem, type Solver } from "../problem";
import { evolutionFactor, Moments } from "./factor";

/** The jumps of g, g′ and g″ at one y. */
interface Jump {
  y: number;
  sizes: [number, number, number];
}

/** Jumps of g‴. */
interface Thirds {
  y: Float64Array;
  third: Float64Array;
}

/** A spline by its discontinuities, from which its Laplace transform follows exactly. */
interface Jumps extends Thirds {
  /** On the nodes of each whole block. */
  gathered: Thirds;
  lower: Jump[];
  end: Jump;
}

function jumpsOf(curve: Spline, junction: number, blocks: Gathering): Jumps {
  const { y, g, c } = curve;
  const last = y.length - 1;
  const third = new Float64Array(y.length);
  for (let i = 0; i < last; i++) {
    const derivative = i === junction - 1 ? 0 : thirdDerivativeIn(curve, i);
    third[i] += derivative;
    third[i + 1] -= derivative;
  }
  const end: Jump = { y: y[last], sizes: [-g[last], -slopeIn(curve, last - 1, y[last]), -c[last]] };
  const lower: Jump[] = [{ y: 0, sizes: [g[0], slopeIn(curve, 0, 0), c[0]] }, end];
  if (junction > 0) {
    const kink = slopeIn(curve, junction, y[junction]) - slopeIn(curve, junction - 2, y[junction]);
    lower.push({ y: y[junction], sizes: [0, kink, c[junction] - c[junction - 1]] });
  }
  const gathered = { y: blocks.y, third: new Float64Array(blocks.y.length) };
  multiply(blocks.matrix, [third], [gathered.third]);
  return { y, third, gathered, lower, end };
}

function decay(p: Complex, y: number): Complex {
  return new Complex(Math.cos(p.im * y), -Math.sin(p.im * y)).scale(Math.exp(-p.re * y));
}

/** Adds Σ third e^(−p y) over some knots, for p = rate + i k spacing. */
function addTerms(
  sums: Float64Array,
  { y, third }: Thirds,
  from: number,
  to: number,
  rate: number,
  spacing: number,
): void {
  for (let knot = from; knot < to; knot++) {
    const cos = Math.cos(spacing * y[knot]);
    const sin = Math.sin(spacing * y[knot]);
    let re = third[knot] * Math.exp(-rate * y[knot]);
    let im = 0;
    for (let i = 0; i < sums.length; i += 2) {
      sums[i] += re;
      sums[i + 1] += im;
      const next = re * cos + im * sin;
      im = im * cos - re * sin;
      re = next;
    }
  }
}

/** The moments of a curve at s = sigma + i k spacing, for k from 0. */
function transform(jumps: Jumps, s: Complex[]): Complex[] {
  const { y, gathered, lower, end } = jumps;
  const sums = new Float64Array(2 * s.length);
  const [rate, spacing] = [s[0].re - 1, s[1].im];
  const widest = 1 / Math.hypot(rate, s[s.length - 1].im);
  for (let first = 0, node = 0; first < y.length && rate * y[first] < 60; first += BLOCK_POINTS, node += BLOCK_NODES) {
    if (first + BLOCK_POINTS <= y.length && y[first + BLOCK_POINTS - 1] - y[first] < widest) {
      addTerms(sums, gathered, node, node + BLOCK_NODES, rate, spacing);
    } else addTerms(sums, jumps, first, Math.min(first + BLOCK_POINTS, y.length), rate, spacing);
  }
  return s.map((node, k) => {
    const p = node.shift(-1);
    const [w, v] = [p.inverse(), node.inverse()];
    let moment = new Complex(sums[2 * k], sums[2 * k + 1]).mul(w).mul(w).mul(w).mul(w);
    for (const { y: at, sizes } of lower) {
      moment = moment.add(w.scale(sizes[2]).shift(sizes[1]).mul(w).shift(sizes[0]).mul(w).mul(decay(p, at)));
    }
    // The exact result ignores what lies below the table, but the series rings at an edge. So f goes on there,
    // linear in y.
    const [value, slope] = [-end.sizes[0], -end.sizes[1]];
    return moment.add(
      linear(value, [value + slope, v])
        .mul(v)
        .mul(decay(p, end.y)),
    );
  });
}

/** Re s on the line of integration: mpmath's choice for Cohen's method, as far as double precision allows. */
function abscissa(y: number, degree: number): number {
  const digits = Math.min(Math.floor(1.5 * degree), 15);
  const sigma = Math.max((digits * Math.LN10 + Math.log(2 * y)) / 3, 1) / y;
  // The transform's terms cancel at s = 1.
  return Math.abs(sigma - 1) < 0.05 ? 1.05 : sigma;
}

function change(problem: Problem, degree: number): Float64Array[] {
  const { coupling, interpolation, columns, q0, scales, probeY, probeScale } = problem;
  const weights = [0.5, ...alternatingWeights(degree).map((weight) => -weight)];
  const curves = columns.map((column) => interpolation.curve(column));
  const blocks = gathering(interpolation.y);
  const jumps = curves.map((curve) => jumpsOf(curve, interpolation.junction, blocks));
  const changes = columns.map(() => new Float64Array(probeY.length));
  for (let probe = 0; probe < probeY.length;) {
    const y = probeY[probe];
    reportProgress(probe / probeY.length);
    const sigma = abscissa(y, degree);
    const moments = new Moments(weights.map((_, k) => new Complex(sigma, (Math.PI * k) / y)));
    const transforms = jumps.map((column) => transform(column, moments.s));
    for (; probeY[probe] === y; probe++) {
      const factor = evolutionFactor(moments, coupling, coupling.path(q0, scales[probeScale[probe]]), "truncated");
      transforms.forEach((input, column) => {
        const series = input.reduce(
          (sum, { re, im }, k) => sum + weights[k] * (re * factor[2 * k] - im * factor[2 * k + 1]),
          0,
        );
        changes[column][probe] = (Math.exp((sigma - 1) * y) / y) * series - valueAt(curves[column], y);
      });
    }
  }
  return changes;
}

export function cohenSolver(degree: number): Solver {
  return {
    work(problem: Problem): number {
      const { interpolation, columns, probeY } = problem;
      const transforming = interpolation.size * (50 + 4 * degree) + 1000 * degree;
      const perX = columns.length * transforming + 20_000 * (degree + 1);
      return countPlaces(problem) * perX + probeY.length * (10_000 + (degree + 1) * (200 + 20 * columns.length));
    },
    advice: "use degree=auto, or fewer rows",
    change: (problem) => change(problem, degree),
  };
}
