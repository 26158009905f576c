import { Caption1, makeStyles, mergeClasses, Subtitle2, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  section: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS, minWidth: 0 },
  heading: { margin: 0, fontSize: tokens.fontSizeBase300 },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalS },
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(130px, 1fr))",
    alignItems: "start",
    gap: tokens.spacingHorizontalS,
    "& > *": { minWidth: 0, gridTemplateColumns: "minmax(0, 1fr)" },
  },
  wide: { gridTemplateColumns: "repeat(auto-fill, minmax(220px, 1fr))", gap: tokens.spacingHorizontalM },
  hint: { margin: 0, color: tokens.colorNeutralForeground3, overflowWrap: "anywhere" },
});

interface Parent {
  children: ReactNode;
}

/** A stack of controls. A view is a run of these. */
export function Section({ title, children }: Parent & { title?: string }): ReactElement {
  const styles = useStyles();
  return (
    <section className={styles.section}>
      {title && (
        <Subtitle2 as="h2" className={styles.heading}>
          {title}
        </Subtitle2>
      )}
      {children}
    </section>
  );
}

/** Buttons side by side. */
export function Row({ children }: Parent): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

/** Fields side by side, as many as fit. Those with a line of help need to be `wide`. */
export function Columns({ wide = false, children }: Parent & { wide?: boolean }): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.columns, wide && styles.wide)}>{children}</div>;
}

export function Hint({ children }: Parent): ReactElement {
  return (
    <Caption1 as="p" block className={useStyles().hint}>
      {children}
    </Caption1>
  );
}

export function Hints({ texts }: { texts: string[] }): ReactElement[] {
  return texts.map((text, index) => <Hint key={index}>{text}</Hint>);
}
