import {
  FluentProvider,
  makeStyles,
  Spinner,
  Tab,
  TabList,
  tokens,
  useId,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { type ReactElement, Suspense, useState } from "react";
import { OptionsProvider } from "./state/options";
import { type Theme, ThemeContext, useSystemTheme } from "./state/theme";
import { ViewShownContext } from "./state/view";
import { WorkbookContext } from "./state/workbook";
import { ErrorBoundary } from "./ui/ErrorBoundary";
import { VIEWS } from "./views";
import type { Workbook } from "./workbook";

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%", minWidth: 0 },
  tabs: {
    flexWrap: "wrap",
    paddingInline: tokens.spacingHorizontalXS,
    borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
  },
  // Six tabs have to fit in 320 px.
  tab: { flexGrow: 1, maxWidth: "96px", paddingInline: 0, paddingBlock: tokens.spacingVerticalS },
  tabLabel: { fontSize: "13px" },
  panel: { flexGrow: 1, minHeight: 0, overflowY: "auto", position: "relative" },
  view: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalL,
    boxSizing: "border-box",
    maxWidth: "760px",
    padding: tokens.spacingHorizontalM,
  },
});

function Tabs(): ReactElement {
  const styles = useStyles();
  const id = useId("view");
  const names = Object.keys(VIEWS);
  const [shown, setShown] = useState(names[0]);
  const [opened, setOpened] = useState([shown]);
  const show = (name: string): void => {
    setShown(name);
    if (!opened.includes(name)) setOpened([...opened, name]);
  };

  return (
    <>
      <TabList
        className={styles.tabs}
        size="small"
        aria-label="tParton"
        selectedValue={shown}
        onTabSelect={(_, { value }) => show(value as string)}
      >
        {names.map((name) => (
          <Tab
            key={name}
            id={id + name}
            className={styles.tab}
            value={name}
            content={{ className: styles.tabLabel, children: name }}
          />
        ))}
      </TabList>
      {Object.entries(VIEWS)
        .filter(([name]) => opened.includes(name))
        .map(([name, View]) => (
          <div key={name} className={styles.panel} role="tabpanel" aria-labelledby={id + name} hidden={name !== shown}>
            <div className={styles.view}>
              <ViewShownContext.Provider value={name === shown}>
                <ErrorBoundary>
                  <Suspense fallback={<Spinner size="small" label="Loading" />}>
                    <View />
                  </Suspense>
                </ErrorBoundary>
              </ViewShownContext.Provider>
            </div>
          </div>
        ))}
    </>
  );
}

export function Pane({ workbook, theme: chosen }: { workbook: Workbook; theme?: Theme }): ReactElement {
  const styles = useStyles();
  const system = useSystemTheme();
  const theme = chosen ?? system;
  return (
    <FluentProvider
      className={styles.pane}
      style={{ colorScheme: theme }}
      theme={theme === "dark" ? webDarkTheme : webLightTheme}
      applyStylesToPortals={false}
    >
      <ThemeContext.Provider value={theme}>
        <WorkbookContext.Provider value={workbook}>
          <OptionsProvider>
            <Tabs />
          </OptionsProvider>
        </WorkbookContext.Provider>
      </ThemeContext.Provider>
    </FluentProvider>
  );
}
