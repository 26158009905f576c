import { CommandType, ICommandService, IResourceManagerService, type IWorkbookData } from "@univerjs/presets";
import type { FormatCells } from "../storage/format";
import type { Engine } from "./engine";

/** The live data, to be serialised at once. Univer's save() would first copy every cell. */
export function snapshot({ injector, model }: Engine): IWorkbookData {
  const resources = injector.get(IResourceManagerService).getResources(model.getUnitId(), model.type);
  return { ...model.getSnapshot(), resources };
}

/** Mutations of the cell editor and of the formula engine. The results reach a sheet by a mutation of its own. */
const LEAVES_CELLS = /^(?:doc|formula)\./;

/** Keeps the JSON of each sheet's cells until a mutation may touch them, as that of a set runs to megabytes. */
export function cellFormatter({ injector, model }: Engine): FormatCells {
  let texts = new WeakMap<object, string>();
  injector.get(ICommandService).beforeCommandExecuted(({ id, type, params }) => {
    if (type !== CommandType.MUTATION || LEAVES_CELLS.test(id)) return;
    const { subUnitId = "" } = (params ?? {}) as { subUnitId?: string };
    const cells = model.getSnapshot().sheets[subUnitId]?.cellData;
    if (cells) texts.delete(cells);
    else texts = new WeakMap();
  });
  return (cells) => texts.get(cells) ?? texts.set(cells, JSON.stringify(cells)).get(cells)!;
}

/** Calls back at each change that should be kept: not at results, nor at the typing of an unfinished entry. */
export function onEdit({ injector, model }: Engine, listener: () => void): void {
  injector.get(ICommandService).onCommandExecuted(({ id, type }, options) => {
    if (type === CommandType.MUTATION && !options?.onlyLocal && !id.startsWith("doc.")) listener();
  });
  let shown = model.getActiveSheet();
  model.activeSheet$.subscribe((sheet) => {
    if (!sheet || sheet === shown) return;
    shown = sheet;
    listener();
  });
}
