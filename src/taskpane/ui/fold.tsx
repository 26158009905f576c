import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  summary: {
    cursor: "pointer",
    paddingBlock: tokens.spacingVerticalXS,
    borderRadius: tokens.borderRadiusMedium,
    ":hover": { color: tokens.colorBrandForeground1 },
    ":focus-visible": { outline: `${tokens.strokeWidthThick} solid ${tokens.colorStrokeFocus2}` },
  },
  body: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    paddingBlock: `${tokens.spacingVerticalXS} ${tokens.spacingVerticalM}`,
  },
});

export interface FoldProps {
  title: ReactNode;
  children: ReactNode;
  /** Left out, the fold keeps its own state. */
  open?: boolean;
  onToggle?(open: boolean): void;
}

/** Controls that are folded away until asked for. */
export function Fold({ title, children, open, onToggle }: FoldProps): ReactElement {
  const styles = useStyles();
  return (
    <details
      open={open}
      onToggle={({ target, currentTarget }) => target === currentTarget && onToggle?.(currentTarget.open)}
    >
      <summary className={styles.summary}>{title}</summary>
      <div className={styles.body}>{children}</div>
    </details>
  );
}
