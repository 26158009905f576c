import type { ReactElement } from "react";
import { ScaleField, UnitChoice } from "../scales/scale-field";
import { fullAddress } from "../sheet/address";
import { formatColumns, parseColumns } from "../tables/column-list";
import { describeUnused, listColumns } from "../tables/describe";
import { Finding } from "../tables/finding";
import { columnChoices, LayoutFields } from "../tables/layout-fields";
import { columnLabel, columnWord } from "../tables/table";
import { ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { Columns, Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { errorSources } from "./error-columns";
import type { PointsState } from "./use-points";

function describeColumns({ table, columns: { scale, value, errors } }: PointsState): string {
  const parts = Object.entries<(number | undefined)[]>({
    x: [table.x],
    scale: [scale],
    value: [value],
    errors,
  }).flatMap(([role, listed]) => {
    const found = listed.filter((column) => column !== undefined);
    return found.length > 0 ? [`${role} in ${listColumns(table, found)}`] : [];
  });
  const used = [scale, value, ...errors].filter((column) => column !== undefined);
  return `${parts.join("; ")}.${describeUnused(table, used)}`;
}

function describeErrors({ table, columns }: PointsState): string {
  const sources = errorSources(table, columns.errors);
  const pairs = sources.filter((sides) => sides.length === 2);
  const names = pairs.map((sides) => sides.map((side) => columnLabel(table, side)).join(" and "));
  return [
    ...names.map((pair) => `${pair} are the two sides of one error: the mean of their sizes counts once.`),
    ...(sources.length > 1 ? [`The ${sources.length} errors add in quadrature.`] : []),
  ].join(" ");
}

function ScaleOfPoints({ points }: { points: PointsState }): ReactElement {
  const { table, columns, unit, headerUnit, common, setUnit, setCommon } = points;
  const choice = <UnitChoice label="The points’ scales are" unit={unit} onChange={setUnit} />;
  if (columns.scale === undefined) {
    const { text, source } = common;
    return (
      <>
        {choice}
        <Columns>
          <ScaleField label="All points at" symbol="Q" unit={unit!} value={text} source={source} onChange={setCommon} />
        </Columns>
      </>
    );
  }
  const where = listColumns(table, [columns.scale]);
  const reading = `Reading ${where} as ${unit === "GeV" ? "Q in GeV" : "Q² in GeV²"}`;
  return (
    <div>
      {choice}
      {!unit && <Notice intent="warning">Say whether {where} holds Q or Q²: its header does not.</Notice>}
      {unit && unit === headerUnit && <Hint>{reading}, as its header says.</Hint>}
      {unit && !headerUnit && <Hint>{reading}.</Hint>}
      {headerUnit && unit !== headerUnit && <Notice intent="warning">{reading}, against its header.</Notice>}
    </div>
  );
}

/** Says what was found in a table of measured points, and lets the user correct it. */
export function PointsSummary({ points }: { points: PointsState }): ReactElement {
  const { table, columns, correctLayout, correctColumns } = points;
  const word = columnWord(table);
  const optional = (role: "scale" | "value", label: string, none: string): ReactElement => (
    <ChoiceField
      label={`${label} ${word}`}
      value={String(columns[role] ?? "")}
      choices={[{ value: "", label: none }, ...columnChoices(table)]}
      onChoose={(column) => correctColumns({ [role]: column === "" ? undefined : Number(column) })}
    />
  );
  const missing = columns.value === undefined ? "values" : columns.errors.length === 0 && "errors";

  return (
    <>
      <Finding table={table} found={`${describeColumns(points)} ${describeErrors(points)}`}>
        <Columns key={fullAddress(table.block)}>
          <LayoutFields table={table} onCorrect={correctLayout} />
          {optional("scale", "Scale", "one for all")}
          {optional("value", "Value", "none")}
          <CommitField
            label={`Error ${word}s`}
            hint={`Such as ${table.across ? "4, 6:7" : "D, F:G"}`}
            value={formatColumns(table, columns.errors)}
            onCommit={(text) => correctColumns({ errors: parseColumns(table, text) })}
          />
        </Columns>
      </Finding>
      {missing && (
        <Notice intent="warning">
          No {missing} were found: select them too, or name them under “Change {word}s”.
        </Notice>
      )}
      <ScaleOfPoints points={points} />
    </>
  );
}
