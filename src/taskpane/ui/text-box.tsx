import { makeStyles, Textarea, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  text: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200, whiteSpace: "pre" },
});

/** Lines to copy by hand, which works in every host. Entering the box selects them all. */
export function TextBox({ label, children }: { label: string; children: string }): ReactElement {
  return (
    <Textarea
      readOnly
      aria-label={label}
      value={children}
      rows={8}
      resize="vertical"
      textarea={{ className: useStyles().text }}
      onFocus={({ target }) => target.select()}
    />
  );
}
