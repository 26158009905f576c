import { Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { ScaleUnit } from "../../tables/scales";
import { OptionsInForce } from "../options/options-in-force";
import { ScaleField, UnitChoice } from "../scales/scale-field";
import { ScaleSlider } from "../scales/scale-slider";
import { useScale } from "../scales/use-scale";
import { fullAddress } from "../sheet/address";
import { useOptions } from "../state/options";
import { CurveSummary } from "../tables/curve-summary";
import { useCurve } from "../tables/use-curve";
import { valueColumns } from "../tables/value-columns";
import { Columns, Hint, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { EvolvePlot } from "./evolve-plot";
import { useFollowedBlock } from "./use-followed-block";

export function EvolveView(): ReactElement {
  const { options } = useOptions();
  const { block, problem } = useFollowedBlock();
  const { curve, correct, start, setStart, stated } = useCurve(block, valueColumns);
  const [unit, setUnit] = useState<ScaleUnit>("GeV");
  const [end, setEnd] = useState("10");
  const from = useScale(start, unit);
  const to = useScale(end, unit);

  if (!block || !curve?.value) {
    const why = problem ?? curve?.problem;
    return (
      <Section title="Select a table">
        <Text>
          Click in a table of x and x·f(x), or select its cells. It may have titles, headers and many columns.
        </Text>
        {why && <Notice intent="warning">{why}</Notice>}
        <Hint>No table yet? Files imports one, and Examples inserts the paper’s.</Hint>
        <OptionsInForce />
      </Section>
    );
  }

  return (
    <Section>
      <CurveSummary curve={curve.value} onCorrect={correct} />
      <UnitChoice label="Scales are typed as" unit={unit} onChange={setUnit} />
      <Columns>
        <ScaleField label="From" symbol="Q₀" unit={unit} value={start} onChange={setStart} source={stated?.source} />
        <ScaleField label="To" symbol="Q" unit={unit} value={end} onChange={setEnd} />
      </Columns>
      <ScaleSlider scale={to} reach={from?.q} unit={unit} onChange={setEnd} />
      {options && <EvolvePlot curve={curve.value} options={options} from={from} to={to} />}
      <OptionsInForce />
      {problem && (
        <Notice intent="info">
          {problem} Until then, {fullAddress(block)} stays.
        </Notice>
      )}
    </Section>
  );
}
