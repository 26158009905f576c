import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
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
  text: string;
  message: string;
  /** It lapses when what is in force changes. */
  value: string;
}

/** Text that takes effect on Enter or on leaving the field, and is dropped by Escape. */
export function CommitField({ label, value, onCommit, hint, placeholder }: CommitFieldProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const [lastRefusal, setRefusal] = useState<Refusal>();
  const refusal = lastRefusal?.value === value ? lastRefusal : undefined;

  const commit = async (): Promise<void> => {
    if (draft === undefined) return;
    try {
      if (draft !== value) await onCommit(draft);
      setRefusal(undefined);
    } catch (error) {
      // Bad text stays, to be mended. After any other failure the field shows what is in force.
      const text = error instanceof Error && error.name === "InputError" ? draft : value;
      setRefusal({ text, message: messageOf(error), value });
    }
    setDraft((now) => (now === draft ? undefined : now));
  };

  const inForce = refusal && refusal.text !== value && value ? ` Still in force: ${value}.` : "";
  return (
    <Field label={label} hint={hint} validationMessage={refusal && refusal.message + inForce}>
      <Input
        value={draft ?? refusal?.text ?? value}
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
