import { Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Reweighting } from "../../analysis/comparison/compare";
import type { Impact } from "../../analysis/comparison/impact";
import { effectiveOf, warningsOf } from "../../analysis/comparison/report";
import { readScale } from "../../tables/scales";
import { Plot } from "../plot/plot";
import type { Outcome } from "../state/outcome";
import { CommitField } from "../ui/commit-field";
import { Columns, Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { impactFigure } from "./figure";
import { ChargeTable } from "./number-tables";
import type { SectionProps } from "./sections";

export interface ImpactProps extends SectionProps {
  reweighting: Reweighting;
  /** Undefined without a curve, as for the user's own replicas of a prediction. */
  impact: Outcome<Impact> | undefined;
  waiting: boolean;
}

export function ImpactResult({ reweighting, impact, waiting, inputs, kept, choose }: ImpactProps): ReactElement {
  const value = impact?.value;
  const figure = useMemo(() => value && impactFigure(value, reweighting), [value, reweighting]);
  const setScale = (text: string): void => {
    readScale(text, "The scale");
    choose({ impactScale: text });
  };
  return (
    <>
      <Text role="status" weight="semibold">
        {effectiveOf(reweighting)}
      </Text>
      <Notice intent="warning">{warningsOf(reweighting).join(" ")}</Notice>
      {inputs.curve ? (
        <Columns>
          <CommitField
            label="Bands and charges at"
            hint="Q in GeV, or such as 4 GeV^2"
            value={kept.impactScale}
            onCommit={setScale}
          />
        </Columns>
      ) : (
        <Hint>
          For bands and tensor charges, give as the curve the replicas that these were calculated from, in their order.
        </Hint>
      )}
      {impact?.problem && <Notice intent="error">{impact.problem}</Notice>}
      {figure && <Plot figure={figure} fileName="impact" busy={waiting} />}
      {value && value.charges.length > 0 && <ChargeTable charges={value.charges} />}
      {value?.notes.map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </>
  );
}
