import { Field, makeStyles, Select } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { InputError } from "../../numerics/errors";
import { messageOf } from "../state/outcome";

export interface Choice {
  value: string;
  label: string;
  disabled?: boolean;
}

export interface ChoiceFieldProps {
  label: string;
  /** What is in force. */
  value: string;
  /** Text stands for a choice that is its own label. */
  choices: (Choice | string)[];
  /** Takes the choice, or throws the reason why not. */
  onChoose(value: string): void | Promise<void>;
  hint?: string;
}

const useStyles = makeStyles({
  box: { minWidth: 0 },
  select: { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
});

const asChoice = (one: Choice | string): Choice => (typeof one === "string" ? { value: one, label: one } : one);

/** The children of a `Select`. */
export function optionsOf(choices: (Choice | string)[]): ReactElement[] {
  return choices.map(asChoice).map(({ label, ...option }) => (
    <option key={option.value} {...option}>
      {label}
    </option>
  ));
}

export function ChoiceField({ label, value, choices, onChoose, hint }: ChoiceFieldProps): ReactElement {
  const styles = useStyles();
  const [pending, setPending] = useState<string>();
  const [refusal, setRefusal] = useState<string>();

  const choose = async (chosen: string): Promise<void> => {
    setPending(chosen);
    setRefusal(undefined);
    try {
      await onChoose(chosen);
    } catch (error) {
      const name = choices.map(asChoice).find((choice) => choice.value === chosen)?.label;
      // The list springs back, so the message says what it is about.
      setRefusal(error instanceof InputError ? `“${name}” was not set. ${error.message}` : messageOf(error));
    }
    setPending((now) => (now === chosen ? undefined : now));
  };

  return (
    <Field label={label} hint={hint} validationMessage={refusal}>
      <Select
        className={styles.box}
        select={{ className: styles.select }}
        value={pending ?? value}
        onChange={(_, data) => void choose(data.value)}
      >
        {optionsOf(choices)}
      </Select>
    </Field>
  );
}

export const LEVELS = ["68", "90", "95"].map((value) => ({ value, label: `${value}%` }));

/** The level of a band, in percent. */
export function LevelField(props: { label: string; level: number; onChoose(level: number): void }): ReactElement {
  const { label, level, onChoose } = props;
  return <ChoiceField label={label} value={String(level)} choices={LEVELS} onChoose={(text) => onChoose(+text)} />;
}
