import { type Charges, type Integrand, integrandsOf, integrateAll, type XRange } from "../../analysis/charges";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import type { Curve } from "../../tables/description";
import { attempt, type Outcome } from "../state/outcome";
import type { SheetTable } from "../tables/sheet-table";
import { hasScale, type ShownCurve } from "./shown";

/** Past this many groups, only those in the plot get a charge. */
const MAX_GROUPS = 12;

export interface TableIntegrands {
  table: SheetTable<Curve>;
  name: string;
  integrands: Outcome<Integrand[]>;
}

export interface TableCharges {
  table: SheetTable<Curve>;
  name: string;
  range: XRange | undefined;
  charges: Outcome<Charges>;
}

/** δu − δd needs both flavours, so a table gives all its charges whichever of its curves are drawn. */
export function integrandsIn(curves: ShownCurve[], workbook: WorkbookOptions): TableIntegrands[] {
  return curves
    .filter(({ sources }) => sources.length > 0)
    .map(({ table, name, sources }) => {
      const curve = table.content!;
      const groups = curve.groups.length > MAX_GROUPS ? sources.map(({ group }) => group) : curve.groups;
      const scaled = groups.filter((group) => hasScale(curve, group));
      return { table, name, integrands: attempt(() => integrandsOf(table, { workbook }, scaled)) };
    });
}

export function chargesIn(
  tables: TableIntegrands[],
  q: number,
  range: XRange | undefined,
  envelope: boolean,
): TableCharges[] {
  return tables.map(({ table, name, integrands }) => {
    if (!integrands.value) return { table, name, range, charges: integrands };
    const integrate = (withEnvelope: boolean): Outcome<Charges> =>
      attempt(() => integrateAll(integrands.value, { q, range, envelope: withEnvelope }));
    // The plot says why there is no envelope.
    const charges = integrate(envelope);
    return { table, name, range, charges: charges.problem && envelope ? integrate(false) : charges };
  });
}
