import { makeStyles, Radio, RadioGroup, tokens } from "@fluentui/react-components";
import { type ReactElement, useContext, useState } from "react";
import { ViewShownContext } from "../state/view";
import { Export } from "./export";
import { Import } from "./import";

const TASKS = { Import, Export };

const useStyles = makeStyles({
  tasks: { marginLeft: "-8px", marginBottom: "-8px" },
  task: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalL,
    "& h2": { overflowWrap: "anywhere" },
    "&[hidden]": { display: "none" },
  },
});

export function FilesView(): ReactElement {
  const styles = useStyles();
  const viewShown = useContext(ViewShownContext);
  const [shown, setShown] = useState("Import");
  return (
    <>
      <RadioGroup
        className={styles.tasks}
        layout="horizontal"
        aria-label="Task"
        value={shown}
        onChange={(_, { value }) => setShown(value)}
      >
        {Object.keys(TASKS).map((name) => (
          <Radio key={name} value={name} label={name} />
        ))}
      </RadioGroup>
      {Object.entries(TASKS).map(([name, Task]) => (
        <div key={name} className={styles.task} hidden={name !== shown}>
          <ViewShownContext.Provider value={viewShown && name === shown}>
            <Task />
          </ViewShownContext.Provider>
        </div>
      ))}
    </>
  );
}
