import { call, formula } from "../sheet/formula";
import { type Page, setting, settingCell } from "../sheet/page";
import type { Content } from "../workbook";
import { gridAt, gsa, xGrid } from "./parts";

const grid = gridAt(14);
const X = grid.range("A");
const [FROM, TO, OPTIONS] = [`SQRT(${settingCell(3)})`, `SQRT(${settingCell(4)})`, settingCell(5)];

function charges(row: number, name: string, scale: string, options: string): Content[] {
  const charge = (column: string): Content =>
    formula(call("TENSORCHARGE", X, grid.range(column), FROM, scale, options));
  return [name, charge("B"), charge("C"), formula(`B${row}-C${row}`)];
}

export const TENSOR_CHARGE: Page = {
  name: "Tensor charge",
  contents: [
    ["The tensor charges of GS-A at Q0, and at Q by each order"],
    ["Below its lowest x, the table is continued as a power of x."],
    setting("From Q0² (GeV²)", 4),
    setting("To Q² (GeV²)", 200),
    setting("Options, apart from the order", "preset=default"),
    [],
    [null, "δu", "δd", "δu − δd"],
    charges(8, "at Q0", FROM, OPTIONS),
    ...["LO", "NLO", "NNLO"].map((order, index) =>
      charges(9 + index, order, TO, `${OPTIONS}&"; order="&A${9 + index}`),
    ),
    [],
    ["x", "u", "d"],
    [xGrid("0.000001"), formula(gsa(X, "u")), formula(gsa(X, "d"))],
  ],
};
