import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { InputError } from "../../numerics/errors";
import { messageOf } from "../state/outcome";

export interface CommitFieldProps {
  label: string;
  /** What is in force. */
  value: string;
  /** Takes the text, or throws the reason why not. */
  onCommit(text: string): void | Promise<void>;
  hint?: string;
  placeholder?: string;
}

interface Refusal {
  message: string;
  /** Bad text stays in the field, to be mended, until what is in force is no longer `against`. */
  bad?: { text: string; against: string };
}

/** Text that takes effect on Enter or on leaving the field, and is dropped by Escape. */
export function CommitField({ label, value, onCommit, hint, placeholder }: CommitFieldProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const [lastRefusal, setRefusal] = useState<Refusal>();
  const refusal = lastRefusal?.bad && lastRefusal.bad.against !== value ? undefined : lastRefusal;

  const commit = async (): Promise<void> => {
    if (draft === undefined) return;
    try {
      if (draft !== value) await onCommit(draft);
      setRefusal(undefined);
    } catch (error) {
      const bad = error instanceof InputError ? { text: draft, against: value } : undefined;
      setRefusal({ message: messageOf(error), bad });
    }
    setDraft((now) => (now === draft ? undefined : now));
  };

  const inForce = refusal?.bad && value ? ` Still in force: ${value}.` : "";
  return (
    <Field label={label} hint={hint} validationMessage={refusal && refusal.message + inForce}>
      <Input
        value={draft ?? refusal?.bad?.text ?? value}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => setDraft(data.value)}
        onBlur={() => void commit()}
        onKeyDown={({ key }) => {
          if (key === "Enter") void commit();
          if (key !== "Escape") return;
          setDraft(undefined);
          setRefusal(undefined);
        }}
      />
    </Field>
  );
}
