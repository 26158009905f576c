import { InputError, short } from "../numerics/errors";
import { BelowTableError, evolvePoints, evolveQuarkPair, evolveTable } from "../numerics/evolution/evolve";
import { singleScale } from "./arguments";
import { type Argument, asRange, type Spill } from "../tables/cells";
import { checkResultSize } from "../tables/limits";
import { resolveOptions, type WorkbookOptions } from "./options/resolve";
import { readScale, scaleLabel } from "../tables/scales";
import { readX, SheetTable } from "./ranges/distribution";
import {
  cellError,
  type Field,
  fieldBeside,
  findLayout,
  type Layout,
  lineOf,
  place,
  spillBeside,
  widthOf,
} from "./ranges/layout";
import { checkScaleHeader, readScales } from "./ranges/scales";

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

interface Points {
  field: Field;
  layout: Layout;
  x: Float64Array;
  scales: number[];
  label: string;
}

function readPoints(x: Argument, q: Argument): Points {
  const field = lineOf("x", x);
  const oneScale = asRange(q).flat().length === 1;
  const scaleField = fieldBeside(field, "Q", q);
  if (widthOf(scaleField) > 1) throw new InputError("Q does not lie beside x: give one scale, or one for each x.");
  const layout = findLayout(oneScale ? [field] : [field, scaleField], { keepsZeros: field.rows.length === 1 });
  if (layout.data.length === 0) throw new InputError("x holds no numbers: give the x at which you want values.");
  const points = { field, layout, x: readX(field, layout.data) };
  if (oneScale) {
    const scale = singleScale("Q", q);
    return { ...points, scales: layout.data.map(() => scale), label: scaleLabel(scale) };
  }
  const cells = layout.data.map((row) => scaleField.rows[row]?.[0]);
  checkScaleHeader("Q", scaleField.rows[layout.header ?? -1]?.[0], cells, "GeV");
  // An empty row may arrive as zeros, and x = 0 gives 0 at any scale.
  const scales = layout.data.map((row, index) =>
    points.x[index] === 0 ? NaN : readScale(cells[index], () => `The scale in ${place(scaleField, row)}`),
  );
  return { ...points, scales, label: "At each Q" };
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
