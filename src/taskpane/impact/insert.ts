// The sheet of an impact: CHARGES before and after, any ASYMMETRY, and last the wide table of IMPACT.
import type { MeasurementFormulas } from "../compare/insert";
import type { Settings } from "../compare/measurement";
import { chargesResult, GENERAL, pointArguments } from "../fit/insert";
import { call } from "../sheet/formula";
import type { Result, ResultPage } from "../sheet/result-page";
import type { TableArgument } from "../sheet/table-argument";
import type { Impacted } from "./jobs";

/** `settings` are those that the measurement does not give. */
export function impactPage(
  curve: TableArgument,
  formulas: MeasurementFormulas,
  settings: Settings,
  { charges, size, q }: Impacted,
): ResultPage {
  const both = [
    { ...chargesResult("Charges before", charges.length, (refer) => refer.table(curve)), tables: [curve] },
    chargesResult("Charges after", charges.length, (refer) => refer.result(2 + formulas.results.length)),
  ];
  const derived = charges.length > 0 ? both : [];
  const impact: Result = {
    title: "Impact",
    settings: { ...formulas.settings, ...settings, Q: undefined },
    tables: [curve, ...formulas.tables],
    expression: (refer) => call("IMPACT", refer.table(curve), ...pointArguments(formulas, refer, derived.length)),
    labels: size.labels,
    rows: size.rows,
    numberFormats: Array<string>(size.columns).fill(GENERAL),
  };
  return { name: "Impact", inputs: { Q: `${q} GeV` }, results: [...derived, ...formulas.results, impact] };
}
