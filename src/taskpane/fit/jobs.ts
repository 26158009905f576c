import { curve, fit, type FitInput, type FitResult, fitTable, type NamedSettings } from "../../analysis";
import type { CurveResult } from "../../analysis/verbs/curve";
import { numberedCells } from "../../files/numbered";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { type MeasurementData, measurementInput, paneSettings } from "../compare/jobs";
import type { TableData } from "../tables/table-data";

export interface FitJob extends MeasurementData {
  shape: TableData;
  /** For a legend. */
  name: string;
  settings: NamedSettings;
}

export interface Fitted extends Omit<FitResult, "replicas"> {
  name: string;
  /** At the scale of the charges. */
  curve: CurveResult;
  /** Of the table that FIT gives. */
  size: { labels: number; rows: number; columns: number };
}

export function fitInput(job: FitJob): FitInput {
  const { cells } = job.shape;
  // A usual shape is on no sheet, so a message cannot name it by its range.
  return { ...measurementInput(job), shape: { ...cells, naming: { ...cells.naming, table: "the shape" } } };
}

export function fitPoints(job: FitJob, workbook: WorkbookOptions): Fitted {
  const { replicas, ...result } = fit(fitInput(job), paneSettings(job.settings, workbook));
  const table = fitTable({ ...result, replicas });
  const labels = table.findIndex(([label]) => label === "notes") + 1;
  return {
    ...result,
    name: job.name,
    curve: curve(numberedCells("the fitted shape", table), result.q, undefined, paneSettings({}, workbook)),
    size: { labels, rows: table.length - labels - 1, columns: table[labels].length },
  };
}
