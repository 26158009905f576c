// The figure of the first example, from the cells of its two formulas.
import { formatCharge } from "../../analysis/charges";
import type { Cell } from "../../tables/cells";
import type { Workbook } from "../../workbook";
import { isFirstExample } from "../examples/published-fit";
import type { Figure, Interval, Point, Series } from "../plot/figure";

export interface ExampleFigure {
  figure: Figure;
  /** Such as "δu = 0.711 ± 0.021". */
  charges: string[];
}

/** Beyond these the example's sheet is not read. */
const READ = { rows: 400, columns: 12 };
const LOWEST_X = 0.001;

const isNumber = (cell: Cell | undefined): cell is number => typeof cell === "number";

/** The header that starts so, and the rows beneath it as far as they have a number in their second cell. */
function spillOf(cells: Cell[][], first: string): { label(name: string): string; header: Cell[]; rows: Cell[][] } {
  const at = cells.findIndex(([cell], row) => cell === first && cells[row - 1]?.[0] === "notes");
  const below = at < 0 ? [] : cells.slice(at + 1);
  const end = below.findIndex(([, second]) => !isNumber(second));
  const label = (name: string): string => String(cells.slice(0, at).findLast(([cell]) => cell === name)?.[1] ?? "");
  return { label, header: cells[at] ?? [], rows: end < 0 ? below : below.slice(0, end) };
}

function figureOf(cells: Cell[][]): ExampleFigure | undefined {
  const { label, header, rows } = spillOf(cells, "x");
  const series = ["u", "d"].flatMap((quark, colour): Series[] => {
    const flavour = `${quark}-${quark}bar`;
    const columns = ["x", flavour, `${flavour} lower`, `${flavour} upper`].map((name) => header.indexOf(name));
    const numbers = rows.map((row) => columns.map((column) => row[column])).filter((row) => row.every(isNumber));
    if (numbers.length === 0) return [];
    const look = { name: `${quark}ᵥ`, colour };
    return [
      { ...look, kind: "line", points: numbers.map(([x, value]): Point => [x, value]) },
      { ...look, kind: "band", intervals: numbers.map(([x, , lower, upper]): Interval => [x, lower, upper]) },
    ];
  });
  if (series.length === 0) return undefined;

  const charges = spillOf(cells, "charge").rows.flatMap(([charge, , central, sigma, , , from]) => {
    if (!isNumber(central) || !isNumber(sigma)) return [];
    const name = String(charge).replace(/\w/g, "δ$&").replace("-", " − ");
    const text = formatCharge({ central, sigma, lower: undefined, upper: undefined });
    return `${name} = ${text}${from ? ` (from x = ${from} on)` : ""}`;
  });
  const title = `${label("name")}, Q = ${label("Q0").replace(/[\d.]+/, (q) => String(Number(Number(q).toPrecision(4))))}`;
  const figure: Figure = {
    description: `The example’s u and d with their bands: ${title}`,
    title,
    xTitle: "x",
    logX: true,
    xRange: [LOWEST_X, 1],
    panels: [{ yTitle: "x·h₁(x)", series }],
    caption: [charges.join(", "), label("notes"), `Options: ${label("options")}.`],
  };
  return { figure, charges };
}

/** Undefined unless the workbook has the example, and its curve is calculated. */
export async function readExampleFigure(workbook: Workbook): Promise<ExampleFigure | undefined> {
  const areas = await workbook.usedAreas();
  const used = areas.findLast(({ sheet }) => isFirstExample(sheet));
  if (!used?.rows) return undefined;
  const [rows, columns] = [Math.min(used.rows, READ.rows), Math.min(used.columns, READ.columns)];
  return figureOf((await workbook.read({ ...used, rows, columns })).values);
}
