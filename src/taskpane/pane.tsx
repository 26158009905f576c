import {
  FluentProvider,
  makeStyles,
  Spinner,
  tokens,
  useId,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { type ReactElement, type ReactNode, Suspense, useEffect, useState } from "react";
import { KeptNotices } from "./state/kept";
import { KeptChoices } from "./state/kept-choices";
import { OptionsProvider } from "./state/options";
import { type Theme, ThemeContext, useSystemTheme } from "./state/theme";
import { ShowViewContext, ViewShownContext } from "./state/view";
import { WorkbookContext } from "./state/workbook";
import { TableStore } from "./tables/store";
import { ErrorBoundary } from "./ui/error-boundary";
import { TabStrip } from "./ui/tab-strip";
import { VIEWS } from "./views";
import { Calculator } from "./worker/calculator";
import { CalculatorContext } from "./worker/use-calculation";
import type { Workbook } from "../workbook";

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%", minWidth: 0 },
  panel: { flexGrow: 1, minHeight: 0, overflowY: "auto", position: "relative" },
  view: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalL,
    boxSizing: "border-box",
    maxWidth: "760px",
    // Users’ names can be of any length.
    overflowWrap: "anywhere",
    padding: tokens.spacingHorizontalM,
  },
});

function ViewFrame({ shown, children }: { shown: boolean; children: ReactNode }): ReactElement {
  const [calculator] = useState(() => new Calculator());
  useEffect(() => () => calculator.stop(), [calculator]);
  return (
    <ViewShownContext.Provider value={shown}>
      <CalculatorContext.Provider value={calculator}>
        <ErrorBoundary>
          <Suspense fallback={<Spinner size="small" label="Loading" />}>{children}</Suspense>
        </ErrorBoundary>
      </CalculatorContext.Provider>
    </ViewShownContext.Provider>
  );
}

function Views(): ReactElement {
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
    <ShowViewContext.Provider value={show}>
      <TabStrip names={names} shown={shown} onShow={show} idOf={(name) => id + name} />
      {Object.entries(VIEWS)
        .filter(([name]) => opened.includes(name))
        .map(([name, View]) => (
          <div key={name} className={styles.panel} role="tabpanel" aria-labelledby={id + name} hidden={name !== shown}>
            <div className={styles.view}>
              <ViewFrame shown={name === shown}>
                <View />
              </ViewFrame>
            </div>
          </div>
        ))}
    </ShowViewContext.Provider>
  );
}

export function Pane({ workbook, theme: chosen }: { workbook: Workbook; theme?: Theme }): ReactElement {
  const styles = useStyles();
  const system = useSystemTheme();
  const theme = chosen ?? system;
  const [stores] = useState(() => {
    const choices = new KeptChoices(workbook);
    return { workbook, choices, tables: new TableStore(workbook, choices) };
  });
  useEffect(() => stores.tables.connect(), [stores]);
  return (
    <FluentProvider
      className={styles.pane}
      style={{ colorScheme: theme }}
      theme={theme === "dark" ? webDarkTheme : webLightTheme}
      applyStylesToPortals={false}
    >
      <ThemeContext.Provider value={theme}>
        <WorkbookContext.Provider value={stores}>
          <OptionsProvider>
            <Views />
            <KeptNotices />
          </OptionsProvider>
        </WorkbookContext.Provider>
      </ThemeContext.Provider>
    </FluentProvider>
  );
}
