import { lagrangeBasis } from "../../math/lagrange";
import { RADAU } from "../../math/quadrature";
import { findInterval, findRoot } from "../../math/roots";
import type { Interpolation } from "../input/interpolation";

export const PANEL_NODES = RADAU.nodes.length;

/** How many panels a range needs, up to y: graded towards its start, where the curve may be singular. */
function panelsUpTo(y: number, start: number): number {
  return 0.9 * Math.log1p((y - start) / 5e-4) + 28 * (Math.exp(-start) - Math.exp(-y)) + 1.3 * (y - start);
}

function panelDensity(y: number, start: number): number {
  return 0.9 / (y - start + 5e-4) + 28 * Math.exp(-y) + 1.3;
}

/** The tail, if there is one, and the table. */
function ranges({ tableY, yMax }: Interpolation): [number, number][] {
  const table: [number, number] = [tableY[0], yMax];
  return tableY[0] > 0 ? [[0, tableY[0]], table] : [table];
}

/** The number of points at which a smooth table evolves to 1e-6 of its peak. */
export function defaultPoints(interpolation: Interpolation): number {
  return PANEL_NODES * ranges(interpolation).reduce((sum, [start, end]) => sum + Math.ceil(panelsUpTo(end, start)), 0);
}

const RADAU_BASIS = lagrangeBasis(RADAU.nodes);

/**
 * The grid in y = ln(1/x). On each panel a curve is the quartic through its Radau nodes, which include the panel's
 * end but not its start: evolution carries information towards small x only, and so does this grid.
 */
export class Mesh {
  readonly edges: number[] = [0];
  readonly y: Float64Array;

  constructor(interpolation: Interpolation, points: number) {
    const parts = ranges(interpolation);
    const density = points / defaultPoints(interpolation);
    let left = Math.max(parts.length, Math.round(points / PANEL_NODES));
    parts.forEach(([start, end], part) => {
      const needed = panelsUpTo(end, start);
      const share = Math.min(left - 1, Math.max(1, Math.round(Math.ceil(needed) * density)));
      const panels = part === parts.length - 1 ? left : share;
      left -= panels;
      for (let panel = 1; panel < panels; panel++) {
        const miss = (y: number): number => panelsUpTo(y, start) - (needed * panel) / panels;
        this.edges.push(findRoot(miss, (y) => panelDensity(y, start), start, end));
      }
      this.edges.push(end);
    });
    this.y = new Float64Array(
      this.edges.slice(1).flatMap((end, panel) => RADAU.nodes.map((node) => end - (1 - node) * this.width(panel))),
    );
  }

  /** The Radau weight of a node, for ∫ dy. */
  weightOf(node: number): number {
    return this.width(Math.floor(node / PANEL_NODES)) * RADAU.weights[node % PANEL_NODES];
  }

  width(panel: number): number {
    return this.edges[panel + 1] - this.edges[panel];
  }

  get narrowest(): number {
    return this.edges.slice(1).reduce((least, _, panel) => Math.min(least, this.width(panel)), Infinity);
  }

  panelOf(y: number): number {
    return findInterval(this.edges, y);
  }

  /** Fills `weights` with what each of the panel's nodes contributes to the value at y. */
  weightsAt(y: number, panel: number, weights: Float64Array): void {
    RADAU_BASIS((y - this.edges[panel]) / this.width(panel), weights, 0);
  }

  /** The function that reads, at each y, values on this mesh that begin at `start`. */
  reader(y: ArrayLike<number>): (point: number, values: Float64Array, start: number) => number {
    const panels = Int32Array.from(y, (at) => this.panelOf(at));
    const weights = new Float64Array(PANEL_NODES * y.length);
    panels.forEach((panel, i) => RADAU_BASIS((y[i] - this.edges[panel]) / this.width(panel), weights, PANEL_NODES * i));
    return (point, values, start) => {
      let sum = 0;
      for (let j = 0; j < PANEL_NODES; j++) {
        sum += weights[PANEL_NODES * point + j] * values[start + PANEL_NODES * panels[point] + j];
      }
      return sum;
    };
  }
}
