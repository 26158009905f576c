import {
  makeStyles,
  Table,
  TableBody,
  TableCell,
  TableHeader,
  TableHeaderCell,
  TableRow,
} from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Hint } from "../ui/layout";
import type { ComparedPoint } from "./comparison";

const MAX_LISTED = 50;
const COLUMNS = { x: "x", q: "Q (GeV)", value: "Value", prediction: "Predicted", pull: "Pull" } as const;
const KEYS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];

const useStyles = makeStyles({ cell: { paddingInline: "2px", whiteSpace: "nowrap" } });

export function PullTable({ points }: { points: ComparedPoint[] }): ReactElement {
  const styles = useStyles();
  return (
    <>
      <Table size="extra-small" aria-label="Pulls">
        <TableHeader>
          <TableRow>
            {KEYS.map((key) => (
              <TableHeaderCell key={key} className={styles.cell}>
                {COLUMNS[key]}
              </TableHeaderCell>
            ))}
          </TableRow>
        </TableHeader>
        <TableBody>
          {points.slice(0, MAX_LISTED).map((point) => (
            <TableRow key={point.row}>
              {KEYS.map((key) => (
                <TableCell key={key} className={styles.cell}>
                  {(key === "pull" ? point.pull.toFixed(2) : point[key].toPrecision(3)).replace("-", "−")}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {points.length > MAX_LISTED && <Hint>These are the first {MAX_LISTED}. Insert lists all.</Hint>}
    </>
  );
}
