// A drawing, laid out in panels with its colours and its legend.
import { peakOf } from "../../numerics/math/statistics";
import { valuesIn } from "../plot/axes";
import type { Dash, Figure, Interval, Panel, Point, Series } from "../plot/figure";
import { scaleName } from "../scales/scale";
import { attempt } from "../state/outcome";
import type { Choices } from "./choices";
import type { Drawing, DrawnSource, Scene } from "./drawing";
import { panelTitle, shortName, startName } from "./names";
import { parseYRanges } from "./ranges";
import type { ShownPoints } from "./shown";

const ENVELOPE = "μR from Q/2 to 2Q";
const SOFFER = "Soffer bound";
/** So that fits stay apart in grey. */
const DASHES: (Dash | undefined)[] = [undefined, "dashed", "dashDotted", "dotted"];
/** The bound rises far above transversity at small x, so the y axis reaches only this far past the curves. */
const SOFFER_ROOM = 1.7;

interface Look {
  name: string;
  colour: number;
  dash?: Dash;
}

export function isApart({ panels }: Choices, { curves }: Scene): boolean {
  return panels === "auto" ? curves.length > 1 : panels === "apart";
}

/** Points go to the panel of their flavour, a quark's to that of its valence if need be, and otherwise to their own. */
export function panelOf({ panel }: ShownPoints, titles: string[]): string {
  if (panel === undefined) return titles[0];
  const quark = (title: string): string => title.replace(/^(.)ᵥ$/, "$1");
  return titles.find((title) => title === panel) ?? titles.find((title) => quark(title) === quark(panel)) ?? panel;
}

export function panelTitles({ curves, points }: Scene): string[] {
  const titles = curves.flatMap(({ sources, unscaled }) => [...sources, ...unscaled].map(panelTitle));
  return [...new Set([...titles, ...points.flatMap((set) => panelOf(set, titles) ?? [])])];
}

export function inputName({ curve, source }: DrawnSource): string {
  return curve.unscaled.includes(source) ? "input" : startName(source);
}

export function yTitleOf({ sources, scene }: Drawing): string {
  const isTransversity = ({ source: { group, curve, options } }: DrawnSource): boolean =>
    group.flavour !== undefined && curve.notEvolved === undefined && options.kernel === "spacelike";
  const symbol = sources.some(isTransversity) ? "h₁" : "f";
  return scene.axis.timesX || sources.length === 0 ? `x·${symbol}(x)` : `${symbol}(x)`;
}

/** In panels of their own a colour stands for a table, and together for a curve. */
function looksOf({ sources, scene }: Drawing, apart: boolean): Look[] {
  const { curves } = scene;
  const names = sources.map(({ curve, source }) => {
    const isAlone = sources.every(
      (other) =>
        other.source === source || other.curve !== curve || (apart && panelTitle(other.source) !== panelTitle(source)),
    );
    const [table, column] = [curve.name, source.name].map(shortName);
    if (isAlone && apart) return table;
    return curves.length === 1 ? column : `${table}, ${column}`;
  });
  const distinct = [...new Set(names)];
  return sources.map(({ curve }, index) => ({
    name: names[index],
    colour: distinct.indexOf(names[index]),
    dash: scene.withInput ? undefined : DASHES[curves.indexOf(curve) % DASHES.length],
  }));
}

/** With its input, a curve's entries in the legend are left to `keysOf`, unless it is the only one. */
function curveSeries(
  drawn: DrawnSource,
  { name, colour, dash }: Look,
  end: string | undefined,
  isOnly: boolean,
): Series[] {
  const { atQ, input, envelope } = drawn;
  const unlisted = end !== undefined && !isOnly;
  const [before, after] = [`${name}, ${inputName(drawn)}`, end ? `${name}, ${end}` : name];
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
function keysOf({ sources, to }: Drawing, looks: Look[]): Series[] {
  const starts = [...new Set(sources.filter(({ input }) => input).map(inputName))];
  const key = (name: string, colour: number | "ink", dash?: Dash): Series => ({
    kind: "line",
    name,
    colour,
    dash,
    thin: !!dash,
    points: [],
  });
  return [
    ...(starts.length > 0 ? [key(starts.length === 1 ? starts[0] : "each at its Q₀", "ink", "dashed")] : []),
    ...(to && sources.some(({ atQ }) => atQ) ? [key(scaleName(to), "ink")] : []),
    ...looks.map(({ name, colour }) => key(name, colour)),
  ];
}

function pointSeries({ name, input, points }: ShownPoints, index: number, { axis }: Scene, colour: number): Series[] {
  const shown = points.filter(({ x }) => x > 0 || !axis.logX).sort((a, b) => a.x - b.x);
  const scaled = (x: number, value: number): number => (axis.timesX && input === "f" ? x * value : value);
  const bars = shown.map(({ x, value, below, above }): Interval => [
    x,
    scaled(x, value - below),
    scaled(x, value + above),
  ]);
  const look = { name, colour: index === 0 ? ("ink" as const) : colour };
  return [
    { ...look, kind: "markers", hollow: index % 2 === 1, points: shown.map(({ x, value }) => [x, scaled(x, value)]) },
    { ...look, kind: "errorBars", intervals: bars },
  ];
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

export function evolveFigure(drawing: Drawing, choices: Choices, caption: string[]): Figure {
  const { scene, sources, to, bounds } = drawing;
  const titles = panelTitles(scene);
  const apart = isApart(choices, scene) && titles.length > 0;
  const looks = looksOf(drawing, apart);
  const withInput = sources.some(({ input }) => input);
  const end = to && sources.some(({ atQ }) => atQ) ? scaleName(to) : "";
  const yRanges = attempt(() => parseYRanges(choices.yRange)).value ?? [];
  const pointNames = [...new Set(scene.points.map(({ name }) => name))];

  const [first, ...beside] = (apart ? titles : [undefined]).map((title, place): Panel => {
    const isHere = (own: string): boolean => !apart || own === title;
    const series = [
      ...(place === 0 && withInput && sources.length > 1 ? keysOf(drawing, looks) : []),
      ...sources.flatMap((drawn, index) =>
        isHere(panelTitle(drawn.source))
          ? curveSeries(drawn, looks[index], withInput ? end : undefined, sources.length === 1)
          : [],
      ),
      ...scene.points.flatMap((set) => {
        const index = pointNames.indexOf(set.name);
        return isHere(panelOf(set, titles))
          ? pointSeries(set, index, scene, new Set(looks.map(({ name }) => name)).size + index - 1)
          : [];
      }),
    ];
    // The legend names the curves first.
    series.sort((a, b) => Number(a.name === ENVELOPE) - Number(b.name === ENVELOPE));
    const here = [...bounds].flatMap(([own, bound]) => (isHere(own) ? [bound] : []));
    return {
      title,
      yTitle: choices.yTitle || yTitleOf(drawing),
      yRange: yRanges[yRanges.length > 1 ? place : 0],
      series: [...series, ...boundSeries(series, here)],
    };
  });

  const names = [...new Set([...looks.map(({ name }) => name), ...pointNames])];
  const scales = [...new Set(sources.filter(({ input }) => input).map(inputName)), end].filter(Boolean);
  return {
    description: `Plot of ${names.join(", ")} against x: ${scales.join(" and ")}`,
    title: [choices.title, withInput ? "" : end].filter(Boolean).join(", "),
    xTitle: choices.xTitle || "x",
    logX: scene.axis.logX,
    xRange: scene.axis.range,
    panels: [first],
    beside,
    caption,
  };
}
