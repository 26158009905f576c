import { UniverFindReplacePlugin, UniverSheetsFindReplacePlugin } from "@univerjs/preset-sheets-find-replace";
import findWords from "@univerjs/preset-sheets-find-replace/locales/en-US";
import "@univerjs/preset-sheets-find-replace/lib/index.css";
import {
  type ISortRangeCommandParams,
  SortRangeCommand,
  UniverSheetsSortPlugin,
  UniverSheetsSortUIPlugin,
} from "@univerjs/preset-sheets-sort";
import sortWords from "@univerjs/preset-sheets-sort/locales/en-US";
import "@univerjs/preset-sheets-sort/lib/index.css";
import { ICommandService, LocaleService, LocaleType, type Univer } from "@univerjs/presets";
import type { Cell } from "../../../tables/cells";
import { readValues } from "./cells";
import type { Engine } from "./engine";

/** Titles, labels and the header stay above the rows of numbers. Univer would sort them in. */
function leaveHeaderAbove(engine: Engine, sort: ISortRangeCommandParams): void {
  const { range, orderRules, subUnitId } = sort;
  const rows = readValues(engine, engine.model.getSheetBySheetId(subUnitId)!, range);
  const key = orderRules[0].colIndex - range.startColumn;
  const counts = rows.map((row) => row.filter((cell) => typeof cell === "number").length);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  // A label such as "Q0" may have a number beside it, but then has fewer than a row of the table.
  const isBody = (row: Cell[], at: number): boolean =>
    counts[at] === most ||
    (typeof row[key] === "number" && (2 * counts[at] > most || !row.some((cell) => typeof cell === "string")));
  const first = rows.findIndex(isBody);
  if (first > 0) Object.assign(sort, { range: { ...range, startRow: range.startRow + first }, hasTitle: false });
}

export function register(engine: Engine, univer: Univer): void {
  engine.injector.get(LocaleService).load({ [LocaleType.EN_US]: { ...sortWords, ...findWords } });
  engine.injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id === SortRangeCommand.id) leaveHeaderAbove(engine, params as ISortRangeCommandParams);
  });
  univer.registerPlugins([
    [UniverSheetsSortPlugin],
    [UniverSheetsSortUIPlugin],
    [UniverFindReplacePlugin],
    [UniverSheetsFindReplacePlugin],
  ]);
}
