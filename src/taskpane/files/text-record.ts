import { shapeOf } from "../../analysis/shape";
import { type Described, type Recorded, recorded, recordedShape, withPercentSigns } from "../../analysis/export/record";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { CURVE_ROLES } from "../../tables";
import type { Block } from "../../workbook";
import { overlaps } from "../../workbook/address";

/** `table` is what the pane has last understood, which the cells may or may not be a part of. */
export function recordedBlock(
  block: Block,
  table: (Described & { block: Block }) | undefined,
  workbook: WorkbookOptions,
): Recorded {
  const own = table && overlaps(block, table.block) ? table : undefined;
  const [row, column] = [block.row - (own?.block.row ?? 0), block.column - (own?.block.column ?? 0)];
  const isValue = (at: number): boolean =>
    own?.columns.some(({ role, ...each }) => each.column === column + at && role && CURVE_ROLES.includes(role.kind)) ??
    false;
  const cells = withPercentSigns({ cells: block.values, percent: block.percent }, isValue);
  if (!own) return { cells, record: [] };
  return (shapeOf(own.table) ? recordedShape : recorded)(own, { cells, row, column }, workbook);
}
