// All that the figure shows, as numbers.
import type { Source } from "../../analysis/curve";
import { sofferBound } from "../../analysis/soffer";
import type { Curve, Description } from "../../tables/description";
import type { Interval, Point } from "../plot/figure";
import type { Scale } from "../scales/scale";
import { attempt } from "../state/outcome";
import { panelTitle } from "./names";
import type { ShownCurve, ShownPoints } from "./shown";
import {
  type Axis,
  dotsOf,
  envelopeOf,
  fittingRange,
  lineOf,
  risingsOf,
  samplesOf,
  showsInput,
  type Trace,
  traceOf,
  withFewReplicas,
} from "./traces";

/** What is to be drawn, whatever Q is. */
export interface Scene {
  curves: ShownCurve[];
  points: ShownPoints[];
  axis: Axis;
  withInput: boolean;
  withEnvelope: boolean;
  soffer: [f1: Description<Curve>, g1: Description<Curve>] | undefined;
}

export interface DrawnSource {
  curve: ShownCurve;
  source: Source;
  /** Undefined without both scales, or if it is refused. */
  atQ?: Trace;
  input?: { line: Point[]; dots: Point[] };
  envelope?: Interval[];
}

export interface Drawing {
  scene: Scene;
  to: Scale | undefined;
  sources: DrawnSource[];
  /** By the title of their panel. */
  bounds: Map<string, Point[]>;
  /** Why a curve is missing. */
  problems: string[];
  /** Why an addition to it is. */
  remarks: string[];
}

export function axisOf(curves: ShownCurve[], points: ShownPoints[], logX: boolean, typed?: [number, number]): Axis {
  const sources = curves.flatMap((curve) => [...curve.sources, ...curve.unscaled]);
  const starts = [
    ...risingsOf(sources),
    // A point on the axis itself would be half hidden.
    ...points.flatMap((set) => set.points.map(({ x }) => 0.9 * x)),
  ];
  const fitting = fittingRange(starts, logX);
  const range = typed
    ? ([logX && typed[0] === 0 ? Math.min(fitting[0], typed[1] / 10) : typed[0], typed[1]] as const)
    : fitting;
  const kinds = [...sources.map(({ options }) => options.input), ...points.map(({ input }) => input)];
  return { logX, range: [...range], timesX: kinds.includes("xf") };
}

function boundOf({ soffer, axis }: Scene, source: Source, q: number): Point[] {
  const bound = sofferBound(...soffer!, source.group.flavour!);
  const x = samplesOf(axis, bound.reach);
  const values = bound.at(x, q);
  return x.map((at, row) => [at, axis.timesX ? values[row] : values[row] / at]);
}

/** A draft takes its bands from some of the replicas. */
export function draw(scene: Scene, to: Scale | undefined, isDraft = false): Drawing {
  const { curves, axis, withInput, withEnvelope, soffer } = scene;
  const [problems, remarks] = [new Set<string>(), new Set<string>()];
  const bounds = new Map<string, Point[]>();
  const sources = curves.flatMap((curve) => {
    const say = (problem: string): string => (curves.length > 1 ? `${curve.name}: ${problem}` : problem);
    const tried = <T>(work: () => T, list = problems, opening = ""): T | undefined => {
      const { value, problem } = attempt(work);
      if (problem) list.add(say(opening + problem));
      return value;
    };
    const inputOf = (source: Source): DrawnSource["input"] =>
      tried(() => ({ line: lineOf(source, source.q0, axis), dots: dotsOf(source, axis) }));
    for (const problem of curve.problems) problems.add(say(problem));

    const scaled = curve.sources.map((source): DrawnSource => {
      const atQ = to && tried(() => traceOf(isDraft ? withFewReplicas(source) : source, to.q, axis));
      const drawn: DrawnSource = { curve, source, atQ };
      if (withInput && (showsInput(source) || !atQ)) drawn.input = inputOf(source);
      if (!to || !atQ) return drawn;
      if (withEnvelope && showsInput(source)) {
        drawn.envelope = tried(() => envelopeOf(source, to.q, axis), remarks, "No envelope. ");
      }
      if (soffer && !source.group.flavour)
        remarks.add(`No Soffer bound for ${source.name}: its header names no flavour.`);
      else if (soffer && !bounds.has(panelTitle(source))) {
        const { value, problem } = attempt(() => boundOf(scene, source, to.q));
        if (value) bounds.set(panelTitle(source), value);
        else remarks.add(`No Soffer bound. ${problem}`);
      }
      return drawn;
    });
    return [...scaled, ...curve.unscaled.map((source) => ({ curve, source, input: inputOf(source) }))];
  });
  return { scene, to, sources, bounds, problems: [...problems], remarks: [...remarks] };
}
