import { createContext, useContext } from "react";
import type { Workbook } from "../../workbook";
import type { TableStore } from "../tables/store";
import type { KeptChoices } from "./kept-choices";

/** The workbook, and the two stores that stand between it and the views for as long as the pane lives. */
export const WorkbookContext = createContext<{ workbook: Workbook; choices: KeptChoices; tables: TableStore }>(null!);

export function useWorkbook(): Workbook {
  return useContext(WorkbookContext).workbook;
}
