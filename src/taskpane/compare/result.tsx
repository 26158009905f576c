import { Button, Checkbox, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { type Comparison, VARIABLE_NAMES } from "../../analysis/comparison/compare";
import { headlineOf, methodOf, pValueOf, withoutSourcesOf } from "../../analysis/comparison/report";
import { Plot } from "../plot/plot";
import { insertPage } from "../sheet/page";
import { useWorkbook } from "../state/workbook";
import type { SheetTable } from "../tables/sheet-table";
import { Fold } from "../ui/fold";
import { Hint, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import type { Abscissa } from "./choices";
import { ErrorChoices } from "./error-choices";
import { abscissaeOf, comparisonFigure, evolutionOf } from "./figure";
import { ImpactResult } from "./impact-result";
import { PullTable } from "./number-tables";
import type { SectionProps } from "./sections";
import { comparisonPage } from "./sheet/page";
import { findPlaces } from "./sheet/places";
import { useComparison } from "./use-comparison";
import { type Inputs, missingOf } from "./use-inputs";
import { textsOf } from "../../tables/notes";

/** The tables that the prediction reads. */
function tablesOf({ kind, fragmentation, points, curve, unpolarised, grid }: Inputs): SheetTable<unknown>[] {
  const others = {
    curve: [curve],
    asymmetry: [curve, unpolarised, fragmentation === "grid" ? grid : undefined],
    columns: [],
  };
  return [points, ...others[kind]].flatMap((outcome) => outcome?.value ?? []);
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
  const notes = [...new Set([...tables.flatMap((table) => textsOf(table.notes)), ...(comparison?.notes ?? [])])];

  const insert = async (): Promise<string> => {
    // The charges of the user's own replicas come from the curve.
    const held = [...tables, ...(inputs.curve?.value ? [inputs.curve.value] : [])];
    const places = await findPlaces(workbook, comparison!, held, inputs.matrix?.value?.block);
    return insertPage(
      workbook,
      comparisonPage(comparison!, impact?.value, places, [...comparison!.warnings, ...notes]),
    );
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
          {[...comparison.warnings, ...comparison.leftOut].map((warning) => (
            <Notice key={warning} intent="warning">
              {warning}
            </Notice>
          ))}
          <ComparisonPlot {...props} comparison={comparison} waiting={waiting} />
          <Hint>{[...methodOf(comparison), ...evolutionOf(comparison)].join(" ")}</Hint>
        </>
      )}
      {notes.map((note) => (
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
