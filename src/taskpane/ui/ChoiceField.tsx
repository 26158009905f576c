import { Field, makeStyles, Select } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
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
  /** A refusal lapses when this changes. */
  context?: unknown;
}

const useStyles = makeStyles({
  box: { minWidth: 0 },
  select: { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
});

export function ChoiceField({ label, value, choices, onChoose, hint, context }: ChoiceFieldProps): ReactElement {
  const styles = useStyles();
  const [pending, setPending] = useState<string>();
  const [refusal, setRefusal] = useState<{ message: string; context: unknown }>();

  const choose = async (chosen: string): Promise<void> => {
    setPending(chosen);
    setRefusal(undefined);
    try {
      await onChoose(chosen);
    } catch (error) {
      setRefusal({ message: messageOf(error), context });
    }
    setPending((now) => (now === chosen ? undefined : now));
  };

  return (
    <Field label={label} hint={hint} validationMessage={refusal?.context === context ? refusal?.message : undefined}>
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
