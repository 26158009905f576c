// The tables of a comparison, and what has to be said about each.
import type { ReactElement } from "react";
import { type Asked, CONVENTIONS, meaningOf } from "../../analysis/comparison/asymmetry";
import { type DescribedPoints, pointRows, predictionsOf, wordsOf } from "../../analysis/comparison/points";
import { groupName } from "../../analysis/source";
import { InputError } from "../../numerics/errors";
import { columnLabel, columnsOf, describeCurve, describeGrid, describePoints } from "../../tables";
import { quote } from "../../tables/cells";
import { parseNumber } from "../../tables/numbers";
import { attempt } from "../state/outcome";
import { TableReading } from "../tables/table-reading";
import { type Choice, ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { Columns, Section } from "../ui/layout";
import { type Abscissa, type Choose, type Kept, OF_THE_POINTS } from "./choices";
import { Pick } from "./pick";
import { TableScale } from "./table-scale";
import { groupKeys, type Inputs, predictionKeys, selectorKeys } from "./use-inputs";

export interface SectionProps {
  kept: Kept;
  inputs: Inputs;
  choose: Choose;
}

const UNCHOSEN: Choice = { value: "", label: "choose…", disabled: true };
/** More different words than this name the points, and do not sort them. */
const MAX_WORDS = 40;
const ABSCISSAE = new Map<string, Abscissa>([
  ["x", "x"],
  ["z", "z"],
  ["m", "mh"],
  ["mh", "mh"],
]);

export function CurveSection({ inputs: { curve, group, kind }, choose }: SectionProps): ReactElement {
  const table = curve?.value;
  const content = table?.content;
  const keys = content ? groupKeys(content) : [];
  return (
    <Section title={kind === "asymmetry" ? "Curve: the transversity" : "Curve"}>
      <Pick
        what="the curve"
        help="Click in a table of x and a distribution, or of x and its replicas."
        describe={describeCurve}
        held={curve}
        onTake={({ id, table: { content: taken }, column }) => {
          const clicked = taken?.groups.findIndex((each) => column !== each.x && columnsOf(each).includes(column!));
          choose({ curve: id, group: (taken && groupKeys(taken)[clicked!]) ?? "" });
        }}
      />
      {table && <TableReading table={table} kind="curve" folded withoutNotes />}
      {table && content && kind === "curve" && keys.length > 1 && (
        <ChoiceField
          label="Compare with"
          value={group ? keys[content.groups.indexOf(group)] : ""}
          choices={[
            UNCHOSEN,
            ...content.groups.map((each, index) => ({ value: keys[index], label: groupName(table.table, each) })),
          ]}
          onChoose={(key) => choose({ group: key })}
        />
      )}
      {table && content && !content.scales && (
        <TableScale
          key={table.id}
          table={table}
          scale={(group ?? content.groups[0]).scale}
          label="Given at"
          symbol="Q₀"
          owner="The curve’s"
        />
      )}
    </Section>
  );
}

function RowChoices({
  measured,
  kept,
  choose,
}: Omit<SectionProps, "inputs"> & { measured: DescribedPoints }): ReactElement {
  const { table, content } = measured;
  const rows = attempt(() => pointRows(measured)).value ?? [];
  const fields = selectorKeys(measured).map((key, index) => {
    const column = content.selectors[index];
    const chosen = Object.hasOwn(kept.rows, key) ? [kept.rows[key]] : [];
    const words = [...new Set([...wordsOf(table, rows, column), ...chosen])];
    if (chosen.length === 0 && (words.length < 2 || words.length > MAX_WORDS)) return null;
    const others = Object.fromEntries(Object.entries(kept.rows).filter(([other]) => other !== key));
    const keep = (word: string): void =>
      choose({ rows: { ...others, [key]: word }, against: ABSCISSAE.get(word.toLowerCase()) ?? kept.against });
    return (
      <ChoiceField
        key={key}
        label={table.names[column] || columnLabel(table, column)}
        value={chosen.length > 0 ? `=${chosen[0]}` : ""}
        choices={[
          { value: "", label: "all" },
          ...words.map((word) => ({ value: `=${word}`, label: word || "(empty)" })),
        ]}
        onChoose={(value) => (value ? keep(value.slice(1)) : choose({ rows: others }))}
      />
    );
  });
  return <>{fields.some(Boolean) && <Columns>{fields}</Columns>}</>;
}

export function PointsSection({ kept, inputs: { points, measured, kind }, choose }: SectionProps): ReactElement {
  const table = points?.value;
  const scale = measured?.content.scale;
  const predictions = measured ? predictionsOf(measured) : [];
  const keys = measured ? predictionKeys(measured) : [];
  const kinds = [
    { value: "curve", label: "the curve itself" },
    { value: "asymmetry", label: "the dihadron asymmetry" },
    { value: "columns", label: "my prediction beside them", disabled: predictions.length === 0 },
  ];
  return (
    <Section title="Measured points">
      <Pick
        what="the points"
        help="Click in a table of x, Q or Q², the value or an asymmetry, and its errors."
        describe={describePoints}
        held={points}
        onTake={({ id }) => id !== kept.points && choose({ ...OF_THE_POINTS, points: id })}
      />
      {table && <TableReading table={table} kind="points" withoutNotes />}
      {table && measured && (
        <>
          {kind !== "columns" && !(scale && "column" in scale) && (
            <TableScale key={table.id} table={table} scale={scale} label="All at" symbol="Q" owner="The points’" />
          )}
          <ChoiceField
            label="Set them against"
            value={kind}
            choices={kinds}
            onChoose={(value) => choose({ kind: value as Kept["kind"] })}
          />
          {kind === "columns" && predictions.length > 1 && (
            <ChoiceField
              label="Prediction"
              value={keys.includes(kept.prediction) ? kept.prediction : keys[0]}
              choices={predictions.map(({ name, columns }, index) => ({
                value: keys[index],
                label: name || columnLabel(table.table, columns[0]),
              }))}
              onChoose={(prediction) => choose({ prediction })}
            />
          )}
          <RowChoices measured={measured} kept={kept} choose={choose} />
        </>
      )}
    </Section>
  );
}

const MEANINGS: Record<Asked, Choice[]> = {
  target: [
    { value: "p", label: "proton" },
    { value: "n", label: "neutron" },
    { value: "d", label: "deuteron" },
  ],
  convention: CONVENTIONS.map((value) => ({
    value,
    label: value === "COMPASS" ? "COMPASS: + ratio" : "HERMES: −(1−y)/(1−y+y²/2) × ratio",
  })),
};
const QUESTIONS = { target: "Target", convention: "Sign convention" };

export function AsymmetrySection({ kept, inputs, choose }: SectionProps): ReactElement {
  const { unpolarised, grid, fragmentation, measured, questions } = inputs;
  const { answers } = kept;
  const forms = [
    { value: "grid", label: "a grid in z, Mh and Q" },
    {
      value: "columns",
      label: "columns beside the points",
      disabled: measured?.content.fragmentation.H1u === undefined,
    },
    { value: "ratio", label: "one ratio H1/D1" },
  ];
  const setRatio = (ratio: string): void => {
    if (parseNumber(ratio) === undefined) throw new InputError("Give a number, with its sign.");
    choose({ ratio });
  };
  return (
    <Section title="Dihadron asymmetry, at leading order">
      <Pick
        what="the unpolarised grid"
        help="Click in a grid of the proton’s f1 in x and Q. The Files tab imports one from a set, as a whole grid."
        describe={describeCurve}
        held={unpolarised}
        onTake={({ id }) => choose({ unpolarised: id })}
      />
      {unpolarised?.value && <TableReading table={unpolarised.value} kind="curve" folded withoutNotes />}
      <ChoiceField
        label="Fragmentation functions"
        value={fragmentation}
        choices={forms}
        onChoose={(value) => choose({ fragmentation: value as Kept["fragmentation"] })}
      />
      {fragmentation === "grid" && (
        <>
          <Pick
            what="the fragmentation grid"
            help="Click in a table of z, Mh, Q, H1u, D1u and any D1s and D1c."
            describe={describeGrid}
            held={grid}
            onTake={({ id }) => choose({ fragmentationGrid: id })}
          />
          {grid?.value && <TableReading table={grid.value} kind="grid" folded withoutNotes />}
        </>
      )}
      {fragmentation === "ratio" && (
        <CommitField
          label="H1/D1"
          hint="Of the u quark. With JAM’s sign it is negative."
          value={kept.ratio}
          onCommit={setRatio}
        />
      )}
      {questions.slice(0, MAX_WORDS).map(({ asked, word }) => (
        <ChoiceField
          key={`${asked} ${word}`}
          label={QUESTIONS[asked] + (word && ` of ${quote(word)}`)}
          value={meaningOf(asked, word, answers) ?? ""}
          choices={[UNCHOSEN, ...MEANINGS[asked]]}
          onChoose={(meaning) =>
            choose({ answers: { ...answers, [asked]: { ...answers[asked], [word.toLowerCase()]: meaning } } })
          }
        />
      ))}
    </Section>
  );
}
