import { impact, type ImpactResult } from "../../analysis";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { type CompareJob, measurementInput, paneSettings } from "../compare/jobs";

export interface Impacted extends Omit<ImpactResult, "curve"> {
  /** Of the table that IMPACT gives, which is too large to send back. */
  size: { labels: number; rows: number; columns: number };
}

export function profilePoints(job: CompareJob, workbook: WorkbookOptions): Impacted {
  const input = { ...measurementInput(job), curve: job.curve!.input };
  const { curve, ...result } = impact(input, paneSettings(job.settings, workbook));
  const { labels, columns } = curve;
  return {
    ...result,
    size: { labels: Object.keys(labels).length + 1, rows: columns[0][1].length, columns: columns.length },
  };
}
