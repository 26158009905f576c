import { Field, Input, makeStyles, Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { parseNumber } from "../../tables/numbers";
import type { ScaleUnit } from "../../tables/scales";
import { otherName, typedScale } from "./scale";

const useStyles = makeStyles({ input: { minWidth: 0, whiteSpace: "nowrap" }, radios: { flexWrap: "wrap", marginLeft: "-8px" } });

export interface ScaleFieldProps {
  /** What comes before the symbol: "From", "To". */
  label: string;
  symbol: "Q" | "Q₀";
  /** Of a bare number. */
  unit: ScaleUnit;
  value: string;
  onChange(text: string): void;
  /** The cell that the value was read from. */
  source?: string;
}

/** A scale, always shown both as Q and as Q². */
export function ScaleField({ label, symbol, unit, value, onChange, source }: ScaleFieldProps): ReactElement {
  const styles = useStyles();
  const scale = typedScale(value, unit, symbol);
  const squared = scale?.value?.squared ?? unit === "GeV²";
  const isBare = !scale || parseNumber(value) !== undefined;
  return (
    <Field
      label={`${label} ${symbol}${squared ? "²" : ""}`}
      hint={scale?.value ? otherName(scale.value, symbol) + (source ? `, from ${source}` : "") : undefined}
      validationState={scale ? (scale.value ? "none" : "error") : "warning"}
      validationMessage={scale ? scale.problem : `Give ${symbol === "Q" ? "a scale" : "the table’s scale"}.`}
    >
      <Input
        className={styles.input}
        value={value}
        autoComplete="off"
        contentAfter={isBare ? unit : undefined}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

export interface UnitChoiceProps {
  label: string;
  /** Undefined while the user still has to choose. */
  unit: ScaleUnit | undefined;
  onChange(unit: ScaleUnit): void;
}

export function UnitChoice({ label, unit, onChange }: UnitChoiceProps): ReactElement {
  return (
    <RadioGroup
      className={useStyles().radios}
      layout="horizontal"
      aria-label={label}
      value={unit ?? ""}
      onChange={(_, { value }) => onChange(value as ScaleUnit)}
    >
      <Radio value="GeV" label="Q in GeV" />
      <Radio value="GeV²" label="Q² in GeV²" />
    </RadioGroup>
  );
}
