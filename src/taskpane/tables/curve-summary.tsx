import { memo, type ReactElement } from "react";
import { DEFAULT_SETTINGS } from "../../numerics/settings";
import { InputError } from "../../numerics/errors";
import { valueTitle } from "../options/describe";
import { fullAddress } from "../sheet/address";
import { useOptions } from "../state/options";
import { CommitField } from "../ui/commit-field";
import { Columns } from "../ui/layout";
import { Notice } from "../ui/notice";
import { formatColumns, parseColumns } from "./column-list";
import { curveWarnings, describeHeader, describeUnused, listColumns } from "./describe";
import { Finding } from "./finding";
import { LayoutFields } from "./layout-fields";
import { columnWord } from "./table";
import type { Curve, CurveChoices } from "./use-curve";

export interface CurveSummaryProps {
  curve: Curve;
  onCorrect(choices: CurveChoices): void;
}

/** Says what was found in a curve's table, and lets the user correct it. Memoised: it scans the table. */
export const CurveSummary = memo(function CurveSummary({ curve, onCorrect }: CurveSummaryProps): ReactElement {
  const options = useOptions().options ?? DEFAULT_SETTINGS;
  const { table, columns } = curve;
  const setColumns = (text: string): void => {
    const chosen = parseColumns(table, text);
    if (chosen.includes(table.x)) throw new InputError(`Leave out ${listColumns(table, [table.x])}, which is x.`);
    onCorrect({ across: table.across, x: table.x, columns: chosen });
  };
  const roles = `x in ${listColumns(table, [table.x])}; ${valueTitle(options)} in ${listColumns(table, columns)}`;

  return (
    <>
      <Finding table={table} found={`${roles}. ${describeHeader(table)}${describeUnused(table, columns)}`}>
        <Columns key={fullAddress(table.block)}>
          <LayoutFields table={table} onCorrect={onCorrect} />
          <CommitField
            label={`Value ${columnWord(table)}s`}
            hint={`Such as ${table.across ? "2, 4:6" : "B, D:F"}`}
            value={formatColumns(table, columns)}
            onCommit={setColumns}
          />
        </Columns>
      </Finding>
      {curveWarnings(curve, options.tail).map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
    </>
  );
});
