import type { ReactElement } from "react";
import type { Source } from "../../analysis/curve";
import { groupBy } from "../../tables/cells";
import type { Curve } from "../../tables/description";
import { OptionsInForce } from "../options/options-in-force";
import { address } from "../../workbook/address";
import { cellOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import { Hints } from "../ui/layout";
import { Notice } from "../ui/notice";
import { optionsSummary } from "./names";

/** What the selected table's numbers rest on. */
export function TableOptions({ table, sources }: { table: SheetTable<Curve>; sources: Source[] }): ReactElement {
  const curve = table.content;
  if (curve?.notEvolved !== undefined) {
    const how = curve.scales ? "interpolated in its own grid, and not evolved" : "not evolved";
    return (
      <Notice intent="info">
        This table is {how}
        {curve.notEvolved && `: ${curve.notEvolved.replace(/\.$/, "")}`}.
      </Notice>
    );
  }
  if (!curve || sources.length === 0) return <OptionsInForce />;
  const distinct = [...groupBy(sources, ({ options, parts }) => optionsSummary(options, parts.length > 1))];
  const cell = curve.options && cellOf(table, curve.options);
  const origin = curve.options
    ? ` The table’s own${cell ? `, in ${address(cell)},` : ""} win over the workbook’s.`
    : "";
  const lines = distinct.map(([summary, alike], index) => {
    const whose = distinct.length > 1 ? ` of ${alike.map(({ name }) => name).join(", ")}` : "";
    return `Options${whose}: ${summary}.${index === distinct.length - 1 ? origin : ""}`;
  });
  return <Hints texts={lines} />;
}
