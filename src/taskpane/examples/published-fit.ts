// The sheet that a new workbook opens on. The browser sheet needs it before the pane has loaded, so it imports little.
import type { Format } from "../../workbook";
import type { Page } from "../sheet/page";

/** Rows, counted from 0. Four empty rows make the curve a table of its own. */
const ROWS = { charges: 8, curve: 19 };

/** The longest published table has fewer. */
const CURVE_ROWS = 70;

const CHARGES = "=TPARTON.CHARGES(B3, B4)";
const CURVE = "=TPARTON.CURVE(B3, B4)";

function bold(row: number, rows = 1, columns = 1, column = 0): Omit<Format, "sheet"> {
  return { row, column, rows, columns, bold: true };
}

export const PUBLISHED_FIT: Page = {
  name: "Example",
  contents: [
    ["The transversity of a published fit, with its bands and its tensor charges"],
    [],
    ["Fit", "JAMDiFF", null, "Plot a fit", "Type PV18 in B3, or another scale in B4. The pane can draw several."],
    ["At", "2 GeV", null, "Evolve", "Paste your x and x·f(x) on an empty sheet, and click in them."],
    [null, null, null, "Compare", "Paste your x, Q, value and error, and open the tab Compare."],
    [null, null, null, "Fit", "The tab Fit takes the same points to a curve and its charges."],
    [],
    [`The charges are one formula, in A${ROWS.charges + 1}:  ${CHARGES}`],
    [{ formula: CHARGES }],
    ...Array<[]>(9).fill([]),
    [`So are x·h1 of u and d with their 68% bands, in A${ROWS.curve + 1}:  ${CURVE}`],
    [{ formula: CURVE }],
  ],
  formats: [
    bold(0),
    bold(2, 2),
    bold(2, 4, 1, 3),
    bold(ROWS.charges - 1),
    bold(ROWS.charges + 2, 1, 9),
    bold(ROWS.curve - 1),
    bold(ROWS.curve + 4, 1, 7),
    { row: ROWS.charges + 3, column: 2, rows: 3, columns: 4, numberFormat: "0.0000" },
    { row: ROWS.charges + 3, column: 8, rows: 3, columns: 1, numberFormat: "0.00%" },
    { row: ROWS.curve + 5, column: 0, rows: CURVE_ROWS, columns: 7, numberFormat: "0.000000" },
    { row: 0, column: 0, rows: 1, columns: 9, width: 14 },
  ],
};

/** A second copy has a number. */
export function isFirstExample(sheet: string): boolean {
  return sheet.replace(/ \(\d+\)$/, "") === PUBLISHED_FIT.name;
}
