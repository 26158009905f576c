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
  choices: Choice[];
  /** Takes the choice, or throws the reason why not. */
  onChoose(value: string): void | Promise<void>;
  hint?: string;
}

/** Of a band, in percent. */
export const LEVELS: Choice[] = ["68", "90", "95"].map((value) => ({ value, label: `${value}%` }));

const useStyles = makeStyles({
  box: { minWidth: 0 },
  select: { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
});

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
      const name = choices.find((choice) => choice.value === chosen)?.label;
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
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value} disabled={choice.disabled}>
            {choice.label}
          </option>
        ))}
      </Select>
    </Field>
  );
}
