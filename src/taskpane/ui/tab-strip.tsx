import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { QuestionCircle20Regular, Settings20Regular } from "@fluentui/react-icons";
import type { KeyboardEvent, ReactElement } from "react";

/** Eight names do not fit in a narrow pane, so there these two are icons. */
const ICONS: Record<string, ReactElement | undefined> = {
  Options: <Settings20Regular />,
  Help: <QuestionCircle20Regular />,
};
const NARROW = "@container (max-width: 420px)";
const NARROWEST = "@container (max-width: 345px)";

const useStyles = makeStyles({
  strip: {
    containerType: "inline-size",
    flexWrap: "wrap",
    borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
  },
  tab: { flexGrow: 1, maxWidth: "96px", columnGap: 0, paddingInline: 0, paddingBlock: tokens.spacingVerticalS },
  label: { fontSize: "13px", [NARROWEST]: { fontSize: "12px", paddingInline: "1px" } },
  spareLabel: { fontSize: "13px", [NARROW]: { display: "none" } },
  icon: { display: "none", [NARROW]: { display: "inline-flex" } },
});

export interface TabStripProps {
  names: string[];
  shown: string;
  onShow(name: string): void;
  /** The id of a tab's element. */
  idOf(name: string): string;
}

/** Fluent's own arrow keys add hidden focusable elements, which fail an accessibility check, so they are done here. */
export function TabStrip({ names, shown, onShow, idOf }: TabStripProps): ReactElement {
  const styles = useStyles();
  const move = (event: KeyboardEvent): void => {
    const index = names.indexOf(shown);
    const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % names.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const name = names.at(next)!;
    onShow(name);
    document.getElementById(idOf(name))?.focus();
  };

  return (
    <TabList
      className={styles.strip}
      size="small"
      aria-label="tParton"
      data-tabster={undefined}
      selectedValue={shown}
      onTabSelect={(_, { value }) => onShow(value as string)}
      onKeyDown={move}
    >
      {names.map((name) => (
        <Tab
          key={name}
          id={idOf(name)}
          className={styles.tab}
          value={name}
          tabIndex={name === shown ? 0 : -1}
          aria-label={name}
          title={ICONS[name] && name}
          icon={ICONS[name] && { className: styles.icon, children: ICONS[name] }}
          content={{ className: ICONS[name] ? styles.spareLabel : styles.label, children: name }}
        />
      ))}
    </TabList>
  );
}
