import { CallSettings, type ChargeResult, charges, type ChargesResult, describeAnyCurve } from "../../analysis";
import type { XRange } from "../../analysis/charges";
import { chargeText } from "../../analysis/fit/charges";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { short } from "../../numerics/errors";
import { groupBy } from "../../tables/cells";
import { attempt, type Outcome } from "../state/outcome";
import type { TableData } from "../tables/table-data";

export interface ChargesInput {
  /** Each with the settings that Insert would write for it. */
  tables: { data: TableData; name: string; settings: Record<string, string | undefined> }[];
  q: number;
}

export type TableCharges = Outcome<ChargesResult> & { name: string };

/** What CHARGES gives for each table. */
export function chargesOfTables({ tables, q }: ChargesInput, workbook: WorkbookOptions): TableCharges[] {
  return tables.map(({ data, name, settings }) => {
    const pinned = data.settings(describeAnyCurve, { of: "curve" });
    const integrate = (more = {}): Outcome<ChargesResult> =>
      attempt(() => charges(data.input, q, new CallSettings({ ...pinned, ...settings, ...more }, { workbook })));
    const found = integrate();
    // The plot says why there is no envelope.
    return { name, ...(found.problem && settings.envelope ? integrate({ envelope: undefined }) : found) };
  });
}

export function rangeName([from, to]: XRange): string {
  return from === 0 && to === 1 ? "all x" : `x from ${short(from)} to ${short(to)}`;
}

export function envelopeText(envelope: [number, number]): string {
  return envelope.map((end) => end.toPrecision(3).replace("-", "−")).join(" to ");
}

/** A line for each range of x that the table's charges have. */
export function chargesCaption({ name, value }: TableCharges): string[] {
  const byRange = groupBy(value?.charges ?? [], ({ range }) => rangeName(range));
  const text = (charge: ChargeResult): string => {
    const envelope = charge.envelope ? ` (μR: ${envelopeText(charge.envelope)})` : "";
    // A charge is not broken over two lines.
    return `${charge.name} = ${chargeText(charge)}${envelope}`.replaceAll(" ", "\u00a0");
  };
  return [...byRange].map(([range, own]) => `${name}, ${range}: ${own.map(text).join(", ")}`);
}
