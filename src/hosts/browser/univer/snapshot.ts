import { CommandType, ICommandService, IResourceManagerService, type IWorkbookData } from "@univerjs/presets";
import type { Engine } from "./engine";

/** The live data, to be serialised at once. Univer's save() would first copy every cell. */
export function snapshot({ injector, model }: Engine): IWorkbookData {
  const resources = injector.get(IResourceManagerService).getResources(model.getUnitId(), model.type);
  return { ...model.getSnapshot(), resources };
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
