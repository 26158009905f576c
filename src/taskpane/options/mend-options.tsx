import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { resolveOptions } from "../../formulas/options/resolve";
import { DEFAULT_SETTINGS } from "../../numerics/settings";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import { CommitField } from "../ui/commit-field";
import { Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";

/** Stands in for the form while the stored options cannot be read. */
export function MendOptions(): ReactElement {
  const { problem, workbookOptions, save } = useOptions();
  const text = attempt(workbookOptions).value;
  const reset = useAction();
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
      <Row>
        <Button onClick={() => reset.run(() => save(DEFAULT_SETTINGS))}>Replace with the defaults</Button>
      </Row>
      {reset.notice}
    </Section>
  );
}
