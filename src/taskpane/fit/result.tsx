// What the tab shows of a fit.
import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Verdict } from "../../analysis";
import { formatCharge } from "../../analysis/charges";
import { chargeText } from "../../analysis/fit/charges";
import { percent } from "../../analysis/fit/verdict";
import type { PlaneResult } from "../../analysis/plane";
import { note } from "../../tables";
import { ChargePlane } from "../charges/charge-plane";
import { NumberTable } from "../compare/number-table";
import { Hint, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { RemoveButton } from "../ui/remove-button";
import { useFitChoices } from "./choices";
import { atScale, planeResultOf } from "./figure";
import type { Fitted } from "./jobs";

export function VerdictNotice({ verdict: { isTrusted, sentence, findings } }: { verdict: Verdict }): ReactElement {
  return (
    <Notice intent={isTrusted ? "success" : "warning"}>
      {[sentence, ...findings.map(({ text }) => text)].map((text) => (
        <div key={text}>{text}</div>
      ))}
    </Notice>
  );
}

export function Charges({ fitted: { charges, q } }: { fitted: Fitted }): ReactElement | null {
  if (charges.length === 0) return null;
  return (
    <NumberTable
      label="Tensor charges"
      header={["Charge", `At ${atScale(q)}`, "Outside the points’ x"]}
      rows={charges.map((charge) => [charge.name, chargeText(charge), percent(charge.outside)])}
    />
  );
}

export function Parameters({ fitted: { parameters, texts, labels } }: { fitted: Fitted }): ReactElement {
  const shape = Object.entries(texts).map(([name, text]) => `${name} = ${text}`);
  return (
    <>
      <Hint>
        x·h₁ at Q₀ = {labels.Q0}: {shape.join(", ")}
      </Hint>
      <NumberTable
        label="Parameters"
        header={["Parameter", "Value"]}
        rows={parameters.map(({ name, value, error }) => [
          name,
          error === undefined
            ? `${value}, fixed`
            : formatCharge({ central: value, sigma: error, lower: undefined, upper: undefined }),
        ])}
      />
    </>
  );
}

function inPlane({ name, q, charges, chargeCovariance, comparison, verdict }: Fitted): PlaneResult | undefined {
  const notes = verdict.isTrusted ? [] : [note("warning", verdict.sentence)];
  return planeResultOf({ name, q, charges, covariance: chargeCovariance, origins: comparison.origins, notes });
}

/** The fit's ellipse, beside those that were kept. */
export function FitPlane({ fitted, busy }: { fitted: Fitted; busy: boolean }): ReactElement | null {
  const { choices, choose } = useFitChoices();
  const { kept } = choices;
  const { q } = fitted;
  const { own, isKept, results } = useMemo(() => {
    const result = inPlane(fitted);
    const drawn = kept.filter((each) => each.q === fitted.q).map((each) => each.result);
    const isAmong = drawn.some((each) => JSON.stringify(each) === JSON.stringify(result));
    return { own: result, isKept: isAmong, results: result && !isAmong ? [...drawn, result] : drawn };
  }, [fitted, kept]);
  if (!own) return null;
  return (
    <ChargePlane results={results} scale={{ q }} busy={busy}>
      <Row>
        <Button
          size="small"
          disabledFocusable={busy || isKept}
          onClick={() => choose({ kept: [...kept, { q, result: own }] })}
        >
          Keep this fit in the figure
        </Button>
      </Row>
      {kept.map((each, index) => (
        <Row key={index}>
          <div style={{ flex: 1 }}>
            <Hint>
              {each.result.name}: kept as it was{each.q !== q && `, and drawn only at ${atScale(each.q)}`}.
            </Hint>
          </div>
          <RemoveButton what={each.result.name} onClick={() => choose({ kept: kept.toSpliced(index, 1) })} />
        </Row>
      ))}
    </ChargePlane>
  );
}
