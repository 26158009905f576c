import type { ReactElement } from "react";
import { resolveOptions } from "../../formulas/options/resolve";
import { DEFAULT_SETTINGS } from "../../numerics/settings";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import { ActionButton } from "../ui/action-button";
import { CommitField } from "../ui/commit-field";
import { Hint, Section } from "../ui/layout";
import { Notice } from "../ui/notice";

/** Stands in for the form while the stored options cannot be read. */
export function MendOptions(): ReactElement {
  const { problem, workbookOptions, save } = useOptions();
  const text = attempt(workbookOptions).value;

  return (
    <Section>
      <Notice intent="error">{problem}</Notice>
      <Hint>Until they are mended, TPARTON formulas that name no preset show this message instead of a number.</Hint>
      {text !== undefined && (
        <CommitField
          label="Stored options"
          hint="Correct the text and press Enter."
          value={text}
          onCommit={(mended) => save(resolveOptions(mended))}
        />
      )}
      <ActionButton work={() => save(DEFAULT_SETTINGS)}>Replace with the defaults</ActionButton>
    </Section>
  );
}
