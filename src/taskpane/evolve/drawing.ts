// All that the figure shows, as numbers and words. It is calculated in the worker.
import { describeAnyCurve } from "../../analysis";
import type { Source } from "../../analysis/curve";
import { coarsenessAt } from "../../analysis/resolution";
import { isTransversity } from "../../analysis/source";
import { sofferBound } from "../../analysis/soffer";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { InputError } from "../../numerics/errors";
import { DOMAINS, type Method } from "../../numerics/settings";
import { describeCurve, describePoints } from "../../tables";
import type { Interval, Point } from "../plot/figure";
import type { Scale } from "../scales/scale";
import { attempt } from "../state/outcome";
import type { TableData } from "../tables/table-data";
import { type Axis, axisOf, within } from "./axis";
import { curveCaption, pointsCaption, sofferCaption } from "./caption";
import { distinctNames, panelTitle, startName } from "./names";
import { type DrawnPoints, pointSets, scaleWarning } from "./points";
import { type Sources, sourcesOf } from "./sources";
import { dotsOf, envelopeOf, lineOf, type Trace, traceOf } from "./traces";

interface SceneTable {
  data: TableData;
  name: string;
  /** By `groupKeys`. */
  groups: string[];
}

/** What is to be drawn. */
export interface Scene {
  tables: SceneTable[];
  points: { data: TableData; name: string; panel?: string }[];
  to?: Scale;
  logX: boolean;
  xRange?: [number, number];
  /** Of the bands, as a fraction. */
  level: number;
  withInput?: boolean;
  withEnvelope?: boolean;
  soffer?: [f1: TableData, g1: TableData];
}

export interface DrawnCurve {
  table: string;
  name: string;
  /** The title of its panel. */
  panel: string;
  isTransversity: boolean;
  /** Undefined without both scales, or if it is refused. */
  atQ?: Trace;
  input?: { name: string; line: Point[]; dots: Point[] };
  envelope?: Interval[];
}

export interface Drawing {
  to?: Scale;
  axis: Pick<Axis, "logX" | "range" | "timesX">;
  curves: DrawnCurve[];
  points: DrawnPoints[];
  /** By the title of their panel. */
  bounds: Map<string, Point[]>;
  caption: string[];
  /** Why a curve is missing. */
  problems: string[];
  warnings: string[];
  /** What was assumed, and why an addition is missing. */
  remarks: string[];
}

function open(
  scene: Scene,
  workbook: WorkbookOptions,
): { tables: (Sources & { name: string })[]; sets: DrawnPoints[][]; axis: Axis } {
  const tables = scene.tables.map(({ data, name, groups }) => ({
    name,
    ...sourcesOf(data.as(describeAnyCurve), groups, workbook),
  }));
  // The list of tracked tables says why points are missing.
  const sets = scene.points.map(
    ({ data, name, panel }) => attempt(() => pointSets(data.as(describePoints), name, panel)).value ?? [],
  );
  const all = tables.flatMap(({ sources, unscaled }) => [...sources, ...unscaled]);
  return { tables, sets: sets.filter(({ length }) => length > 0), axis: axisOf(all, sets.flat(), scene) };
}

function boundOf([f1, g1]: [TableData, TableData], { group, name }: Source, q: number, axis: Axis): Point[] {
  if (f1 === g1) throw new InputError("f1 and g1 are one table: choose another for one of them.");
  if (!group.flavour) throw new InputError(`The header of ${name} names no flavour.`);
  const bound = sofferBound(f1.as(describeCurve), g1.as(describeCurve), group.flavour);
  const x = within(axis, bound.reach);
  const values = bound.at(x, q);
  return x.map((at, row) => [at, axis.timesX ? values[row] : values[row] / at]);
}

export function drawFigure(scene: Scene, workbook: WorkbookOptions): Drawing {
  const { to, level, withInput, withEnvelope, soffer } = scene;
  const { tables, sets, axis } = open(scene, workbook);
  const [problems, warnings, remarks] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const [bounds, caption] = [new Map<string, Point[]>(), [] as string[]];

  const curves = tables.flatMap(({ name: table, sources, unscaled, problems: refusals }) => {
    const say = (list: Set<string>, text: string): unknown => list.add(tables.length > 1 ? `${table}: ${text}` : text);
    const tried = <T>(work: () => T, list = problems, opening = ""): T | undefined => {
      const { value, problem } = attempt(work);
      if (problem) say(list, opening + problem);
      return value;
    };
    refusals.forEach((problem) => say(problems, problem));
    const all = [...sources, ...unscaled];
    const names = distinctNames(all.map(({ name }) => name));

    const drawn = all.map((source, index): DrawnCurve => {
      const { group, curve, options, notes } = source;
      const [isScaled, isEvolved, panel] = [index < sources.length, curve.notEvolved === undefined, panelTitle(source)];
      const isH1 = isTransversity(curve) && group.flavour !== undefined && options.kernel === "spacelike";
      const atQ = isScaled && to ? tried(() => traceOf(source, to.q, axis, level)) : undefined;
      const one: DrawnCurve = { table, name: names[index], panel, isTransversity: isH1, atQ };
      if (!isScaled || (withInput && (isEvolved || !atQ))) {
        const name = isScaled ? startName(source) : "input";
        one.input = tried(() => ({ name, line: lineOf(source, source.q0, axis), dots: dotsOf(source, axis) }));
      }
      const coarse = (atQ && attempt(() => coarsenessAt(source, source.x, to!.q)).value) ?? [];
      for (const { kind, text } of isScaled ? [...notes, ...coarse] : [])
        say(kind === "warning" ? warnings : remarks, text);
      if (!to || !atQ || !isTransversity(curve)) return one;
      if (withEnvelope && isEvolved)
        one.envelope = tried(() => envelopeOf(source, to.q, axis), remarks, "No envelope. ");
      if (soffer && !bounds.has(panel)) {
        const { value, problem } = attempt(() => boundOf(soffer, source, to.q, axis));
        if (value) bounds.set(panel, value);
        else remarks.add(`No Soffer bound. ${problem}`);
      }
      return one;
    });
    if (drawn.some(({ atQ }) => atQ)) caption.push(curveCaption(table, sources, level));
    return drawn;
  });

  caption.push(...sets.map(pointsCaption));
  if (bounds.size > 0) caption.push(sofferCaption(soffer!.map((grid) => grid.as(describeCurve))));
  const offScale = to && curves.some(({ atQ }) => atQ) ? sets.flatMap((own) => scaleWarning(own, to.q)) : [];
  return {
    to,
    axis,
    curves,
    points: sets.flat(),
    bounds,
    caption,
    problems: [...problems],
    warnings: [...warnings, ...offScale],
    remarks: [...remarks],
  };
}

export interface Overlays {
  /** The one that the figure itself takes. */
  method: Method;
  others: { method: Method; points?: Point[]; problem?: string }[];
}

/** The scene's first curve by the other methods. */
export function overlayMethods(scene: Scene, workbook: WorkbookOptions): Overlays {
  const { tables, axis } = open(scene, workbook);
  const [source] = tables[0].sources;
  const others = (DOMAINS.method.words as Method[]).filter((method) => method !== source.options.method);
  return {
    method: source.options.method,
    others: others.map((method) => {
      const { value, problem } = attempt(() => lineOf(source, scene.to!.q, axis, { method }));
      return { method, points: value, problem };
    }),
  };
}
