// A table of the pane as the argument of a formula, with the settings that make the formula read it as the pane does.
import { PREFIXES, type Slot } from "../../analysis/open/table";
import { shapeOf } from "../../analysis/shape";
import { formatRoles } from "../../tables";
import { isBlank } from "../../tables/cells";
import type { Label } from "../../tables/description";
import type { Area, Content } from "../../workbook";
import { cellArea, reference, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { MAX_GAP } from "../../formulas/ranges/region";
import { runsOf } from "../tables/geometry";
import type { AnyTable, SheetTable } from "../tables/sheet-table";
import { formula, MAX_FORMULA, textLiteral } from "./formula";

/** Empty rows beneath a table that its formula covers, so that it sees rows that are added. A wide one has fewer. */
const SPARE = { rows: 200, cells: 20_000 };
/** The same to its right: for a further error of points, or for further points of a table that runs across. */
const SPARE_COLUMNS = { down: 6, across: 50 };

export interface TableArgument {
  expression: string;
  settings: Record<string, Content>;
  /** Of what the formula is passed. */
  rows: number;
  columns: number;
}

/** No sheet is called "", so the reference names its sheet. */
const refer = (area: Area): string => reference(area, "");

/** It takes in a row that is inserted above the first: by the empty row there, or by starting at row 1 whatever moves. */
function growingRange(area: Area): string {
  if (area.row > 0) return refer({ ...area, row: area.row - 1, rows: area.rows + 1 });
  const corner = cellArea({ ...area, row: area.rows - 1, column: area.column + area.columns - 1 });
  return `INDEX(${refer(cellArea(area)).replace(/(\$\w+)\$1$/, "$1:$1")},1):${refer(corner)}`;
}

/** For a selected part of a table, the test for the cells of `t` that lie between it and its header or beside it. */
function leftOut({ block, place: { area }, table }: SheetTable<unknown>): string {
  const top = area.row - block.row;
  const heading = block.values.slice(0, top).findLastIndex((row) => !row.every(isBlank)) + 1;
  if (heading === top && area.column === block.column) return "";
  const before = `(ROW(t)<ROW(first))+(COLUMN(t)<COLUMN(first))`;
  return `+(SEQUENCE(ROWS(t))>${heading < top || table.across ? heading : table.first})*(${before})`;
}

/** A label that was typed in the pane gives way once the table's own row changes, as when it is written there. */
function untilWritten(text: string, label: string, { block }: SheetTable<unknown>, range: string): Content {
  const own = block.values.find(([name]) => String(name).toLowerCase() === label.toLowerCase())?.[1] ?? "";
  const was = typeof own === "string" ? textLiteral(own) : String(own);
  const live = formula(`IF(IFERROR(VLOOKUP("${label}",${range},2,FALSE),"")=${was},${textLiteral(text)},"")`);
  return live.formula.length <= MAX_FORMULA ? live : text;
}

function settingsOf(table: SheetTable<unknown>, slot: Slot, range: string, roles?: string): Record<string, Content> {
  const labels = Object.keys(table.corrections.labels ?? {}) as Label[];
  const pinned = Object.entries(table.data.settings(table.describe, slot));
  return Object.fromEntries(
    pinned.flatMap(([name, text]): [string, Content][] => {
      if (/\broles\b/.test(name)) return [[name, roles ?? text]];
      const label =
        labels.find((each) => each === name.replace(/^at\b.*/, "Q0")) ??
        (name === "errors" ? name : (labels.at(-1) ?? "errors"));
      return [[name, /\bacross\b/.test(name) ? text : untilWritten(text, label, table, range)]];
    }),
  );
}

/** The whole table, with any rows that it gets above or beneath. A published one goes by its name. */
export function tableArgument(table: AnyTable<unknown>, slot: Slot): TableArgument {
  if (!table.block) return { expression: textLiteral(table.name), settings: {}, rows: 1, columns: 1 };
  const { block, place } = table;
  const { across, first, cells } = table.table;
  const hasNumberedRoles = /(?:^|; )[\d-]+=/.test(formatRoles(table));
  const room = Math.max(MAX_GAP + 1, Math.min(SPARE.rows, Math.floor(SPARE.cells / block.columns)));
  const spare = place.extent === "fixed" ? 0 : Math.min(room, SHEET_ROWS - block.row - block.rows);
  const beside = across ? SPARE_COLUMNS.across : slot.of === "points" ? SPARE_COLUMNS.down : 0;
  const spareColumns = place.extent === "whole" ? Math.min(beside, SHEET_COLUMNS - block.column - block.columns) : 0;
  const area = { ...block, rows: block.rows + spare, columns: block.columns + spareColumns };
  // Across, a row more would shift the roles' numbers.
  const range = place.extent === "whole" && !(across && hasNumberedRoles) ? growingRange(area) : refer(area);

  // Some builds of Excel pass an empty cell as 0, and points are edited more often than a curve.
  const hasGaps =
    slot.of === "points" || across || !!shapeOf(table.table) || cells.slice(first).some((row) => row.some(isBlank));
  const mask = leftOut(table);
  const bound = mask && `first,${refer(cellArea(place.area))},`;
  const test = mask ? `(t="")${mask}` : 't=""';
  const number = (slot.number ?? 1) > 1 ? ` ${slot.number}` : "";
  return {
    expression: hasGaps || mask ? `LET(t,${range},${bound}IF(${test},"",t))` : range,
    settings: {
      ...settingsOf(table, slot, range),
      ...(spare > 0 && { [`${PREFIXES[slot.of]}spare rows${number}`]: spare }),
      ...(spareColumns > 0 && { [`${PREFIXES[slot.of]}spare columns${number}`]: spareColumns }),
    },
    rows: area.rows + 1,
    columns: area.columns,
  };
}

/** Some columns of a whole table that runs down, with the first two for its labels. Excel on the web has HSTACK. */
export function columnsArgument(table: SheetTable<unknown>, slot: Slot, wanted: number[]): TableArgument {
  const { block } = table;
  const kept = [...new Set([0, 1, ...wanted])].sort((a, b) => a - b);
  const ranges = runsOf(kept).map(({ start, length }) =>
    refer({ ...block, column: block.column + start, columns: length }),
  );
  const roles = new Map(table.columns.map(({ column, role }) => [column, wanted.includes(column) ? role : undefined]));
  const columns = kept.map((own, column) => ({
    column,
    role: roles.get(own) ?? { kind: "unused" as const },
    certainty: "stated" as const,
  }));
  const names = kept.map((column) => table.table.names[column]);
  return {
    expression: ranges.length > 1 ? `HSTACK(${ranges.join(",")})` : ranges[0],
    settings: settingsOf(
      table,
      slot,
      ranges[0],
      formatRoles({ table: { ...table.table, names, derived: {} }, columns }),
    ),
    rows: block.rows,
    columns: kept.length,
  };
}
