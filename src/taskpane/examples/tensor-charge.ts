import { call, formula } from "../sheet/formula";
import type { Page } from "../sheet/page";
import { ExampleTable, GRID_POINTS, gsa, gsaLabels, together, xGrid } from "./parts";

const ORDERS = ["LO", "NLO", "NNLO"];

const curve = new ExampleTable(
  [
    ["The tensor charges of GS-A at Q0, and at another scale by each order"],
    ["Below its lowest x, the table is continued as a power of x."],
    ...gsaLabels(),
    ["to", "200 GeV^2"],
    ["x", "uv", "dv"],
  ],
  GRID_POINTS,
);
const [X, Q0, TO, OPTIONS] = [curve.range(0), ...["Q0", "to", "options"].map((label) => curve.setting(label))];

/** In columns E to H, level with the curve. */
const charges = new ExampleTable([[null, "δu", "δd", "δu − δd"]], 1 + ORDERS.length, curve.first - 1, 4);
const rows = ["at Q0", ...ORDERS].map((name, index) => {
  const row = charges.first + index + 1;
  const [scale, options] = index === 0 ? [Q0, OPTIONS] : [TO, `${OPTIONS}&"; order="&E${row}`];
  const parts = [1, 2].map((column) => formula(call("TENSORCHARGE", X, curve.range(column), Q0, scale, options)));
  return [name, ...parts, formula(`F${row}-G${row}`)];
});

export const TENSOR_CHARGE: Page = {
  name: "Tensor charge",
  contents: together(
    curve.filled([[xGrid("0.000001"), formula(gsa(X, "u")), formula(gsa(X, "d"))]]),
    charges.filled(rows),
  ),
};
