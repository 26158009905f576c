import { cellNumber } from "../../tables/numbers";
import { fullAddress, reference } from "../sheet/address";
import { call, formula } from "../sheet/formula";
import { numberReference } from "../sheet/number-reference";
import { type Page, setting, settingCell } from "../sheet/page";
import { rangesOf } from "../tables/ranges";
import { areaOf } from "../tables/table";
import type { Area, Content } from "../workbook";
import { type Comparison, needsTurning, replicaRun } from "./comparison";
import type { Measurements } from "./points";
import { resultRows } from "./result-rows";

const [FROM_ROW, SCALE_ROW, HEADER_ROW] = [3, 4, 8];

/** No sheet has an empty name, so this always names the area's own. */
const remote = (area: Area): string => reference(area, "");

/** x, Q in GeV, value and error, as formulas on the point's own cells. */
function pointFormulas({ table, scale, value, errors }: Measurements, row: number): Content[] {
  const cell = (column: number): string => remote(areaOf(table, row, column));
  const number = (column: number): string => numberReference(cell(column), table.cells[row][column]);
  const q = (): string => {
    if (!("column" in scale)) return scale.squared ? `SQRT(${settingCell(SCALE_ROW)})` : settingCell(SCALE_ROW);
    // Text with a unit goes to EVOLVEAT as it is.
    if (cellNumber(table.cells[row][scale.column]) === undefined) return cell(scale.column);
    return scale.unit === "GeV²" ? `SQRT(${number(scale.column)})` : number(scale.column);
  };
  const squares = errors.map(([first, second]) =>
    second === undefined ? `${number(first)}^2` : `((ABS(${number(first)})+ABS(${number(second)}))/2)^2`,
  );
  return [number(table.x), q(), number(value), `SQRT(${squares.join("+")})`].map(formula);
}

function scaleRow({ scale }: Measurements): Content[] {
  if ("column" in scale) {
    return [
      `The points' scales were read as ${scale.unit === "GeV" ? "Q in GeV" : "Q² in GeV², and Q is their root"}.`,
    ];
  }
  const square = Number((scale.q * scale.q).toPrecision(15));
  return scale.squared ? setting("Q² of the points (GeV²)", square) : setting("Q of the points (GeV)", scale.q);
}

/** The comparison as live formulas on the curve's and the points' own cells. */
export function comparisonPage({ curve, from, measurements, points }: Comparison): Page {
  const { rows, chi2 } = resultRows({
    headerRow: HEADER_ROW,
    points: points.map(({ row }) => pointFormulas(measurements, row)),
    predict(x, q) {
      const ranges = rangesOf(curve.table, replicaRun(curve)).map(remote);
      const evolved = call("EVOLVEAT", ...ranges, settingCell(FROM_ROW), x, q);
      return needsTurning(curve, points.length) ? `TRANSPOSE(${evolved})` : evolved;
    },
    hasBand: curve.columns.length > 1,
  });
  return {
    name: "Comparison",
    contents: [
      [`The points in ${fullAddress(measurements.table.block)} against the curve in ${fullAddress(curve.table.block)}`],
      ["A pull is (value − prediction)/error. χ² takes the points as uncorrelated, and leaves out the curve's band."],
      setting("The curve's scale, with its unit", from.text),
      scaleRow(measurements),
      setting("χ²", formula(chi2)),
      setting("Number of points", formula(`COUNT(E${HEADER_ROW + 1}:E${HEADER_ROW + points.length})`)),
      [],
      ...rows,
    ],
  };
}
