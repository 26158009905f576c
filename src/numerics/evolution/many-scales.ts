// Between thresholds, a result is an analytic function of ln(t − pole). So where scales crowd, it is quicker to
// evolve to a few Chebyshev nodes and to interpolate, which is right to about 1e-12.
import { chebyshevNodes, lagrangeBasis } from "../math/lagrange";
import { emptyColumns } from "../math/block-triangular";
import { logScale } from "../qcd/coupling";
import type { Problem } from "./problem";

const NODES = 6;
const PANEL_WIDTH = 1 / 40;
/** With fewer, there is little to gain. */
const LEAST_SCALES = 200;
const CHEBYSHEV = chebyshevNodes(NODES);

/** Scales that are found from the same nodes. With few scales, each is its own node. */
interface Panel {
  pole: number;
  low: number;
  high: number;
  scales: number[];
}

/** A problem with fewer scales, and how its changes give those of the real one. */
export interface Thinned {
  problem: Problem;
  restore(changes: Float64Array[]): Float64Array[];
}

function panelsOf({ coupling, scales }: Problem, v: Float64Array): Panel[] {
  const panels = new Map<number, Panel>();
  for (let scale = 0; scale < scales.length; scale++) {
    const nf = coupling.flavoursAt(scales[scale]);
    const pole = coupling.poleWith(nf);
    const at = (v[scale] = Math.log(logScale(scales[scale]) - pole));
    const key = 8 * Math.floor(at / PANEL_WIDTH) + nf;
    let panel = panels.get(key);
    if (!panel) panels.set(key, (panel = { pole, low: at, high: at, scales: [] }));
    panel.low = Math.min(panel.low, at);
    panel.high = Math.max(panel.high, at);
    panel.scales.push(scale);
  }
  return [...panels.values()];
}

export function withFewerScales(problem: Problem): Thinned | undefined {
  const { scales, probeY, probeScale } = problem;
  if (scales.length < LEAST_SCALES) return undefined;
  const v = new Float64Array(scales.length);
  const basis = lagrangeBasis(CHEBYSHEV);
  const nodeScales: number[] = [];
  // For each scale: its first node, how many it has, and their weights.
  const firstNode = new Int32Array(scales.length);
  const sizes = new Int32Array(scales.length);
  const weights = new Float64Array(NODES * scales.length);
  for (const { pole, low, high, scales: own } of panelsOf(problem, v)) {
    const [middle, half] = [(low + high) / 2, (high - low) / 2];
    const crowded = own.length > NODES && half > 1e-9;
    for (const scale of own) {
      firstNode[scale] = nodeScales.length;
      sizes[scale] = crowded ? NODES : 1;
      if (crowded) basis((v[scale] - middle) / half, weights, NODES * scale);
      else [weights[NODES * scale], nodeScales[nodeScales.length]] = [1, scales[scale]];
    }
    if (crowded) nodeScales.push(...CHEBYSHEV.map((u) => Math.exp((Math.exp(middle + half * u) + pole) / 2)));
  }

  const thinned: Problem = { ...problem, scales: nodeScales, probeY: [], probeScale: [] };
  const firstProbe = new Int32Array(probeY.length);
  // Probes at one y share their nodes.
  const latest = new Int32Array(nodeScales.length).fill(-1);
  for (let probe = 0; probe < probeY.length; probe++) {
    const node = firstNode[probeScale[probe]];
    if (latest[node] < 0 || thinned.probeY[latest[node]] !== probeY[probe]) {
      latest[node] = thinned.probeY.length;
      for (let j = 0; j < sizes[probeScale[probe]]; j++) {
        thinned.probeY.push(probeY[probe]);
        thinned.probeScale.push(node + j);
      }
    }
    firstProbe[probe] = latest[node];
  }
  return {
    problem: thinned,
    restore(atNodes: Float64Array[]): Float64Array[] {
      const changes = emptyColumns(atNodes.length, probeY.length);
      for (let probe = 0; probe < probeY.length; probe++) {
        const scale = probeScale[probe];
        for (let column = 0; column < atNodes.length; column++) {
          const values = atNodes[column];
          let sum = 0;
          for (let j = 0; j < sizes[scale]; j++) sum += weights[NODES * scale + j] * values[firstProbe[probe] + j];
          changes[column][probe] = sum;
        }
      }
      return changes;
    },
  };
}
