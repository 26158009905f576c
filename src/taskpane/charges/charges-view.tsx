import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { type PlaneResult, ROWS_LAYOUT } from "../../analysis/plane";
import { isTransversity } from "../../analysis/source";
import { InputError } from "../../numerics/errors";
import { type Describe, describePoints, type Points } from "../../tables";
import { AddCurve } from "../evolve/add-tables";
import { useChoices } from "../evolve/choices";
import { useFigureTables, useSelectedCurve } from "../evolve/figure-tables";
import { groupKeys } from "../evolve/names";
import { parseRange } from "../evolve/ranges";
import { typedScale } from "../scales/scale";
import { ScaleField } from "../scales/scale-field";
import { attempt } from "../state/outcome";
import { TablePicker } from "../tables/table-picker";
import { TableProblem, TableReading } from "../tables/table-reading";
import { useTables } from "../tables/use-tables";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Columns, Hint, Row, Section } from "../ui/layout";
import { Notices } from "../ui/notice";
import { RemoveButton } from "../ui/remove-button";
import { useCalculation } from "../worker/use-calculation";
import { ChargePlane } from "./charge-plane";
import { usePlaneChoices } from "./choices";
import { planeResults } from "./jobs";

const NONE: PlaneResult[] = [];
const MAX_TITLE = 200;

const describeCharges: Describe<Points> = (cells, corrections) => {
  const { value, problem } = attempt(() => describePoints(cells, corrections));
  if (value?.columns.some(({ role }) => role?.kind === "charge")) return value;
  throw new InputError(`${problem ?? `${cells.naming.table} holds no charges.`} Give it ${ROWS_LAYOUT}.`);
};

function Removable({ name, onRemove }: { name: string; onRemove(): void }): ReactElement {
  return (
    <Row>
      <Text style={{ flex: 1 }}>{name}</Text>
      <RemoveButton what={name} onClick={onRemove} />
    </Row>
  );
}

export function ChargesView(): ReactElement {
  const evolve = useChoices();
  const { choices, choose } = usePlaneChoices();
  const { table, isAdded } = useSelectedCurve(evolve.choices);
  const figure = useFigureTables(evolve.choices, table, groupKeys(table?.content?.groups ?? []));
  const rows = useTables(choices.rows, describeCharges);
  const scale = typedScale(choices.to, choices.unit, "Q")?.value;

  const curves = figure.curves.filter((curve) => isTransversity(curve.table.content!));
  const unsettled = figure.tracked.curves.flatMap(({ outcome, name }) =>
    outcome?.value && !outcome.value.content ? name : [],
  );
  const input = scale && {
    curves: curves.map(({ table: { data }, name }) => ({ data, name })),
    rows: rows.flatMap((each) => (each?.value?.content ? { data: each.value.data, name: each.value.name } : [])),
    q: scale.q,
  };
  const found = useCalculation(planeResults, figure.waiting || rows.includes(undefined) ? undefined : input);
  const range = (text: string): [number, number] | undefined => attempt(() => parseRange(text)).value;
  const field = (name: "title" | "uRange" | "dRange", label: string, placeholder: string): ReactElement => (
    <CommitField
      label={label}
      value={choices[name]}
      placeholder={placeholder}
      onCommit={(text) => {
        if (name !== "title") parseRange(text);
        choose({ [name]: text.trim().slice(0, MAX_TITLE) });
      }}
    />
  );

  return (
    <Section>
      <AddCurve {...evolve} />
      <Columns>
        <ScaleField
          label="At"
          symbol="Q"
          unit={choices.unit}
          value={choices.to}
          onChange={(to) => choose({ to })}
          onUnit={(unit) => choose({ unit })}
        />
      </Columns>
      {found.status}
      {scale && (
        <ChargePlane
          results={found.value?.results ?? NONE}
          // The published values wait for the others, so that no figure holds two scales.
          scale={{ ...scale, q: found.input?.q ?? scale.q }}
          busy={found.waiting || !found.input}
          title={choices.title}
          uRange={range(choices.uRange)}
          dRange={range(choices.dRange)}
        >
          <Notices intent="error" texts={[found.problem ?? [], found.value?.problems ?? []].flat()} />
          {curves.length === 0 && <Hint>Each curve of the Evolve tab’s figure is drawn here too.</Hint>}
          {table?.content && !isAdded && <Hint>{table.name} is drawn while it is the selected table.</Hint>}
          {unsettled.length > 0 && (
            <Hint>Not drawn until the Evolve tab’s questions are answered: {unsettled.join(", ")}.</Hint>
          )}
          {evolve.choices.curves.map((curve, index) => (
            <div key={curve.id}>
              <Removable
                name={figure.tracked.curves[index].name}
                onRemove={() => evolve.choose({ curves: evolve.choices.curves.filter((other) => other !== curve) })}
              />
              <TableProblem outcome={figure.tracked.curves[index].outcome} />
            </div>
          ))}
          {choices.rows.map((id, index) => (
            <div key={id}>
              <Removable
                name={rows[index]?.value?.name ?? "A table of charges"}
                onRemove={() => choose({ rows: choices.rows.filter((other) => other !== id) })}
              />
              {rows[index]?.value && <TableReading table={rows[index].value} kind="points" folded />}
              <TableProblem outcome={rows[index]} />
            </div>
          ))}
          <TablePicker
            what="your charges"
            label="Add your charges"
            describe={describeCharges}
            onChoose={({ id }) => choose({ rows: [...new Set([...choices.rows, id])] })}
          />
          {choices.rows.length === 0 && <Hint>Your table has {ROWS_LAYOUT}.</Hint>}
        </ChargePlane>
      )}
      <Fold title="Ranges and title">
        <Columns>
          {field("uRange", "Range of δu", "0.6 to 0.9")}
          {field("dRange", "Range of δd", "−0.3 to −0.1")}
          {field("title", "Title", "Tensor charges")}
        </Columns>
      </Fold>
    </Section>
  );
}
