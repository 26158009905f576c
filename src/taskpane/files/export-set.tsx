import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import type { Ensemble } from "../../files/export/members";
import { packSet } from "../../files/export/set";
import { resolveOptions } from "../../formulas/options/resolve";
import { readScale } from "../../tables/scales";
import { useFollowedBlock } from "../evolve/use-followed-block";
import { OptionsInForce } from "../options/options-in-force";
import { ScaleField } from "../scales/scale-field";
import { fullAddress } from "../sheet/address";
import { useOptions } from "../state/options";
import { useCorrection } from "../state/use-correction";
import { CurveSummary } from "../tables/curve-summary";
import { columnLabel, headerOf, marginName } from "../tables/table";
import { type Curve, type CurveState, useCurve } from "../tables/use-curve";
import { valueColumns } from "../tables/value-columns";
import { ChoiceField } from "../ui/choice-field";
import { download } from "../ui/download";
import { Columns, Hint, Row, Section } from "../ui/layout";
import { typeset } from "./flavour-choice";
import { familiesOf, type Family, readColumns, SET_FLAVOURS } from "./set-columns";
import { useJob } from "./use-job";

const FLAVOUR_CHOICES = [
  { value: "", label: "Left out" },
  ...SET_FLAVOURS.map((name) => ({ value: name, label: typeset(name) })),
];
const ENSEMBLES: { value: Ensemble; label: string }[] = [
  { value: "mean", label: "Replicas; add their mean as member 0" },
  { value: "replicas", label: "The central member, then replicas" },
  { value: "hessian", label: "The central member, then Hessian pairs" },
];
/** More lists than this would bury the form. "Change columns" chooses among the rest. */
const MAX_FAMILIES = 24;

function familyLabel({ table }: Curve, { columns }: Family): string {
  const last = columns.length > 1 ? ` to ${marginName(table, columns.at(-1)!)}` : "";
  return `Flavour of ${last ? marginName(table, columns[0]) : columnLabel(table, columns[0])}${last}`;
}

function SetForm({ curve, state }: { curve: Curve; state: CurveState }): ReactElement {
  const { workbookOptions } = useOptions();
  const job = useJob();
  const { table, columns } = curve;
  const subject = `${fullAddress(table.block)} ${columns.map((column) => column + headerOf(table, column))}`;
  const guessed = useMemo(() => familiesOf(table, columns), [table, columns]);
  const [families = guessed, setFamilies] = useCorrection<Family[]>(subject);
  const hasCentral = /member\W*0+$|central|mean/i.test(headerOf(table, columns[0]));
  const [ensemble = hasCentral ? "replicas" : "mean", setEnsemble] = useCorrection<Ensemble>(subject);
  const [lowest = state.start, setLowest] = useCorrection<string>(state.start);
  const [highest, setHighest] = useState("1000");
  const [name, setName] = useState("Transversity");
  const flavours = families.flatMap(({ flavour, columns: own }) => (flavour ? own.map(() => flavour) : []));

  const save = (): void =>
    job.run("Evolving and packing", async (progress) => {
      const scales = {
        q0: readScale(state.start, "The table’s Q₀"),
        qMin: readScale(lowest, "The lowest Q"),
        qMax: readScale(highest, "The highest Q"),
      };
      const options = resolveOptions(undefined, workbookOptions);
      const request = { name: name.trim(), ensemble, options, ...scales, ...readColumns(table, families) };
      download(`${request.name}.tar.gz`, await packSet(request, progress));
      return `Saved ${request.name}.tar.gz. Unpack it in a folder on LHAPDF_DATA_PATH.`;
    });

  return (
    <>
      <CurveSummary curve={curve} onCorrect={state.correct} />
      <Columns>
        {families.slice(0, MAX_FAMILIES).map((family, index) => (
          <ChoiceField
            key={index}
            label={familyLabel(curve, family)}
            value={family.flavour}
            choices={FLAVOUR_CHOICES}
            onChoose={(flavour) => setFamilies(families.with(index, { ...family, flavour }))}
          />
        ))}
      </Columns>
      <Hint>
        Columns of one flavour are the set’s members. An antiquark that the columns leave open is zero at Q₀.
        {families.length > MAX_FAMILIES && " Further columns are left out, unless their header names a flavour."}
      </Hint>
      {new Set(flavours).size < flavours.length && (
        <ChoiceField
          label="The members are"
          value={ensemble}
          choices={ENSEMBLES}
          onChoose={(value) => setEnsemble(value as Ensemble)}
        />
      )}
      <ScaleField
        label="The table’s"
        symbol="Q₀"
        unit="GeV"
        value={state.start}
        onChange={state.setStart}
        source={state.stated?.source}
      />
      <Columns>
        <ScaleField label="Lowest" symbol="Q" unit="GeV" value={lowest} onChange={setLowest} />
        <ScaleField label="Highest" symbol="Q" unit="GeV" value={highest} onChange={setHighest} />
      </Columns>
      <Field label="Name of the set">
        <Input value={name} autoComplete="off" spellCheck={false} onChange={(_, data) => setName(data.value)} />
      </Field>
      <OptionsInForce />
      <Row>
        <Button appearance="primary" disabledFocusable={job.busy} onClick={save}>
          Evolve and save the set
        </Button>
      </Row>
      {job.status}
    </>
  );
}

export function ExportSet(): ReactElement {
  const { block } = useFollowedBlock();
  const state = useCurve(block, valueColumns);
  const curve = state.curve?.value;
  return (
    <Section title="As an LHAPDF6 set">
      {curve ? (
        <SetForm curve={curve} state={state} />
      ) : (
        <Hint>Select a table of x and x·f(x) at one scale. The set holds its evolution over a range of Q.</Hint>
      )}
    </Section>
  );
}
