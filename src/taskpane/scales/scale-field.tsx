import { Field, Input, makeStyles, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { short } from "../../numerics/errors";
import { parseNumber } from "../../tables/numbers";
import type { ScaleUnit } from "../../tables/scales";
import { otherName, typedScale, unitOf } from "./scale";

const useStyles = makeStyles({
  input: { minWidth: 0, whiteSpace: "nowrap" },
  radios: { flexWrap: "wrap", marginLeft: "-8px" },
});

export interface ScaleFieldProps {
  /** What comes before the symbol: "From", "To". */
  label: string;
  symbol: "Q" | "Q₀";
  /** What the field shows, and so that of a bare number. */
  unit: ScaleUnit;
  value: string;
  onChange(text: string): void;
  /** Hears of a unit that is typed, and is not `unit`. */
  onUnit?(unit: ScaleUnit): void;
  /** The cell that the value was read from. */
  source?: string;
}

/** A scale as a number in `unit`, with the other way round beneath it. Only while it is typed has it a unit of its own. */
export function ScaleField({ label, symbol, unit, value, onChange, onUnit, source }: ScaleFieldProps): ReactElement {
  const styles = useStyles();
  const [typed, setTyped] = useState<string>();
  const scale = typedScale(value, unit, symbol);
  const isAsGiven = typed === value || !scale?.value || parseNumber(value) !== undefined;
  const squared = isAsGiven && scale?.value ? scale.value.squared : unit === "GeV²";
  const text = isAsGiven ? value : short(scale!.value!.q ** (squared ? 2 : 1));
  const type = (next: string): void => {
    setTyped(next);
    onChange(next);
    const own = typedScale(next, unit, symbol)?.value;
    if (own && unitOf(own) !== unit) onUnit?.(unitOf(own));
  };
  return (
    <Field
      label={`${label} ${symbol}${squared ? "²" : ""}`}
      hint={scale?.value && otherName({ ...scale.value, squared }, symbol) + (source ? `, from ${source}` : "")}
      validationState={scale ? (scale.value ? "none" : "error") : "warning"}
      validationMessage={scale ? scale.problem : `Give ${symbol === "Q" ? "a scale" : "the table’s scale"}.`}
    >
      <Input
        className={styles.input}
        value={text}
        autoComplete="off"
        contentAfter={!scale || parseNumber(text) !== undefined ? unit : undefined}
        onChange={(_, data) => type(data.value)}
        onBlur={() => setTyped(undefined)}
      />
    </Field>
  );
}

export interface UnitChoiceProps {
  label: string;
  unit: ScaleUnit;
  onChange(unit: ScaleUnit): void;
}

export function UnitChoice({ label, unit, onChange }: UnitChoiceProps): ReactElement {
  return (
    <RadioGroup
      className={useStyles().radios}
      layout="horizontal"
      aria-label={label}
      value={unit}
      onChange={(_, { value }) => onChange(value as ScaleUnit)}
    >
      <Radio value="GeV" label="Q in GeV" />
      <Radio value="GeV²" label="Q² in GeV²" />
    </RadioGroup>
  );
}
