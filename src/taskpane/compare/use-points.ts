import { useMemo } from "react";
import type { ScaleUnit } from "../../tables/scales";
import { useScale } from "../scales/use-scale";
import { fullAddress } from "../sheet/address";
import { attempt, type Outcome } from "../state/outcome";
import { useCorrection } from "../state/use-correction";
import { detectTable, type TableChoices } from "../tables/detect";
import { scaleUnitOf } from "../../tables/headers";
import { statedScale } from "../tables/stated-scale";
import { headerOf, type Table } from "../tables/table";
import type { Block } from "../workbook";
import { errorSources } from "./error-columns";
import { guessPointColumns, type PointColumns } from "./point-columns";
import type { Measurements } from "./points";

export const MIN_POINTS = 1;

export interface PointsState {
  table: Table;
  columns: PointColumns;
  /** Undefined while neither the header nor the user has said whether a column holds Q or Q². */
  unit: ScaleUnit | undefined;
  /** What the header of the column of scales says. */
  headerUnit: ScaleUnit | undefined;
  /** The scale of all points, where no column lists it. */
  common: { text: string; source: string | undefined };
  /** Undefined while something is still to be chosen. */
  measurements: Measurements | undefined;
  correctLayout(choices: TableChoices): void;
  correctColumns(columns: Partial<PointColumns>): void;
  setUnit(unit: ScaleUnit): void;
  setCommon(text: string): void;
}

/** The measured points in a block: as they are found, or as the user has corrected them. */
export function usePoints(block: Block | undefined): Outcome<PointsState> | undefined {
  const place = block ? fullAddress(block) : "";
  const [layout, setLayout] = useCorrection<TableChoices>(place);
  const found = useMemo(() => block && attempt(() => detectTable(block, layout, MIN_POINTS)), [block, layout]);
  const table = found?.value;

  const [corrected, setCorrected] = useCorrection<Partial<PointColumns>>(`${place} ${table?.across} ${table?.x}`);
  const columns = useMemo(() => table && { ...guessPointColumns(table), ...corrected }, [table, corrected]);

  const scaleHeader = table && columns?.scale !== undefined ? headerOf(table, columns.scale) : undefined;
  const headerUnit = scaleUnitOf(scaleHeader ?? "");
  const [chosenUnit, setUnit] = useCorrection<ScaleUnit>(`${place} ${columns?.scale} ${scaleHeader}`);
  const unit = chosenUnit ?? (scaleHeader === undefined ? "GeV" : headerUnit);

  const stated = useMemo(
    () => table && statedScale(table, columns?.value === undefined ? [] : [columns.value]),
    [table, columns],
  );
  const [typed, setCommon] = useCorrection<string>(`${place} ${stated?.text}`);
  const common = { text: typed ?? stated?.text ?? "", source: typed === undefined ? stated?.source : undefined };
  const commonScale = useScale(common.text, unit ?? "GeV");

  const measurements = useMemo((): Measurements | undefined => {
    if (!table || columns?.value === undefined || columns.errors.length === 0 || !unit) return undefined;
    const scale = columns.scale === undefined ? commonScale : { column: columns.scale, unit };
    return scale && { table, scale, value: columns.value, errors: errorSources(table, columns.errors) };
  }, [table, columns, unit, commonScale]);

  if (!table || !columns) return found?.problem ? { problem: found.problem } : undefined;
  const correctLayout = (choices: TableChoices): void => {
    detectTable(table.block, choices, MIN_POINTS);
    setLayout(choices);
  };
  const correctColumns = (next: Partial<PointColumns>): void => setCorrected({ ...columns, ...next });
  return {
    value: {
      table,
      columns,
      unit,
      headerUnit,
      common,
      measurements,
      correctLayout,
      correctColumns,
      setUnit,
      setCommon,
    },
  };
}
