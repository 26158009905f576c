import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { optionsOf, rowsOf, setTable } from "../../files/sets/cells";
import { type Check, checkSet } from "../../files/sets/check";
import { checkChoice, checkFlavours, type Choice, extract, glimpse, SHEET_LIMITS } from "../../files/sets/extract";
import { describeRange, ON_A_NODE, scaleInside, scalesOf } from "../../files/sets/member";
import { creditsOf, type PdfSet, remarksOn } from "../../files/sets/set";
import { type SetOptions, setOptionsOf, standaloneOptions } from "../../files/sets/stated";
import { centralMemberOf, errorsOf, fitMembersOf } from "../../files/sets/uncertainty";
import { membersThatFit, quarksOf, usualChoice } from "../../files/sets/usual";
import { resolveOptions } from "../../formulas/options/resolve";
import { count, counted, InputError, short } from "../../numerics/errors";
import type { Cell } from "../../tables/cells";
import { type Flavour, typeOf } from "../../tables/flavours";
import { readScale } from "../../tables/scales";
import { attempt } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { type Choice as Option, ChoiceField } from "../ui/choice-field";
import { Columns, Hint, Hints, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { FlavourChoice, typeset } from "./flavour-choice";
import { ImportButton } from "./import-button";
import { importSheet } from "./import-sheet";
import { Preview } from "./preview";
import { SetOptionsPart } from "./set-options";
import { useJob } from "./use-job";

interface Survey {
  check: Check;
  quarks: number[];
  usual: Choice;
  /** The members that make up its uncertainty. */
  all: number[];
}

function survey(set: PdfSet): Survey {
  const check = checkSet(set);
  return { check, quarks: quarksOf(set), usual: usualChoice(set, check), all: fitMembersOf(set) };
}

function scaleChoices(set: PdfSet): Option[] {
  const own = scalesOf(set.first).map((q) => ({
    value: String(q),
    label: `Q = ${short(q)} GeV (Q² = ${short(Number((q * q).toPrecision(4)))} GeV²)`,
  }));
  if (own.length === 1) return own;
  return [{ value: "grid", label: "The whole grid in x and Q" }, { value: "typed", label: "Another scale…" }, ...own];
}

function readQ(set: PdfSet, scale: string, typed: string): Choice["q"] {
  if (scale !== "typed") return scale === "grid" ? scale : Number(scale);
  const q = typed.trim() === "" ? undefined : scaleInside(set.first, readScale(typed, "Q"), ON_A_NODE);
  if (q === undefined) throw new InputError(`Give a scale ${describeRange(set.first)}.`);
  return q;
}

/** `fitting` are as many of them as a sheet takes. */
function memberChoices(all: number[], fitting: number[], central: number): (Option & { members: number[] })[] {
  const most = fitting.length < all.length ? `The first ${count(fitting.length)}` : `All ${count(all.length)}`;
  const choices = [
    { value: "all", label: most, members: fitting },
    { value: "first", label: `Member ${all[0]} only`, members: all.slice(0, 1) },
  ];
  const rest = { value: "rest", label: `Without member ${central}`, members: fitting.slice(1) };
  return all[0] === central && fitting.length > 1 ? [...choices, rest] : choices;
}

function readOptions(text: string): SetOptions | null {
  return text.trim() === "" ? null : setOptionsOf(resolveOptions(text));
}

/** A quark evolves with its antiquark, from NLO on. */
function lacksPartner(flavour: Flavour, flavours: Flavour[]): boolean {
  const isPartner = ({ weights }: Flavour): boolean =>
    weights.size === flavour.weights.size &&
    [...weights].every(([pid, weight]) => flavour.weights.get(-pid) === weight);
  return !typeOf([flavour]) && !flavours.some(isPartner);
}

function SetForm({ set, found: { check, quarks, usual, all } }: { set: PdfSet; found: Survey }): ReactElement {
  const workbook = useWorkbook();
  const [scale, setScale] = useState(String(usual.q));
  const [typed, setTyped] = useState("");
  const [flavours, setFlavours] = useState(usual.flavours);
  const [which, setWhich] = useState(usual.members.length < all.length ? "first" : "all");
  const [optionsText, setOptionsText] = useState(() => optionsOf(check));
  const options = useMemo(() => attempt(() => readOptions(optionsText)), [optionsText]);
  const plan = useMemo(
    () =>
      attempt(() => {
        const q = readQ(set, scale, typed);
        if (flavours.length === 0) throw new InputError("Choose a flavour.");
        const choices = memberChoices(
          all,
          membersThatFit(set, { q, flavours, members: all }, SHEET_LIMITS),
          centralMemberOf(set),
        );
        const { value, members } = choices.find((each) => each.value === which) ?? choices[0];
        const choice = { q, flavours, members };
        checkChoice(set, choice, SHEET_LIMITS);
        const isCut = value !== "first" && choices[0].members.length < all.length;
        const cut = `A sheet takes ${count(SHEET_LIMITS.values)} values, so not all ${count(all.length)} members fit: one scale, or fewer flavours, leaves room for more.`;
        const preview = rowsOf(glimpse(set, choice), q === "grid");
        return { choice, choices, which: value, preview, remarks: isCut ? [cut] : [] };
      }),
    [set, all, scale, typed, flavours, which],
  );
  const job = useJob(plan);
  const isEvolvedAlone = check.verdict !== "foreign" && options.value?.order !== "LO";
  const alone = isEvolvedAlone && flavours.find((flavour) => lacksPartner(flavour, flavours));

  const start = ({ choice, remarks }: NonNullable<typeof plan.value>): void =>
    job.run(`Reading ${counted(choice.members.length, "member")}`, async (progress, finish) => {
      const found = await extract(set, choice, progress);
      await finish("Writing the sheet");
      const table = setTable(set, check, choice, found, options.value ? standaloneOptions(options.value) : "");
      const files = set.sources.length === 1 ? set.sources[0].name : counted(set.sources.length, "file");
      const source = `Source: ${set.name}, ${counted(choice.members.length, "member")}, from ${files}. The values are x·f(x).`;
      return importSheet(workbook, { ...table, name: set.name, notes: [source, ...table.notes, ...remarks] });
    });

  return (
    <Section title={set.name}>
      <Hints texts={[...creditsOf(set).slice(0, 1), ...remarksOn(set)]} />
      <SetOptionsPart check={check} text={optionsText} options={options} onChange={setOptionsText} />
      <FlavourChoice
        quarks={quarks}
        flavours={flavours}
        onChange={(next) => {
          checkFlavours(set, next);
          setFlavours(next);
        }}
      />
      {alone && (
        <Notice intent="info">
          {typeset(alone.name)} is partly q − q̄ and partly q + q̄, which evolve differently from NLO on. Import its
          antiparticle with it, so that the two evolve as a pair.
        </Notice>
      )}
      <Columns>
        <ChoiceField label="Scale" value={scale} choices={scaleChoices(set)} onChoose={setScale} />
        {scale === "typed" && (
          <Field label="Q, in GeV" hint="Or such as 10 GeV^2">
            <Input value={typed} autoComplete="off" onChange={(_, data) => setTyped(data.value)} />
          </Field>
        )}
        {all.length > 1 && plan.value && (
          <ChoiceField label="Members" value={plan.value.which} choices={plan.value.choices} onChoose={setWhich} />
        )}
      </Columns>
      {plan.value ? <Summary set={set} {...plan.value} /> : <Notice intent="info">{plan.problem}</Notice>}
      <ImportButton disabled={job.busy || !plan.value || Boolean(options.problem)} onClick={() => start(plan.value!)}>
        {job.status}
      </ImportButton>
    </Section>
  );
}

interface SummaryProps {
  set: PdfSet;
  choice: Choice;
  preview: Cell[][];
  remarks: string[];
}

function Summary({ set, choice: { q, flavours, members }, preview, remarks }: SummaryProps): ReactElement {
  const [names, ...rows] = preview;
  const doubts = [...remarks, ...errorsOf(set, members).remarks];
  return (
    <>
      {doubts.length > 0 && <Notice intent="warning">{doubts.join(" ")}</Notice>}
      <Hint>
        {counted(rows.length, "row")}: {q === "grid" ? "x, Q" : "x"} and{" "}
        {counted(flavours.length * members.length, "column")} of x·f(x).
        {set.members.size > 1 && " The preview shows the first member."}
      </Hint>
      <Preview names={names} rows={rows} />
    </>
  );
}

export function ImportSet({ set }: { set: PdfSet }): ReactElement {
  const found = useMemo(() => attempt(() => survey(set)), [set]);
  return found.value ? <SetForm set={set} found={found.value} /> : <Notice intent="error">{found.problem}</Notice>;
}
