// A drawing, laid out in panels with its colours and its legend.
import { peakOf } from "../../numerics/math/statistics";
import { valuesIn } from "../plot/axes";
import type { Dash, Figure, Interval, Panel, Point, Series } from "../plot/figure";
import { scaleName } from "../scales/scale";
import { attempt } from "../state/outcome";
import type { Choices } from "./choices";
import type { Drawing, DrawnCurve } from "./drawing";
import type { DrawnPoints } from "./points";
import { parseYRanges } from "./ranges";

const ENVELOPE = "μR from Q/2 to 2Q";
const SOFFER = "Soffer bound";
/** So that fits stay apart in grey. */
const DASHES: (Dash | undefined)[] = [undefined, "dashed", "dashDotted", "dotted"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond"] as const;
/** The bound rises far above transversity at small x, so the y axis reaches only this far past the curves. */
const SOFFER_ROOM = 1.7;

interface Look {
  name: string;
  colour: number;
  dash?: Dash;
}

type PointLook = Pick<Series & { kind: "markers" }, "name" | "colour" | "hollow" | "symbol">;
type Layout = Pick<Choices, "panels" | "title" | "xTitle" | "yTitle" | "yRange">;

function tablesIn({ curves }: Drawing): string[] {
  return [...new Set(curves.map(({ table }) => table))];
}

export function isApart({ panels }: Layout, drawing: Drawing): boolean {
  return panels === "auto" ? tablesIn(drawing).length > 1 : panels === "apart";
}

/** Points go to the panel of their flavour, a quark's to that of its valence if need be, and otherwise to their own. */
export function panelOf({ panel }: Pick<DrawnPoints, "panel">, titles: string[]): string {
  if (panel === undefined) return titles[0];
  const quark = (title: string): string => title.replace(/^(.)ᵥ$/, "$1");
  return titles.find((title) => title === panel) ?? titles.find((title) => quark(title) === quark(panel)) ?? panel;
}

export function panelTitles({ curves, points }: Drawing): string[] {
  const titles = curves.map(({ panel }) => panel);
  return [...new Set([...titles, ...points.flatMap((set) => panelOf(set, titles) ?? [])])];
}

export function yTitleOf({ curves, axis }: Drawing): string {
  const symbol = curves.length > 0 && curves.every(({ isTransversity }) => isTransversity) ? "h₁" : "f";
  return axis.timesX || curves.length === 0 ? `x·${symbol}(x)` : `${symbol}(x)`;
}

function inputNames({ curves }: Drawing): string[] {
  return [...new Set(curves.flatMap(({ input }) => input?.name ?? []))];
}

/** In panels of their own a colour stands for a table, and together for a curve. */
function looksOf(drawing: Drawing, apart: boolean): Look[] {
  const [{ curves }, tables] = [drawing, tablesIn(drawing)];
  const names = curves.map(({ table, name, panel }) => {
    const isAlone = curves.filter((other) => other.table === table && other.panel === panel).length === 1;
    if (isAlone && apart) return table;
    return tables.length === 1 ? name : `${table}, ${name}`;
  });
  return curves.map(({ table }, index) => ({
    name: names[index],
    colour: [...new Set(names)].indexOf(names[index]),
    dash: inputNames(drawing).length > 0 ? undefined : DASHES[tables.indexOf(table) % DASHES.length],
  }));
}

/** With its input, a curve's entries in the legend are left to `keysOf`, unless it is the only one. */
function curveSeries(
  { atQ, input, envelope }: DrawnCurve,
  { name, colour, dash }: Look,
  end: string | undefined,
  isOnly: boolean,
): Series[] {
  const unlisted = end !== undefined && !isOnly;
  const [before, after] = [`${name}, ${input?.name}`, end ? `${name}, ${end}` : name];
  const series: (Series | undefined)[] = [
    input && { kind: "line", name: before, colour, unlisted, dash: "dashed", thin: true, points: input.line },
    input && { kind: "markers", name: before, colour, unlisted, small: true, quiet: true, points: input.dots },
    atQ && { kind: "line", name: after, colour, unlisted, dash, points: atQ.line },
    atQ?.band && { kind: "band", name: after, colour, unlisted, intervals: atQ.band },
    envelope && { kind: "band", name: ENVELOPE, colour: "ink", outlined: true, intervals: envelope },
  ];
  return series.filter((one) => one !== undefined);
}

/** The legend explains the colours and the dashes apart, so that it stays short. */
function keysOf(starts: string[], end: string, looks: Look[]): Series[] {
  const key = (name: string, colour: number | "ink", dash?: Dash): Series => ({
    kind: "line",
    name,
    colour,
    dash,
    thin: !!dash,
    points: [],
  });
  return [
    key(starts.length === 1 ? starts[0] : "each at its Q₀", "ink", "dashed"),
    ...(end ? [key(end, "ink")] : []),
    ...looks.map(({ name, colour }) => key(name, colour)),
  ];
}

function pointSeries({ input, points }: DrawnPoints, look: PointLook, { axis }: Drawing): Series[] {
  const shown = points.filter(({ x }) => x > 0 || !axis.logX).sort((a, b) => a.x - b.x);
  const scaled = (x: number, value: number): number => (axis.timesX && input === "f" ? x * value : value);
  const bars = shown.map(({ x, value, below, above }): Interval => [
    x,
    scaled(x, value - below),
    scaled(x, value + above),
  ]);
  return [
    { ...look, kind: "markers", points: shown.map(({ x, value }) => [x, scaled(x, value)]) },
    { ...look, kind: "errorBars", intervals: bars },
  ];
}

/** A colour for each table of points, after those of the curves, and a symbol for each of its flavours. */
function pointLooksOf({ points }: Drawing, colours: number): PointLook[] {
  const tables = [...new Set(points.map(({ name }) => name))];
  return points.map((set) => {
    const [index, own] = [tables.indexOf(set.name), points.filter(({ name }) => name === set.name)];
    return {
      name: own.length > 1 ? `${set.name}, ${set.flavour}` : set.name,
      colour: index === 0 ? "ink" : colours + index - 1,
      hollow: (index + own.indexOf(set)) % 2 === 1,
      symbol: SYMBOLS[own.indexOf(set) % SYMBOLS.length],
    };
  });
}

/** The bound on each side of 0 that the curves reach, and an unseen line that makes some room for it. */
function boundSeries(curves: Series[], bounds: Point[][]): Series[] {
  const values = valuesIn(curves);
  const peak = peakOf(values);
  const signs = [-1, 1].filter((sign) => values.some((value) => sign * value > 0.1 * peak));
  return bounds.flatMap((bound) =>
    signs.flatMap((sign): Series[] => {
      const points = bound.map(([x, value]): Point => [x, sign * value]);
      const room = Math.min(SOFFER_ROOM * peak, peakOf(bound.map(([, value]) => value)));
      const look = { kind: "line", name: SOFFER, colour: "ink", dash: "dotted", thin: true } as const;
      return [
        { ...look, points, unfitted: true },
        { ...look, points: bound.slice(0, 1).map(([x]) => [x, sign * room]), quiet: true },
      ];
    }),
  );
}

/** `charges` are the first lines of the caption. */
export function evolveFigure(drawing: Drawing, choices: Layout, charges: string[] = []): Figure {
  const { curves, points, to, bounds, axis } = drawing;
  const titles = panelTitles(drawing);
  const apart = isApart(choices, drawing) && titles.length > 0;
  const looks = looksOf(drawing, apart);
  const pointLooks = pointLooksOf(drawing, new Set(looks.map(({ name }) => name)).size);
  const withInput = inputNames(drawing).length > 0;
  const end = to && curves.some(({ atQ }) => atQ) ? scaleName(to) : "";
  const yRanges = attempt(() => parseYRanges(choices.yRange)).value ?? [];

  const [first, ...beside] = (apart ? titles : [undefined]).map((title, place): Panel => {
    const isHere = (own: string): boolean => !apart || own === title;
    const series = [
      ...(place === 0 && withInput && curves.length > 1 ? keysOf(inputNames(drawing), end, looks) : []),
      ...curves.flatMap((curve, index) =>
        isHere(curve.panel) ? curveSeries(curve, looks[index], withInput ? end : undefined, curves.length === 1) : [],
      ),
      ...points.flatMap((set, index) =>
        isHere(panelOf(set, titles)) ? pointSeries(set, pointLooks[index], drawing) : [],
      ),
    ];
    // The legend names the curves first.
    series.sort((a, b) => Number(a.name === ENVELOPE) - Number(b.name === ENVELOPE));
    const here = [...bounds].flatMap(([own, bound]) => (isHere(own) ? [bound] : []));
    return {
      title,
      yTitle: choices.yTitle || yTitleOf({ ...drawing, curves: curves.filter(({ panel }) => isHere(panel)) }),
      yRange: yRanges[yRanges.length > 1 ? place : 0],
      series: [...series, ...boundSeries(series, here)],
    };
  });

  const names = new Set([...looks, ...pointLooks].map(({ name }) => name));
  return {
    description: `Plot of ${[...names].join(", ")} against x: ${[...inputNames(drawing), end].filter(Boolean).join(" and ")}`,
    title: [choices.title, withInput ? "" : end].filter(Boolean).join(", "),
    xTitle: choices.xTitle || "x",
    logX: axis.logX,
    xRange: axis.range,
    panels: [first],
    beside,
    caption: [...charges, ...drawing.caption],
  };
}
