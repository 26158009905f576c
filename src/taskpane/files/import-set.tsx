import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { type Check, checkSet } from "../../files/sets/check";
import { describeCheck } from "../../files/sets/describe";
import { checkFlavours, type Choice, columnName, extract, sliceOrRefuse } from "../../files/sets/extract";
import { type Flavour, parseFlavour, QUARK_PIDS, typeOf, usualFlavours } from "../../tables/flavours";
import { scalesOf, presentIn, valuesOf } from "../../files/sets/member";
import { creditsOf, type PdfSet, remarksOn } from "../../files/sets/set";
import type { Column } from "../../files/table";
import { formatOptions } from "../../formulas/options/format";
import { count, short } from "../../numerics/errors";
import { peakOf } from "../../numerics/math/statistics";
import { counted } from "../tables/describe";
import { DEFAULT_SETTINGS } from "../../numerics/settings";
import { attempt } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { type Choice as Option, ChoiceField } from "../ui/choice-field";
import { Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { FlavourChoice } from "./flavour-choice";
import { importSheet } from "./import-sheet";
import { Preview } from "./preview";
import { optionsForSet, SetOptionsOffer } from "./set-options-offer";
import { useJob } from "./use-job";

interface Survey {
  check: Check;
  scales: number[];
  quarks: number[];
  /** The scale and the flavour to start from. */
  q: number;
  flavours: Flavour[];
}

function survey(set: PdfSet): Survey {
  const scales = scalesOf(set.first);
  const check = checkSet(set);
  const q = check.probe?.from ?? scales[0];
  const [start, end] = [q, scales.at(-1)!].map((scale) => sliceOrRefuse(set.first, scale));
  const present = [...presentIn(start), ...presentIn(end)].map(Math.abs);
  const quarks = QUARK_PIDS.filter((pid) => present.includes(pid));
  const flavours = usualFlavours(quarks)
    .map(parseFlavour)
    .filter((flavour) => peakOf(valuesOf(flavour, start)) > 0);
  return { check, scales, quarks, q, flavours: flavours.slice(0, 1) };
}

function memberChoices(numbers: number[]): (Option & { members: number[] })[] {
  const all = { value: "all", label: `All ${count(numbers.length)}`, members: numbers };
  const first = { value: "first", label: `Member ${numbers[0]} only`, members: numbers.slice(0, 1) };
  const rest = { value: "rest", label: "All but member 0, the central one", members: numbers.slice(1) };
  return numbers[0] === 0 ? [all, first, rest] : [all, first];
}

function previewOf(set: PdfSet, q: number, flavours: Flavour[]): Column[] {
  const slice = sliceOrRefuse(set.first, q);
  const number = set.members.get(set.first.file)!;
  const columns = flavours.map((flavour) => ({
    name: columnName(flavour, number, set),
    values: valuesOf(flavour, slice),
  }));
  return [{ name: "x", values: slice.x }, ...columns];
}

function notesOn(set: PdfSet, check: Check, { flavours, members }: Choice): string[] {
  const files = set.sources.length === 1 ? set.sources[0].name : counted(set.sources.length, "file");
  const options = formatOptions(optionsForSet(DEFAULT_SETTINGS, check, typeOf(flavours)));
  return [
    `Source: ${set.name}, ${counted(members.length, "member")}, from ${files}. The values are x·f(x).`,
    ...creditsOf(set),
    ...remarksOn(set),
    describeCheck(check),
    ...(check.best ? [`Options: ${["preset=default", options].filter(Boolean).join("; ")}`] : []),
  ];
}

function SetForm({ set, found }: { set: PdfSet; found: Survey }): ReactElement {
  const workbook = useWorkbook();
  const job = useJob();
  const [q, setQ] = useState(found.q);
  const [flavours, setFlavours] = useState(found.flavours);
  const [which, setWhich] = useState("all");
  const choices = useMemo(() => memberChoices([...set.members.values()]), [set]);
  const { members } = choices.find(({ value }) => value === which)!;
  const preview = useMemo(() => attempt(() => previewOf(set, q, flavours)), [set, q, flavours]);
  const type = typeOf(flavours);

  const start = (): void =>
    job.run(`Reading ${counted(members.length, "member")}`, async (progress, finish) => {
      const choice = { q, flavours, members };
      const { x, columns, remarks } = await extract(set, choice, progress);
      finish("Writing the sheet");
      const notes = [...notesOn(set, found.check, choice), ...remarks];
      const table = [{ name: "x", values: x }, ...columns.flat()];
      return importSheet(workbook, { name: set.name, notes, titles: [`Q = ${q} GeV`], columns: table });
    });

  return (
    <>
      <Section title={set.name}>
        {[...creditsOf(set).slice(0, 1), ...remarksOn(set)].map((note) => (
          <Hint key={note}>{note}</Hint>
        ))}
        <FlavourChoice
          quarks={found.quarks}
          flavours={flavours}
          onChange={(next) => {
            checkFlavours(set, next);
            setFlavours(next);
          }}
        />
        {flavours.length > 0 && !type && (
          <Notice intent="info">
            These flavours are not all q − q̄ (type minus) or all q + q̄ (type plus), which evolve differently from NLO
            on. EVOLVEPAIR evolves a quark with its antiquark.
          </Notice>
        )}
        <ChoiceField
          label="Scale"
          value={String(q)}
          choices={found.scales.map((scale) => ({
            value: String(scale),
            label: `Q = ${short(scale)} GeV (Q² = ${short(Number((scale * scale).toPrecision(4)))} GeV²)`,
          }))}
          onChoose={(value) => setQ(Number(value))}
        />
        {set.members.size > 1 && <ChoiceField label="Members" value={which} choices={choices} onChoose={setWhich} />}
        {preview.value ? (
          <>
            <Preview columns={preview.value} />
            <Hint>
              {flavours.length === 0
                ? "Choose a flavour."
                : `${counted(preview.value[0].values.length, "row")}: x and ${counted(flavours.length * members.length, "column")} of x·f(x).`}
              {set.members.size > 1 && " The preview shows the first member."}
            </Hint>
          </>
        ) : (
          <Notice intent="error">{preview.problem}</Notice>
        )}
      </Section>
      <SetOptionsOffer check={found.check} type={type} />
      <Section>
        <Row>
          <Button
            appearance="primary"
            disabledFocusable={job.busy || !preview.value || flavours.length === 0}
            onClick={start}
          >
            Import to a new sheet
          </Button>
        </Row>
        {job.status}
      </Section>
    </>
  );
}

export function ImportSet({ set }: { set: PdfSet }): ReactElement {
  const found = useMemo(() => attempt(() => survey(set)), [set]);
  return found.value ? <SetForm set={set} found={found.value} /> : <Notice intent="error">{found.problem}</Notice>;
}
