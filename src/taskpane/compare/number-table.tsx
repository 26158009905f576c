import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Comparison } from "../../analysis";
import { Hint } from "../ui/layout";

const MAX_LISTED = 200;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: "2px",
      textAlign: "right",
      whiteSpace: "nowrap",
      borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    },
    "& th": { fontWeight: tokens.fontWeightSemibold },
    "& tr > :first-child": { textAlign: "left" },
  },
});

export function NumberTable({
  label,
  header,
  rows,
}: {
  label: string;
  header: string[];
  rows: string[][];
}): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {header.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell.replace(/^-/, "−")}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function digits(value: number | undefined, count = 3): string {
  return value === undefined ? "" : String(Number(value.toPrecision(count)));
}

export function PullTable({ comparison: { points, tables } }: { comparison: Comparison }): ReactElement {
  const rows = points
    .slice(0, MAX_LISTED)
    .map(({ table, place, flavour, x, q, value, spread, prediction, pull }) => [
      (tables.length > 1 ? `${table}: ` : "") + place.replace(/^\S+ /, ""),
      x === undefined ? `∫ ${flavour}` : digits(x),
      ...[digits(q), digits(value), digits(spread), digits(prediction), pull.toFixed(2)],
    ]);
  return (
    <>
      <NumberTable label="Pulls" header={["Row", "x", "Q", "Value", "Error", "Predicted", "Pull"]} rows={rows} />
      {points.length > MAX_LISTED && <Hint>These are the first {MAX_LISTED}. Insert lists all.</Hint>}
    </>
  );
}
