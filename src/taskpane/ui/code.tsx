import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  code: {
    display: "block",
    padding: tokens.spacingHorizontalS,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
    userSelect: "all",
  },
  prose: { fontFamily: tokens.fontFamilyBase },
});

/** Text to copy: one click selects all of it. */
export function Code({ children, prose = false }: { children: string; prose?: boolean }): ReactElement {
  const styles = useStyles();
  return <code className={mergeClasses(styles.code, prose && styles.prose)}>{children}</code>;
}
