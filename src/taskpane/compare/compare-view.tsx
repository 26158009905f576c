import type { ReactElement } from "react";
import { OptionsInForce } from "../options/options-in-force";
import { Section } from "../ui/layout";
import { useChoices } from "./choices";
import { Result } from "./result";
import { AsymmetrySection, CurveSection, PointsSection } from "./sections";
import { useInputs } from "./use-inputs";

export function CompareView(): ReactElement {
  const [kept, choose] = useChoices();
  const inputs = useInputs(kept);
  const shared = { kept, inputs, choose };
  const hasOwnOptions = inputs.curve?.value?.content?.options !== undefined;
  return (
    <>
      <CurveSection {...shared} />
      <PointsSection {...shared} />
      {inputs.kind === "asymmetry" && inputs.measured && <AsymmetrySection {...shared} />}
      <Section title={inputs.measured && "Comparison"}>
        {inputs.measured && <Result {...shared} />}
        {!hasOwnOptions && inputs.kind !== "columns" && <OptionsInForce />}
      </Section>
    </>
  );
}
