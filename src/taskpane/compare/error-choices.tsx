import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { uncertaintyOf } from "../../analysis/comparison/compare";
import { describeMatrix } from "../../analysis/comparison/covariance";
import { fullAddress } from "../../workbook/address";
import { Fold } from "../ui/fold";
import { Pick } from "./pick";
import type { SectionProps } from "./sections";

/** What goes into χ², as far as the tables offer it. */
export function ErrorChoices({ kept, inputs: { measured, theory, matrix }, choose }: SectionProps): ReactElement {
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
