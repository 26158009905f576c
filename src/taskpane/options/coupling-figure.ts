import type { Options } from "../../formulas/options/definitions";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { alphas } from "../../formulas/theory";
import type { Figure, Point } from "../plot/figure";
import { attempt } from "../state/outcome";

/** From 1 to 1000 GeV. */
const DECADES = 3;
const PER_DECADE = 30;

/** αs(Q) wherever it lies above the pole. */
export function couplingFigure(options: Options, workbook: WorkbookOptions): Figure {
  const at = (q: number): Point => [q, Number(alphas(q * q, undefined, workbook)[0][0])];
  const scales = Array.from({ length: DECADES * PER_DECADE + 1 }, (_, index) => 10 ** (index / PER_DECADE));
  // If even the highest scale lies below the pole, its refusal is the answer.
  const last = at(scales.pop()!);
  const points = [...scales.flatMap((q) => [attempt(() => at(q)).value]).filter((point) => point !== undefined), last];
  const marks =
    options.nf === "variable" ? (["mc", "mb", "mt"] as const).map((m) => ({ x: options[m], label: m })) : [];
  const thresholds = marks.map(({ x, label }) => `, ${label} at ${x} GeV`).join("");
  return {
    description: `Plot of αs against Q at ${options.order}${thresholds}`,
    xTitle: "Q (GeV)",
    logX: true,
    panels: [{ yTitle: "αs", marks, series: [{ kind: "line", name: `αs at ${options.order}`, colour: 0, points }] }],
  };
}
