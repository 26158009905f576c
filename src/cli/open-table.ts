import type { FileTable } from "../files/table";
import { parseOptions } from "../formulas/options/parse";
import { resolveOptions } from "../formulas/options/resolve";
import { InputError } from "../numerics/errors";
import type { Layer } from "../numerics/settings";
import { note, type Note } from "../tables";
import { quote } from "../tables/cells";
import type { Cells, Curve } from "../tables/description";
import type { CurveFlags } from "./flags";

export function chooseTable(found: FileTable[], choice: string | undefined, flag = "--table"): FileTable {
  const tables = choice !== undefined && found.length === 1 ? (found[0].blocks?.() ?? found) : found;
  const table = choice === undefined && tables.length === 1 ? tables[0] : tables[Number(choice) - 1];
  if (table) return table;
  const list = tables.map((each, index) => `${index + 1} is ${each.title}`);
  const cause = choice === undefined ? `The input holds ${tables.length} tables` : `There is no table ${quote(choice)}`;
  throw new InputError(`${cause}: choose one with ${flag} (${list.join("; ")}).`);
}

export function withRemarks(table: FileTable): Cells & { notes: Note[] } {
  return { ...table, notes: table.remarks.map((text) => note("assumed", text)) };
}

/** A script cannot be asked whether --from is meant to overrule its table. */
export function refuseContradiction({ contradiction }: Curve, flags: CurveFlags): void {
  if (!contradiction || flags.columns !== undefined) return;
  throw new InputError(
    `${contradiction} Leave --from out, or choose the columns with --columns to overrule the table.`,
  );
}

/** --options and --method, as what they name. */
export function layerOf({ options, method }: CurveFlags): Layer {
  const layer = parseOptions(options);
  return method === undefined ? layer : { ...layer, method: resolveOptions(undefined, undefined, method).method };
}
