import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Row } from "../ui/layout";

export interface ImportButtonProps {
  disabled: boolean;
  onClick(): void;
  /** Progress, or how it went. */
  children: ReactNode;
}

const useStyles = makeStyles({
  bar: {
    position: "sticky",
    bottom: 0,
    zIndex: 1,
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    paddingBlock: tokens.spacingVerticalS,
    borderTop: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

/** It stays in view, however long the form above it is. */
export function ImportButton({ disabled, onClick, children }: ImportButtonProps): ReactElement {
  return (
    <div className={useStyles().bar}>
      <Row>
        <Button appearance="primary" disabledFocusable={disabled} onClick={onClick}>
          Import to a new sheet
        </Button>
      </Row>
      {children}
    </div>
  );
}
