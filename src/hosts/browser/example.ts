import { BooleanNumber, HorizontalAlign, type ICellData, type IWorkbookData, LocaleType } from "@univerjs/presets";
import { SHEET_SIZE } from "./univer/growth";
import { toCellData } from "./univer/write";

const POINTS = 60;
const FIRST_ROW = 8;
const METHODS = ["mellin", "hirai", "vogelsang"];

const column = (letter: string): string => `${letter}${FIRST_ROW}:${letter}${FIRST_ROW + POINTS - 1}`;
const cell = (content: string | number, style?: string): ICellData => ({ ...toCellData(content), s: style });
const formula = (text: string): ICellData => toCellData({ formula: text });

export function emptyWorkbook(): Partial<IWorkbookData> {
  return { id: "tparton", name: "tParton", locale: LocaleType.EN_US };
}

/** The paper's input evolved by the three methods, and an empty sheet for the user's own table. */
export function exampleWorkbook(): Partial<IWorkbookData> {
  const [x, input] = [column("A"), column("B")];
  const rows = [
    [cell("The GS-A transversity x(uv + dv), evolved by three methods", "title")],
    [
      cell(
        "Change a scale, or paste a table of your own on Sheet1. The input is that of Sha and Ma, arXiv:2409.00221.",
      ),
    ],
    [cell("Q0", "label"), cell("4 GeV^2", "input")],
    [cell("To Q", "label"), cell("200 GeV^2", "input")],
    [cell("options", "label"), cell("preset=paper", "input"), cell("Clear B5 to use the options in the pane.", "note")],
    [],
    ["x", "x(uv + dv)", ...METHODS].map((name) => cell(name, "header")),
    [
      formula(`=TPARTON.XGRID(${POINTS}, 0.001)`),
      formula(`=TPARTON.GSA(${x}, "u") + TPARTON.GSA(${x}, "d")`),
      ...METHODS.map((method) => formula(`=TPARTON.EVOLVE(${x}, ${input}, $B$3, $B$4, "${method}", $B$5)`)),
    ],
  ];
  const bold = BooleanNumber.TRUE;
  return {
    ...emptyWorkbook(),
    styles: {
      title: { bl: bold, fs: 13 },
      label: { bl: bold },
      note: { cl: { rgb: "#616161" } },
      input: { bg: { rgb: "#fff4ce" } },
      header: { bl: bold, bg: { rgb: "#ebf3fc" }, ht: HorizontalAlign.RIGHT },
    },
    sheetOrder: ["example", "sheet1"],
    sheets: {
      example: {
        id: "example",
        name: "Example",
        ...SHEET_SIZE,
        cellData: { ...rows.map((row) => ({ ...row })) },
      },
      sheet1: { id: "sheet1", name: "Sheet1", ...SHEET_SIZE },
    },
  };
}
