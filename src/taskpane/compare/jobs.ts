import { CallSettings, compare, type Comparison, type NamedSettings } from "../../analysis";
import type { MeasurementInput } from "../../analysis/measurement/open";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import type { TableData } from "../tables/table-data";

export interface MeasurementData {
  points: { table: TableData; matrix?: TableData }[];
  unpolarised?: TableData;
  fragmentation?: TableData;
}

export interface CompareJob extends MeasurementData {
  curve?: TableData;
  settings: NamedSettings;
}

/** What the tab calls the settings that a message can ask for. */
const CONTROLS: Record<string, string> = {
  flavour: "“Compare with”",
  columns: "“Compare with”",
  rows: "the lists of rows",
  proposal: "the tick “Proposal”",
  "point roles": "the roles of its columns",
};

export function paneSettings(settings: NamedSettings, workbook: WorkbookOptions): CallSettings {
  return new CallSettings(settings, { workbook, spell: (name) => CONTROLS[name] ?? `“${name}”` });
}

export function measurementInput({ points, unpolarised, fragmentation }: MeasurementData): MeasurementInput {
  return {
    points: points.flatMap(({ table, matrix }) => [table.input, ...(matrix ? [{ matrix: matrix.input }] : [])]),
    unpolarised: unpolarised?.input,
    fragmentation: fragmentation?.input,
  };
}

export function comparePoints(job: CompareJob, workbook: WorkbookOptions): Comparison {
  return compare({ ...measurementInput(job), curve: job.curve?.input }, paneSettings(job.settings, workbook));
}
