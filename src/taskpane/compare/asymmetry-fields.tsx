import type { ReactElement } from "react";
import { type Asked, MEANINGS } from "../../analysis/dihadron/words";
import { InputError } from "../../numerics/errors";
import { describeCurve, describeGrid } from "../../tables";
import { quote } from "../../tables/cells";
import { parseNumber } from "../../tables/numbers";
import { TablePicker } from "../tables/table-picker";
import { TableReading } from "../tables/table-reading";
import { ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { answerTo, type Measurement } from "./measurement";

const MAX_QUESTIONS = 40;
const QUESTIONS: Record<Asked, string> = { target: "Target", convention: "Sign convention" };
const LABELS: Record<string, string> = {
  p: "proton",
  n: "neutron",
  d: "deuteron",
  "3He": "helium-3",
  COMPASS: "COMPASS: + ratio",
  HERMES: "HERMES: −(1−y)/(1−y+y²/2) × ratio",
};

/** What a dihadron asymmetry needs besides its points. */
export function AsymmetryFields({ measurement }: { measurement: Measurement }): ReactElement {
  const { choices, choose, unpolarised, fragmentation, form, points, questions } = measurement;
  const hasColumns = points.some(({ table }) => table?.content.fragmentation.H1u !== undefined);
  const forms = [
    { value: "grid", label: "a grid in z, Mh and Q" },
    { value: "columns", label: "columns beside the points", disabled: !hasColumns },
    { value: "ratio", label: "one ratio H1/D1" },
  ];
  const setRatio = (ratio: string): void => {
    if (parseNumber(ratio) === undefined) throw new InputError("Give a number, with its sign.");
    choose({ ratio });
  };
  const needsCare = [unpolarised, fragmentation].some((grid) => grid && !grid.value?.content);
  return (
    <>
      {questions.slice(0, MAX_QUESTIONS).map(({ asked, word }) => (
        <ChoiceField
          key={`${asked} ${word}`}
          label={QUESTIONS[asked] + (word && ` of ${quote(word)}`)}
          value={answerTo(choices, { asked, word })}
          choices={[
            { value: "", label: "choose…", disabled: true },
            ...MEANINGS[asked].map((value) => ({ value, label: LABELS[value] ?? value })),
          ]}
          onChoose={(meaning) =>
            choose({
              answers: { ...choices.answers, [asked]: { ...choices.answers[asked], [word.toLowerCase()]: meaning } },
            })
          }
        />
      ))}
      <Fold title="Unpolarised and fragmentation functions" open={needsCare || undefined}>
        <TablePicker
          what="the unpolarised grid"
          describe={describeCurve}
          published={({ kind }) => kind === "f1"}
          chosen={unpolarised}
          onChoose={({ id }) => choose({ unpolarised: id })}
        />
        {unpolarised?.value && <TableReading table={unpolarised.value} kind="curve" folded withoutNotes />}
        <ChoiceField
          label="Fragmentation functions"
          value={form}
          choices={forms}
          onChoose={(value) => choose({ fragmentation: value as typeof form })}
        />
        {form === "grid" && (
          <TablePicker
            what="the fragmentation grid"
            describe={describeGrid}
            published={({ kind }) => kind === "fragmentation"}
            chosen={fragmentation}
            onChoose={({ id }) => choose({ fragmentationGrid: id })}
          />
        )}
        {fragmentation?.value && <TableReading table={fragmentation.value} kind="grid" folded withoutNotes />}
        {form === "ratio" && (
          <CommitField
            label="H1/D1"
            hint="Of the u quark. With JAM’s sign it is negative."
            value={choices.ratio}
            onCommit={setRatio}
          />
        )}
      </Fold>
    </>
  );
}
