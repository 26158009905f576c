import type { Cell } from "../../tables/cells";
import type { Dash, Figure, Panel, Point, Series } from "../plot/figure";
import { call, formula, textLiteral } from "../sheet/formula";
import type { Page } from "../sheet/page";
import type { Area, Content } from "../../workbook";
import { ExampleTable, GRID_POINTS, gsa, gsaLabels, resultsFrom, xGrid } from "./parts";

/** An example whose sheet holds the curves of a figure. */
export interface FigurePage extends Page {
  /** From the sheet's present cells, while they still have the example's columns. */
  figure(cells: Cell[][]): Figure | undefined;
}

interface Line {
  name: string;
  column: number;
  colour: Series["colour"];
  dash?: Dash;
}

interface Drawing {
  yTitle: string;
  lines: Line[];
  /** In a low panel, in percent. */
  differences?: Line[];
  /** Small values are drawn times this power of ten. */
  magnified?: { by: number; text: string };
}

const SOURCE = "After Sha and Ma, tParton, arXiv:2409.00221.";
/** The labels of the options for the closed-form and for the integrated coupling. */
const COUPLINGS = ["options", "options 2"];
const CHART_COLUMN = 12;

function tableOf(title: string, groups: Content[], header: string[], inputs: number): ExampleTable {
  const above = [
    [title],
    [`${SOURCE} mellin and hirai give the exact solution, and vogelsang the truncated one.`],
    ...gsaLabels("preset=paper"),
    [COUPLINGS[1], "preset=default; nf=4"],
    ["to", "200 GeV^2"],
    groups,
    resultsFrom(1 + inputs, header),
    header,
  ];
  return new ExampleTable(above, GRID_POINTS);
}

/** The four results: `first` is the column of the exact one with the closed-form coupling. */
function results(first: number, toTruncated: number, toIntegrated: number): Line[] {
  return ["closed form", "integrated"].flatMap((coupling, colour) => {
    const column = first + colour * toIntegrated;
    return [
      { name: `${coupling}, exact`, column, colour },
      { name: `${coupling}, truncated`, column: column + toTruncated, colour, dash: "dashed" as const },
    ];
  });
}

function figureOf(
  table: ExampleTable,
  { yTitle, lines, differences, magnified }: Drawing,
  cells: Cell[][],
): Figure | undefined {
  const header = cells.findIndex(([name]) => name === "x");
  // Each column is looked for after the one before, as others may have been inserted.
  let place = -1;
  const places = table.header.map((name) => (place = cells[header]?.indexOf(name as Cell, place + 1) ?? -1));
  if (places.includes(-1)) return undefined;
  const draw = ({ column, ...style }: Line, scale: number): Series => {
    const pairs = cells.slice(header + 1).map((row) => [row[0], row[places[column]]]);
    const points = pairs.filter((pair): pair is Point => pair.every((cell) => typeof cell === "number"));
    return { kind: "line", ...style, points: points.map(([x, y]) => [x, scale * y]) };
  };
  const valueOf = (label: string): Cell | undefined => cells.find(([name]) => name === label)?.[1];
  const scales = `from ${valueOf("Q0")} to ${valueOf("to")}`.replaceAll("^2", "²");
  const main: Panel = {
    yTitle: yTitle + (magnified?.text ?? ""),
    series: lines.map((line) => draw(line, magnified?.by ?? 1)),
  };
  const low = differences && { yTitle: "trunc./exact − 1 (%)", series: differences.map((line) => draw(line, 100)) };
  return {
    description: `Plot of ${yTitle} against x, evolved ${scales}`,
    title: `GS-A ${scales}`,
    xTitle: "x",
    logX: true,
    panels: low ? [main, low] : [main],
    caption: [`${SOURCE} Closed form: ${valueOf(COUPLINGS[0])}. Integrated: ${valueOf(COUPLINGS[1])}.`],
  };
}

function figurePage(name: string, table: ExampleTable, formulas: Content[], drawing: Drawing): FigurePage {
  const area = (sheet: string, column: number): Area => ({
    sheet,
    row: table.first,
    column,
    rows: table.rows,
    columns: 1,
  });
  return {
    name,
    contents: table.filled([[xGrid("0.00001"), ...formulas]]),
    chart: (sheet) => ({
      title: sheet,
      xTitle: "x",
      yTitle: drawing.yTitle,
      logX: true,
      at: { sheet, row: table.first, column: CHART_COLUMN },
      series: drawing.lines.map((line) => ({ name: line.name, x: area(sheet, 0), y: area(sheet, line.column) })),
    }),
    figure: (cells) => figureOf(table, drawing, cells),
  };
}

/** A formula on the table's inputs, by this method and with the options under this label. */
function evolved(name: string, table: ExampleTable, inputs: number[], method: string, options: string): Content {
  const ranges = [0, ...inputs].map((column) => table.range(column));
  const scales = [table.setting("Q0"), table.setting("to")];
  return formula(call(name, ...ranges, ...scales, textLiteral(method), table.setting(options)));
}

function figure1(): FigurePage {
  const methods = ["mellin", "hirai", "vogelsang"];
  const table = tableOf(
    "The paper's Fig. 1: x(uv + dv) of GS-A, evolved at NLO with four flavours",
    [null, null, "Closed-form coupling (options)", null, null, null, "Integrated coupling (options 2)"],
    ["x", "uv+dv", ...COUPLINGS.flatMap(() => [...methods, "v/m − 1"])],
    1,
  );
  const x = table.range(0);
  const columns = COUPLINGS.flatMap((options, index) => [
    ...methods.map((method) => evolved("EVOLVE", table, [1], method, options)),
    // At x = 1 both are 0.
    formula(`IF(${x}<1, ${table.range(4 + 4 * index)}/${table.range(2 + 4 * index)}-1, "")`),
  ]);
  const lines = results(2, 2, 4);
  return figurePage("Fig. 1", table, [formula(`${gsa(x, "u")}+${gsa(x, "d")}`), ...columns], {
    yTitle: "x(uv + dv)",
    lines: [{ name: "input", column: 1, colour: "ink", dash: "dotted" }, ...lines],
    differences: lines.filter(({ dash }) => dash).map((line) => ({ ...line, column: line.column + 1 })),
  });
}

function figure2(): FigurePage {
  const methods = ["mellin", "vogelsang"];
  const groups = ["Closed form", "Integrated"].flatMap((name) =>
    methods.flatMap((method) => [`${name}, ${method}`, null]),
  );
  const table = tableOf(
    "The paper's Fig. 2: x(ubar − dbar), which NLO evolution makes from GS-A, where it is 0 at Q0",
    [null, "Given", null, ...groups],
    ["x", ...Array.from({ length: 5 }, () => ["u − d", "ubar − dbar"]).flat()],
    2,
  );
  const x = table.range(0);
  const columns = COUPLINGS.flatMap((options) =>
    methods.flatMap((method) => [evolved("EVOLVEPAIR", table, [1, 2], method, options), null]),
  );
  const inputs = [formula(`${gsa(x, "u")}-${gsa(x, "d")}`), formula(`0*${x}`)];
  return figurePage("Fig. 2", table, [...inputs, ...columns], {
    yTitle: "x(ubar − dbar)",
    lines: results(4, 2, 4),
    magnified: { by: 1e4, text: " × 10⁴" },
  });
}

export const FIGURE_1 = figure1();
export const FIGURE_2 = figure2();
