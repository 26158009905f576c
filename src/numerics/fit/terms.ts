// A parsed x·f at fixed x, with its exact derivatives by the parameters. A fit asks for both thousands of times.
import { Complex } from "../math/complex";
import { EULER_GAMMA } from "../math/constants";
import { harmonicSums, logGamma } from "../math/harmonic";

export type Operation = "+" | "-" | "*" | "/" | "^" | "sqrt" | "exp" | "ln" | "abs" | "gamma" | "beta";
export type Term = number | "x" | { parameter: number } | { operation: Operation; operands: Term[] };

/** A term with its numbers: one for each x, or one for all. */
interface Node {
  values: Float64Array;
  /** Whether it depends on a parameter that varies. If not, it is calculated once. */
  varies: boolean;
  operation?: Operation;
  operands: Node[];
  parameter?: number;
  /** Of a power whose base does not vary and is not negative. */
  logarithms?: Float64Array;
  /** The derivative of the whole by this node, at each x. */
  slopes: Float64Array;
}

const NONE = new Float64Array(0);

/** As a polynomial in one parameter. Infinity if it is none. */
export function degreeIn(term: Term, parameter: number): number {
  if (typeof term !== "object") return 0;
  if ("parameter" in term) return Number(term.parameter === parameter);
  const [a, b = 0] = term.operands.map((operand) => degreeIn(operand, parameter));
  if (term.operation === "+" || term.operation === "-") return Math.max(a, b);
  if (term.operation === "*" || (term.operation === "/" && b === 0)) return a + b;
  return a + b === 0 ? 0 : Infinity;
}

export function sizeOf(term: Term): number {
  return typeof term === "object" && "operands" in term
    ? term.operands.reduce<number>((sum, operand) => sum + sizeOf(operand), 1)
    : 1;
}

function gamma(z: number): number {
  if (z > 0) return Math.exp(logGamma(z));
  return Number.isInteger(z) || !Number.isFinite(z) ? NaN : Math.PI / (Math.sin(Math.PI * z) * gamma(1 - z));
}

function digamma(z: number): number {
  return Number.isFinite(z) ? harmonicSums(new Complex(z - 1)).s1.re - EULER_GAMMA : NaN;
}

function apply(operation: Operation, a: number, b: number): number {
  switch (operation) {
    case "*":
      return a * b;
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "/":
      return a / b;
    case "^":
      return a ** b;
    case "sqrt":
      return Math.sqrt(a);
    case "exp":
      return Math.exp(a);
    case "ln":
      return Math.log(a);
    case "abs":
      return Math.abs(a);
    case "gamma":
      return gamma(a);
    case "beta":
      return a > 0 && b > 0
        ? Math.exp(logGamma(a) + logGamma(b) - logGamma(a + b))
        : (gamma(a) * gamma(b)) / gamma(a + b);
  }
}

/** The derivative of `result`, which is the operation on a and b, by one of them. */
function partial(operation: Operation, isFirst: boolean, a: number, b: number, result: number): number {
  switch (operation) {
    case "*":
      return isFirst ? b : a;
    case "+":
      return 1;
    case "-":
      return isFirst ? 1 : -1;
    case "/":
      return isFirst ? 1 / b : -result / b;
    case "^":
      return isFirst ? b * a ** (b - 1) : times(result, Math.log(a));
    case "sqrt":
      return 0.5 / result;
    case "exp":
      return result;
    case "ln":
      return 1 / a;
    case "abs":
      return a < 0 ? -1 : 1;
    case "gamma":
      return result * digamma(a);
    case "beta":
      return result * (digamma(isFirst ? a : b) - digamma(a + b));
  }
}

/** 0 · ∞ is 0, which is the limit of (1 − x)^b ln(1 − x). */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function calculate({ operation, operands, values, logarithms }: Node): void {
  const [a, b] = [operands[0].values, operands[operands.length - 1].values];
  const [stepA, stepB] = [Number(a.length > 1), Number(b.length > 1)];
  if (logarithms && stepB === 0 && b[0] !== 0) {
    for (let i = 0; i < values.length; i++) values[i] = Math.exp(b[0] * logarithms[i]);
  } else if (operation === "*") {
    for (let i = 0; i < values.length; i++) values[i] = a[i * stepA] * b[i * stepB];
  } else {
    for (let i = 0; i < values.length; i++) values[i] = apply(operation!, a[i * stepA], b[i * stepB]);
  }
}

/** The chain rule, from a node to one of its operands. */
function passSlopes({ operation, operands, values, logarithms, slopes }: Node, operand: number): void {
  const [a, b] = [operands[0].values, operands[operands.length - 1].values];
  const [stepA, stepB] = [Number(a.length > 1), Number(b.length > 1)];
  const passed = operands[operand].slopes;
  if (values.length === 1) {
    const factor = partial(operation!, operand === 0, a[0], b[0], values[0]);
    for (let i = 0; i < passed.length; i++) passed[i] = times(slopes[i], factor);
  } else if (logarithms) {
    for (let i = 0; i < passed.length; i++) passed[i] = times(slopes[i] * values[i], logarithms[i * stepA]);
  } else if (operation === "*") {
    const [other, step] = operand === 0 ? [b, stepB] : [a, stepA];
    for (let i = 0; i < passed.length; i++) passed[i] = times(slopes[i], other[i * step]);
  } else {
    for (let i = 0; i < passed.length; i++) {
      passed[i] = times(slopes[i], partial(operation!, operand === 0, a[i * stepA], b[i * stepB], values[i]));
    }
  }
}

/** The arrays that it returns are its own, and the next call overwrites them. */
export class Tabulation {
  /** Whether the term has each varied parameter. */
  readonly uses: boolean[];
  /** The nodes that vary, each after its operands. */
  private readonly varying: Node[] = [];
  private readonly root: Node;
  private readonly results: Float64Array;
  private readonly derivatives: Float64Array[];

  /** Parameters that are not among `varied` keep their values in `start`. */
  constructor(
    term: Term,
    private readonly x: Float64Array,
    start: ArrayLike<number>,
    private readonly varied: number[],
  ) {
    this.root = this.build(term, start);
    this.root.slopes.fill(1);
    this.results = new Float64Array(x.length);
    this.derivatives = varied.map(() => new Float64Array(x.length));
    this.uses = varied.map((place) => this.varying.some(({ parameter }) => parameter === place));
  }

  /** `parameters` has all of them, fixed ones too. */
  values(parameters: ArrayLike<number>): Float64Array {
    for (const node of this.varying) {
      if (node.operation) calculate(node);
      else node.values[0] = parameters[node.parameter!];
    }
    const { values } = this.root;
    if (values.length === 1) return this.results.fill(values[0]);
    this.results.set(values);
    return this.withEnd(this.results);
  }

  /** The derivative by each varied parameter, where `values` was last taken. */
  slopes(): Float64Array[] {
    const { varying, derivatives } = this;
    for (const derivative of derivatives) derivative.fill(0);
    for (let at = varying.length - 1; at >= 0; at--) {
      const node = varying[at];
      node.operands.forEach(({ varies }, operand) => varies && passSlopes(node, operand));
      if (node.operation) continue;
      const derivative = derivatives[this.varied.indexOf(node.parameter!)];
      for (let i = 0; i < derivative.length; i++) derivative[i] += node.slopes[i];
    }
    for (const derivative of derivatives) this.withEnd(derivative);
    return derivatives;
  }

  /** At x = 1, what falls towards 0 but reads 0 · ∞ or 0/0 is 0. */
  private withEnd(values: Float64Array): Float64Array {
    const last = values.length - 1;
    const falls = this.x[last] === 1 && Math.abs(values[last - 1]) <= 0.9 * Math.abs(values[last - 2]);
    if (falls && Number.isNaN(values[last])) values[last] = 0;
    return values;
  }

  private build(term: Term, start: ArrayLike<number>): Node {
    const node: Node = { values: this.x, varies: false, operands: [], slopes: NONE };
    if (typeof term === "number") node.values = Float64Array.of(term);
    else if (term !== "x" && "parameter" in term) {
      node.values = Float64Array.of(start[term.parameter]);
      node.parameter = term.parameter;
      node.varies = this.varied.includes(term.parameter);
    } else if (term !== "x") {
      node.operation = term.operation;
      node.operands = term.operands.map((operand) => this.build(operand, start));
      node.values = new Float64Array(Math.max(...node.operands.map(({ values }) => values.length)));
      node.varies = node.operands.some(({ varies }) => varies);
      const [base] = node.operands;
      if (node.varies && term.operation === "^" && !base.varies && base.values.every((value) => value >= 0))
        node.logarithms = base.values.map(Math.log);
      calculate(node);
    }
    if (node.varies) {
      node.slopes = new Float64Array(this.x.length);
      this.varying.push(node);
    }
    return node;
  }
}
