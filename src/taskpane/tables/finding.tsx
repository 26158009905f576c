import { makeStyles, Text } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Fold } from "../ui/fold";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { describePlace, strayWarnings } from "./describe";
import { columnWord, type Table } from "./table";

const useStyles = makeStyles({ place: { overflowWrap: "anywhere" } });

export interface FindingProps {
  table: Table;
  found: string;
  /** The fields that correct it. */
  children: ReactNode;
}

/** Where a table is, and what was found in it. */
export function Finding({ table, found, children }: FindingProps): ReactElement {
  return (
    <div>
      <div aria-live="polite">
        <Text block className={useStyles().place}>
          {describePlace(table)}
        </Text>
        <Hint>{found}</Hint>
      </div>
      <Fold title={`Change ${columnWord(table)}s`}>{children}</Fold>
      {strayWarnings(table).map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
    </div>
  );
}
