// What the points would change, by reweighting the replicas.
import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Comparison } from "../../analysis";
import { formatCharge } from "../../analysis/charges";
import { effectiveOf } from "../../analysis/measurement/report";
import type { ChargeResult } from "../../analysis/verbs/charges";
import { textsOf } from "../../tables";
import { readScale } from "../../tables/scales";
import { CommitField } from "../ui/commit-field";
import { Columns } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useCalculation } from "../worker/use-calculation";
import type { Choosing } from "./choices";
import { type CompareJob, comparePoints } from "./jobs";
import { NumberTable } from "./number-table";

export interface ReweightingProps extends Choosing {
  job: CompareJob;
  /** Its notes are shown already. */
  comparison: Comparison;
}

const format = ({ value, sigma, lower, upper }: ChargeResult): string =>
  formatCharge({ central: value, sigma, lower, upper });

export function Reweighting({ job, comparison, choices, choose }: ReweightingProps): ReactElement {
  const settings = { ...job.settings, reweight: choices.impactScale };
  const { value, problem, status } = useCalculation(comparePoints, { ...job, settings });
  const shown = textsOf(comparison.notes);
  const notes = textsOf(value?.notes ?? []).filter((text) => !shown.includes(text));
  const charges = value?.reweighting?.charges ?? [];
  const setScale = (text: string): void => {
    readScale(text, "The scale");
    choose({ impactScale: text });
  };
  return (
    <>
      {status}
      {problem && <Notice intent="error">{problem}</Notice>}
      {value?.reweighting && (
        <Text role="status" weight="semibold">
          {effectiveOf(value.reweighting)}
        </Text>
      )}
      {notes.length > 0 && <Notice intent="warning">{notes.join(" ")}</Notice>}
      <Columns>
        <CommitField
          label="Charges at"
          hint="Q in GeV, or such as 4 GeV^2"
          value={choices.impactScale}
          onCommit={setScale}
        />
      </Columns>
      {charges.length > 0 && (
        <NumberTable
          label="Tensor charges, before and after"
          header={["Charge", "Before", "After"]}
          rows={charges.map(({ name, before, after }) => [name, format(before), format(after)])}
        />
      )}
    </>
  );
}
