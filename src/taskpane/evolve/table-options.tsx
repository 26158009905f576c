import type { ReactElement } from "react";
import type { Source } from "../../analysis/curve";
import type { Curve } from "../../tables/description";
import { OptionsInForce } from "../options/options-in-force";
import { address } from "../../workbook/address";
import { cellOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { optionsSummary } from "./names";

/** What the selected table's numbers rest on. */
export function TableOptions({
  table,
  sources,
}: {
  table: SheetTable<Curve> | undefined;
  sources: Source[];
}): ReactElement {
  const curve = table?.content;
  if (curve?.notEvolved !== undefined) {
    const how = curve.scales ? "interpolated in its own grid, and not evolved" : "not evolved";
    return (
      <Notice intent="info">
        This table is {how}
        {curve.notEvolved && `: ${curve.notEvolved.replace(/\.$/, "")}`}.
      </Notice>
    );
  }
  if (!table || !curve || sources.length === 0) return <OptionsInForce />;
  const summaries = sources.map(({ options, parts }) => optionsSummary(options, parts.length > 1));
  const distinct = [...new Set(summaries)];
  const cell = curve.options && cellOf(table, curve.options);
  const origin = curve.options
    ? ` The table’s own${cell ? `, in ${address(cell)},` : ""} win over the workbook’s.`
    : "";
  return (
    <>
      {distinct.map((summary, index) => {
        const names = sources.filter((_, at) => summaries[at] === summary).map(({ name }) => name);
        return (
          <Hint key={summary}>
            Options{distinct.length > 1 && ` of ${names.join(", ")}`}: {summary}.
            {index === distinct.length - 1 && origin}
          </Hint>
        );
      })}
    </>
  );
}
