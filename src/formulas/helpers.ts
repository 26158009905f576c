import { InputError } from "../numerics/errors";
import { makeGrid } from "../numerics/evolution/grid";
import { MIN_X, SAME_X } from "../numerics/evolution/input/knots";
import { GSA } from "../numerics/qcd/gsa";
import { isWordOmitted, singleNumber, singleWord } from "./arguments";
import { type Argument, isOmitted, type Spill } from "./cells";
import { MAX_ROWS } from "../tables/limits";
import { cellNumber } from "../tables/numbers";
import { optionRows } from "./options/format";
import { resolveOptions, type WorkbookOptions } from "./options/resolve";
import { readElements, refuseCell } from "./ranges/elementwise";

const DEFAULT_X_MIN = 1e-4;

export function gsa(x: Argument, flavour: Argument): Spill {
  const quark = singleWord("flavour", flavour, ["u", "d"] as const);
  const { values, spill } = readElements(x, {
    name: "x",
    label: `GS-A ${quark}`,
    isValue: (cell) => cellNumber(cell) !== undefined,
    read(cell, where) {
      const value = cellNumber(cell) ?? NaN;
      return value >= 0 && value <= 1 + SAME_X
        ? Math.min(value, 1)
        : refuseCell(cell, where, "give a number from 0 to 1");
    },
  });
  return spill(values.map(GSA[quark]));
}

export function xgrid(n: Argument, xmin?: Argument, spacing?: Argument): Spill {
  const size = singleNumber("n", n, { min: 2, max: MAX_ROWS, whole: true });
  const kind = isWordOmitted(spacing) ? "auto" : singleWord("spacing", spacing, ["auto", "log", "linear"] as const);
  const range = { min: kind === "linear" ? 0 : MIN_X, max: 1 };
  const lowest = isOmitted(xmin) ? DEFAULT_X_MIN : singleNumber("xmin", xmin, range);
  if (lowest === 1) throw new InputError("xmin is 1: give an x below 1.");
  if (lowest > 0 && lowest < MIN_X) throw new InputError(`xmin is ${lowest}: the smallest x allowed is ${MIN_X}.`);
  return makeGrid(size, lowest, kind).map((x) => [x]);
}

export function optionsTable(options?: Argument, workbook?: WorkbookOptions): Spill {
  return optionRows(resolveOptions(options, workbook));
}
