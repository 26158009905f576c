import { InputError, short } from "../numerics/errors";
import { BelowTableError, evolvePoints, evolveQuarkPair, evolveTable } from "../numerics/evolution/evolve";
import { singleScale } from "./arguments";
import { type Argument, type Spill, scaleLabel } from "./cells";
import { checkResultSize } from "./limits";
import { resolveOptions, type WorkbookOptions } from "./options/resolve";
import { SheetTable } from "./ranges/distribution";
import { cellError, lineOf, spillBeside } from "./ranges/layout";
import { readPoints } from "./ranges/points";
import { readScales } from "./ranges/scales";

/** A range of Q gives a column for each, so a gap in it would shift the columns after it. */
function readScaleList(q: Argument): number[] {
  lineOf("Q", q);
  const { values, spill } = readScales("Q", q, "Q");
  const cells = spill(values).flat();
  const gap = cells.indexOf("", cells.indexOf(values[0]));
  if (gap >= 0) throw new InputError(`Cell ${gap + 1} of Q is empty: give the scales without gaps.`);
  return values;
}

export function evolve(
  xrange: Argument,
  pdfrange: Argument,
  q0: Argument,
  q: Argument,
  method?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const settings = resolveOptions(options, workbook, method);
  const [start, scales] = [singleScale("Q0", q0), readScaleList(q)];
  const table = new SheetTable(xrange, { pdfrange });
  if (table.width > 1 && scales.length > 1) {
    throw new InputError("Both pdfrange and Q hold several: give one distribution and many Q, or many and one Q.");
  }
  checkResultSize(table.layout.length, table.width * scales.length);
  const columns = table.calculate((numbers) => evolveTable(numbers, start, scales, settings));
  const labels = scales.flatMap((scale) => new Array<string>(table.width).fill(scaleLabel(scale)));
  return spillBeside(table.layout, table.across, labels, columns);
}

export function evolveAt(
  xrange: Argument,
  pdfrange: Argument,
  q0: Argument,
  x: Argument,
  q: Argument,
  method?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const settings = resolveOptions(options, workbook, method);
  const start = singleScale("Q0", q0);
  const table = new SheetTable(xrange, { pdfrange });
  const { field, layout, ...points } = readPoints(x, q);
  checkResultSize(layout.length, table.width);
  try {
    const columns = table.calculate((numbers) => evolvePoints(numbers, start, points.x, points.scales, settings));
    const across = field.rows.length > 1 ? field.across : table.across;
    return spillBeside(layout, across, new Array<string>(table.width).fill(points.label), columns);
  } catch (error) {
    if (!(error instanceof BelowTableError)) throw error;
    const cause = `it lies below the table, which starts at x = ${short(error.lowest)}`;
    throw cellError(field, layout.data[error.index], 0, `${cause}, so extend the table or leave this point out`);
  }
}

export function evolvePair(
  xrange: Argument,
  quark: Argument,
  antiquark: Argument,
  q0: Argument,
  q: Argument,
  method?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const settings = resolveOptions(options, workbook, method);
  const [start, scale] = [singleScale("Q0", q0), singleScale("Q", q)];
  const table = new SheetTable(xrange, { quark, antiquark });
  if (table.width !== 2)
    throw new InputError("quark and antiquark take one column each: evolve one flavour at a time.");
  const columns = table.calculate((numbers) => evolveQuarkPair(numbers, start, scale, settings));
  const labels = ["quark", "antiquark"].map((name) => `${name}, ${scaleLabel(scale)}`);
  return spillBeside(table.layout, table.across, labels, columns);
}
