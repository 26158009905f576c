/** A quadrature rule on [0, 1]. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** Pn(z) and Pn−1(z). */
function legendre(n: number, z: number): [number, number] {
  let value = 1;
  let previous = 0;
  for (let k = 0; k < n; k++) {
    const next = ((2 * k + 1) * z * value - k * previous) / (k + 1);
    previous = value;
    value = next;
  }
  return [value, previous];
}

export function gaussRule(n: number): Rule {
  const rule: Rule = { nodes: [], weights: [] };
  for (let i = 0; i < n; i++) {
    let z = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 6; iteration++) {
      const [value, previous] = legendre(n, z);
      slope = (n * (z * value - previous)) / (z * z - 1);
      z -= value / slope;
    }
    rule.nodes.push((z + 1) / 2);
    rule.weights.push(1 / ((1 - z * z) * slope * slope));
  }
  return rule;
}

/** The five-point Gauss–Radau rule that includes the right end. It is exact to degree 8. */
export const RADAU: Rule = {
  nodes: [0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1],
  weights: [0.14371356079122594, 0.28135601514946207, 0.31182652297574126, 0.22310390108357075, 0.04],
};

/** ∫ f from `from` to `to`, by the rule on each of `panels` equal parts. */
export function integrate(f: (u: number) => number, from: number, to: number, rule: Rule, panels = 1): number {
  const width = (to - from) / panels;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let i = 0; i < rule.nodes.length; i++) sum += rule.weights[i] * f(from + width * (panel + rule.nodes[i]));
  }
  return sum * width;
}
