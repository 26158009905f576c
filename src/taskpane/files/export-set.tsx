import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { sourceOf } from "../../analysis/curve";
import { groupName, optionsOf } from "../../analysis/source";
import { describeSize, planSet, type SetRequest } from "../../files/export/plan";
import { packSet } from "../../files/export/set";
import { describeMembers, SET_FLAVOURS, setColumns, setFlavourOf, setNameFor } from "../../analysis/export/set-columns";
import { describeOptions } from "../../files/sets/findings";
import type { Curve } from "../../tables/description";
import { readScale } from "../../tables/scales";
import { ScaleField } from "../scales/scale-field";
import { fullAddress } from "../../workbook/address";
import { useOptions } from "../state/options";
import { attempt, orThrow } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import type { AnyOutcome, AnyTable } from "../tables/sheet-table";
import { TableProblem, TableReading } from "../tables/table-reading";
import { ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { Columns, Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { checkCanSave, saveFile } from "../ui/save";
import { typeset } from "./flavour-choice";
import { useJob } from "./use-job";

const FLAVOUR_CHOICES = [
  { value: "", label: "Left out" },
  ...SET_FLAVOURS.map((name) => ({ value: name, label: typeset(name) })),
];
/** More lists than this would bury the form. */
const MAX_LISTS = 24;

function TextField(props: { label: string; value: string; onChange(text: string): void }): ReactElement {
  return (
    <Field label={props.label}>
      <Input value={props.value} autoComplete="off" onChange={(_, data) => props.onChange(data.value)} />
    </Field>
  );
}

function SetForm({ table, curve }: { table: AnyTable<Curve>; curve: Curve }): ReactElement {
  const { host } = useWorkbook();
  const { workbookOptions: workbook } = useOptions();
  const job = useJob(table);
  const { groups } = curve;
  const names = groups.map((group) => groupName(table.table, group));
  const [picked, setPicked] = useState<Record<string, string>>({});
  const keyOf = (index: number): string => `${index} ${names[index]}`;
  const flavours = groups.map((group, index) => picked[keyOf(index)] ?? setFlavourOf(group));
  const lead = groups[Math.max(0, flavours.findIndex(Boolean))];
  const start = lead.scale?.text ?? "";
  const [lowest = start || "1", setLowest] = useState<string>();
  const [highest, setHighest] = useState("1000");
  const [name, setName] = useState(() => setNameFor(curve.name));
  const [authors, setAuthors] = useState("");
  const options = attempt(() => optionsOf(curve, { workbook }));

  const chosenFlavours = flavours.join();
  const columns = useMemo(
    () =>
      attempt(() =>
        setColumns(
          chosenFlavours
            .split(",")
            .flatMap((flavour, index) =>
              flavour ? { source: sourceOf(table, groups[index], { workbook }), flavour } : [],
            ),
        ),
      ),
    [table, groups, chosenFlavours, workbook],
  );
  const request = (): SetRequest => {
    const chosen = orThrow(columns);
    const range = { qMin: readScale(lowest, "The lowest Q"), qMax: readScale(highest, "The highest Q") };
    return { name: name.trim(), authors, ...range, ...chosen };
  };
  const plan = attempt(() => planSet(request()));

  const save = (): void =>
    job.run("Evolving and packing", async (progress) => {
      checkCanSave(host);
      const archive = await packSet(request(), progress);
      return `${await saveFile(host, `${name.trim()}.tar.gz`, archive)} Unpack it in a folder on LHAPDF_DATA_PATH.`;
    });

  return (
    <>
      <Columns>
        {names.slice(0, MAX_LISTS).map((own, index) => (
          <ChoiceField
            key={keyOf(index)}
            label={`Flavour of ${own}`}
            value={flavours[index]}
            choices={FLAVOUR_CHOICES}
            onChoose={(flavour) => setPicked({ ...picked, [keyOf(index)]: flavour })}
          />
        ))}
      </Columns>
      <Hint>
        {describeMembers(lead)} An antiquark that the columns leave open is zero at Q₀.
        {groups.length > MAX_LISTS && " Further columns are left out, unless their header names a flavour."}
      </Hint>
      {table.block && (
        <CommitField
          label="The table’s Q₀"
          hint="In GeV, or such as 4 GeV^2"
          value={start}
          onCommit={(text) => table.correct({ labels: { Q0: text.trim() && `${readScale(text, "Q₀")} GeV` } })}
        />
      )}
      <Columns>
        <ScaleField label="Lowest" symbol="Q" unit="GeV" value={lowest} onChange={setLowest} />
        <ScaleField label="Highest" symbol="Q" unit="GeV" value={highest} onChange={setHighest} />
        <TextField label="Name of the set" value={name} onChange={setName} />
        <TextField label="Authors" value={authors} onChange={setAuthors} />
      </Columns>
      {options.value ? (
        <Hint>
          {curve.options ? "The table’s" : "The workbook’s"} options: {describeOptions(options.value)}.
        </Hint>
      ) : (
        <Notice intent="error">{options.problem}</Notice>
      )}
      {plan.value && <Hint>{describeSize(plan.value)}</Hint>}
      <Row>
        <Button appearance="primary" disabledFocusable={job.busy} onClick={save}>
          Evolve and save the set
        </Button>
      </Row>
      {job.status}
    </>
  );
}

export function ExportSet({ table: outcome }: { table: AnyOutcome<Curve> | undefined }): ReactElement {
  const table = outcome?.value;
  return (
    <Section title="As an LHAPDF6 set">
      {!table && (
        <Hint>
          Select a shape, or a table of x and x·f(x) at one scale. The set holds its evolution over a range of Q.
        </Hint>
      )}
      <TableProblem outcome={outcome} />
      {table && <TableReading table={table} kind="curve" folded />}
      {table?.content && (
        <SetForm key={table.block ? fullAddress(table.block) : table.id} table={table} curve={table.content} />
      )}
    </Section>
  );
}
