import { Button, Checkbox, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { meaningOf } from "../../analysis/comparison/asymmetry";
import { compare, type Comparison, uncertaintyOf, VARIABLE_NAMES } from "../../analysis/comparison/compare";
import { describeMatrix } from "../../analysis/comparison/covariance";
import { type Impact, impactOf } from "../../analysis/comparison/impact";
import { headlineOf, methodOf, pValueOf, withoutSourcesOf } from "../../analysis/comparison/report";
import { readScale } from "../../tables/scales";
import { Plot } from "../plot/plot";
import { fullAddress } from "../sheet/address";
import { insertPage } from "../sheet/page";
import type { Outcome } from "../state/outcome";
import { usePaced } from "../state/use-paced";
import { useWorkbook } from "../state/workbook";
import type { SheetTable } from "../tables/sheet-table";
import { Fold } from "../ui/fold";
import { Hint, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import type { Abscissa, Kept } from "./choices";
import { abscissaeOf, comparisonFigure, evolutionOf } from "./figure";
import { ImpactResult } from "./impact-result";
import { PullTable } from "./number-tables";
import { Pick } from "./pick";
import type { SectionProps } from "./sections";
import { comparisonPage } from "./sheet/page";
import { findWindow } from "./sheet/window";
import type { Inputs } from "./use-inputs";

/** What a keystroke may spend on the comparison. */
const BUDGET_MS = 50;

function useComparison(
  kept: Kept,
  inputs: Inputs,
): { compared?: Outcome<Comparison>; impact?: Outcome<Impact>; waiting: boolean } {
  const { measured, rows, given } = inputs;
  const [theory, covariance, curve] = [inputs.theory?.value, inputs.matrix?.value?.content, inputs.curve?.value];
  const { uncorrelated, curveUncertainty, proposal, impactScale } = kept;
  const reweight = kept.reweight && theory !== undefined && uncertaintyOf(theory).kind === "replicas";
  const lacksMatrix = kept.matrix !== "" && !covariance;
  const work = useMemo(
    () =>
      measured && theory && !lacksMatrix
        ? () => compare(measured, theory, { rows, covariance, uncorrelated, curveUncertainty, proposal, reweight })
        : undefined,
    [measured, theory, lacksMatrix, rows, covariance, uncorrelated, curveUncertainty, proposal, reweight],
  );
  const first = usePaced(work, BUDGET_MS);
  const comparison = first.waiting ? undefined : first.outcome?.value;
  const more = useMemo(
    () =>
      comparison?.reweighting && curve?.content
        ? () => impactOf(comparison, curve, readScale(impactScale, "The scale"), given)
        : undefined,
    [comparison, curve, impactScale, given],
  );
  const second = usePaced(more, BUDGET_MS);
  return { compared: first.outcome, impact: second.outcome, waiting: first.waiting || second.waiting };
}

/** The tables that the prediction reads. */
function tablesOf({ kind, fragmentation, points, curve, unpolarised, grid }: Inputs): SheetTable<unknown>[] {
  const others = {
    curve: [curve],
    asymmetry: [curve, unpolarised, fragmentation === "grid" ? grid : undefined],
    columns: [],
  };
  return [points, ...others[kind]].flatMap((outcome) => outcome?.value ?? []);
}

function missingOf(inputs: Inputs, { ratio, answers }: Kept): string {
  const { kind, curve, group, unpolarised, fragmentation, grid, measured, questions } = inputs;
  const content = curve?.value?.content;
  const isAsymmetry = kind === "asymmetry";
  const groups = (group && !isAsymmetry ? [group] : content?.groups) ?? [];
  const lacksFragmentation = fragmentation === "ratio" ? !ratio : fragmentation === "grid" && !grid?.value?.content;
  const open = questions.filter(({ asked, word }) => !meaningOf(asked, word, answers));
  const missing = [
    !content && "the curve",
    content && !isAsymmetry && !group && "which of its columns to compare with",
    !content?.scales && groups.some(({ scale }) => !scale) && "its scale",
    !measured?.content.scale && "the points’ scale",
    isAsymmetry && !unpolarised?.value?.content && "the unpolarised grid",
    isAsymmetry && lacksFragmentation && "the fragmentation functions",
    ...new Set(open.map(({ asked }) => (asked === "target" ? "the target" : "the sign convention"))),
  ];
  return `Still to be given: ${missing.filter(Boolean).join(", ")}.`;
}

function ErrorChoices({ kept, inputs: { measured, theory, matrix }, choose }: SectionProps): ReactElement {
  const uncertainty = theory?.value && uncertaintyOf(theory.value).kind;
  const tick = (label: string, name: "curveUncertainty" | "reweight" | "proposal"): ReactElement => (
    <Checkbox label={label} checked={kept[name]} onChange={(_, { checked }) => choose({ [name]: checked === true })} />
  );
  return (
    <div style={{ display: "flex", flexDirection: "column" }}>
      {measured?.content.errors.some(({ correlated }) => correlated) && (
        <Checkbox
          label="Correlated sources in χ²"
          checked={!kept.uncorrelated}
          onChange={(_, { checked }) => choose({ uncorrelated: !checked })}
        />
      )}
      {uncertainty && uncertainty !== "none" && tick("The prediction’s uncertainty in χ²", "curveUncertainty")}
      {uncertainty === "replicas" && tick("Impact: reweight the replicas", "reweight")}
      {(uncertainty === "replicas" || kept.proposal) && tick("Proposal: set the values to the prediction", "proposal")}
      <Fold
        title={
          matrix?.value
            ? `Covariance matrix: ${fullAddress(matrix.value.block)}`
            : `Covariance matrix${matrix ? ": cannot be read" : ""}`
        }
      >
        <Pick
          what="the matrix"
          help="Click in a square table with a row and a column for each point, in their order. It is added to their errors."
          describe={describeMatrix}
          held={matrix}
          onTake={({ id }) => choose({ matrix: id })}
          onDrop={() => choose({ matrix: "" })}
        />
      </Fold>
    </div>
  );
}

function ComparisonPlot({
  comparison,
  waiting,
  kept,
  choose,
}: Omit<SectionProps, "inputs"> & { comparison: Comparison; waiting: boolean }): ReactElement {
  const abscissae = abscissaeOf(comparison);
  const against = abscissae.includes(kept.against) ? kept.against : "x";
  const figure = useMemo(() => comparisonFigure(comparison, against, kept.logX), [comparison, against, kept.logX]);
  return (
    <Plot figure={figure} fileName="comparison" busy={waiting}>
      {abscissae.length > 1 && (
        <Select
          size="small"
          aria-label="Plot against"
          value={against}
          onChange={(_, { value }) => choose({ against: value as Abscissa })}
        >
          {abscissae.map((each) => (
            <option key={each} value={each}>
              {VARIABLE_NAMES[each]}
            </option>
          ))}
        </Select>
      )}
      {against === "x" && (
        <Checkbox label="Log x" checked={kept.logX} onChange={(_, { checked }) => choose({ logX: checked === true })} />
      )}
    </Plot>
  );
}

export function Result(props: SectionProps): ReactElement {
  const { kept, inputs } = props;
  const workbook = useWorkbook();
  const { compared, impact, waiting } = useComparison(kept, inputs);
  const comparison = compared?.value;
  const problem = inputs.theory?.problem ?? compared?.problem ?? inputs.matrix?.problem;
  const { run, busy, notice } = useAction(`${comparison && headlineOf(comparison)} ${JSON.stringify(kept)}`);
  const tables = tablesOf(inputs);

  const insert = async (): Promise<string> => {
    const held = [...tables, ...(inputs.curve?.value ? [inputs.curve.value] : [])];
    const places = {
      blocks: new Map(held.map(({ table, block }) => [table, block])),
      matrix: inputs.matrix?.value?.block,
      window: await findWindow(workbook, comparison!.measured, inputs.points!.value!.block),
    };
    return insertPage(workbook, comparisonPage(comparison!, impact?.value, places));
  };

  return (
    <>
      {!inputs.theory && <Hint>{missingOf(inputs, kept)}</Hint>}
      {problem && <Notice intent="error">{problem}</Notice>}
      {comparison && (
        <>
          <Text role="status" size={400} weight="semibold" aria-busy={waiting}>
            {headlineOf(comparison)}, {pValueOf(comparison)}
          </Text>
          {withoutSourcesOf(comparison).map((sentence) => (
            <Text key={sentence}>{sentence}</Text>
          ))}
          {comparison.leftOut.length > 0 && <Notice intent="warning">{comparison.leftOut.join(" ")}</Notice>}
          <ComparisonPlot {...props} comparison={comparison} waiting={waiting} />
          <Hint>{[...methodOf(comparison), ...evolutionOf(comparison)].join(" ")}</Hint>
        </>
      )}
      {[...new Set([...tables.flatMap(({ notes }) => notes), ...(comparison?.notes ?? [])])].map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      {inputs.theory?.value && <ErrorChoices {...props} />}
      {comparison && (
        <>
          {comparison.reweighting && (
            <ImpactResult {...props} reweighting={comparison.reweighting} impact={impact} waiting={waiting} />
          )}
          <Fold title="Point by point">
            <PullTable comparison={comparison} />
          </Fold>
          <Row>
            <Button appearance="primary" disabledFocusable={busy || waiting} onClick={() => run(insert)}>
              Insert on a new sheet
            </Button>
          </Row>
          {notice}
        </>
      )}
    </>
  );
}
