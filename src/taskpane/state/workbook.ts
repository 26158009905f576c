import { createContext, useContext } from "react";
import type { Workbook } from "../../workbook";

export const WorkbookContext = createContext<Workbook | undefined>(undefined);

export function useWorkbook(): Workbook {
  const workbook = useContext(WorkbookContext);
  if (!workbook) throw new Error("useWorkbook was called outside the pane.");
  return workbook;
}
