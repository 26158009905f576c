// What exported text says of itself, so that it means the same when it is read back.
import { optionsOf } from "../../analysis/source";
import { standaloneOptions } from "../../files/sets/stated";
import { resolveOptions, type WorkbookOptions } from "../../formulas/options/resolve";
import { type Cell, isBlank } from "../../tables/cells";
import { type Curve, type Description, type Label, LABELS } from "../../tables/description";
import { cellArea, overlaps } from "../../workbook/address";
import { areaOf, cellOf, dataArea, type Located } from "../tables/geometry";
import type { Block } from "../../workbook";

export interface Recorded {
  /** The lines to put above the cells. */
  record: string[];
  /** The cells, less the labelled rows that the record replaces. */
  cells: Cell[][];
}

type Described = Located & Description<Curve> & { corrections: { labels?: Partial<Record<Label, string>> } };

const CAVEAT = "Exported by tParton. A formula that names options of its own has used those.";

function optionsText(curve: Curve | undefined, workbook: WorkbookOptions): string {
  const options = curve ? optionsOf(curve, { workbook }) : resolveOptions(undefined, workbook);
  const kinds = [options.type === "plus" && "type=plus", options.input === "f" && "input=f"];
  return [standaloneOptions(options), ...kinds].filter(Boolean).join("; ");
}

/** The headers, where the cells leave them out: a result's scale is in its header. */
function missingHeader(block: Block, described: Described): Cell[][] {
  const { header, across, names } = described.table;
  if (header === undefined || across || overlaps(block, areaOf(described, header, 0, 1, names.length))) return [];
  const own = block.values[0].map((_, column) => names[block.column + column - described.block.column] ?? "");
  return own.some((name) => /GeV/.test(name)) ? [own] : [];
}

/** `described` is the curve that the pane has last understood, which the cells may or may not be a part of. */
export function recorded(block: Block, described: Described | undefined, workbook: WorkbookOptions): Recorded {
  const curve = described && overlaps(block, described.block) ? described.content : undefined;
  if (!described || !curve)
    return { record: [CAVEAT, `options: ${optionsText(curve, workbook)}`], cells: block.values };
  const { table, corrections } = described;
  const holdsInput = described.columns.some(
    ({ column, role }) => role?.kind !== "result" && role?.kind !== "x" && overlaps(block, dataArea(described, column)),
  );
  const texts = LABELS.map((label) => {
    if (label === "options") return optionsText(curve, workbook);
    if (label === "Q0" && !holdsInput) return undefined;
    return corrections.labels?.[label] ?? table.labels[label]?.text;
  });
  const replaced = LABELS.flatMap((label) => {
    const cell = table.labels[label] && cellOf(described, table.labels[label]);
    const row = cell && overlaps(block, cellArea(cell)) ? block.values[cell.row - block.row] : [];
    const [name, ...rest] = row.filter((value) => !isBlank(value));
    return rest.length <= 1 && String(name).toLowerCase().startsWith(label.toLowerCase()) ? [row] : [];
  });
  return {
    record: [CAVEAT, ...LABELS.flatMap((label, index) => (texts[index] ? `${label}: ${texts[index]}` : []))],
    cells: [...missingHeader(block, described), ...block.values.filter((row) => !replaced.includes(row))],
  };
}
