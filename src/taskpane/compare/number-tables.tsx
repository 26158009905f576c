import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatCharge } from "../../analysis/charges";
import type { Comparison } from "../../analysis/comparison/compare";
import type { Impact } from "../../analysis/comparison/impact";
import { rowLabel } from "../../tables/values";
import { Hint } from "../ui/layout";

const MAX_LISTED = 200;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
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

function NumberTable({
  label,
  header,
  rows,
  small,
}: {
  label: string;
  header: string[];
  rows: string[][];
  small?: boolean;
}): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={styles.table} aria-label={label} style={{ fontSize: small ? "11px" : undefined }}>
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
          {rows.map((cells) => (
            <tr key={cells[0]}>
              {cells.map((cell, column) => (
                <td key={header[column]}>{cell.replace(/^-/, "−")}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function PullTable({ comparison: { points, measured } }: { comparison: Comparison }): ReactElement {
  const { table } = measured;
  const digits = (value: number | undefined, count = 3): string =>
    value === undefined ? "" : String(Number(value.toPrecision(count)));
  const rows = points
    .slice(0, MAX_LISTED)
    .map(({ row, x, q, value, spread, prediction, pull }) => [
      rowLabel(table, row).replace(/^\S+ /, ""),
      ...[digits(x), digits(q), digits(value), digits(spread, 4), digits(prediction), pull.toFixed(2)],
    ]);
  return (
    <>
      <NumberTable
        label="Pulls"
        header={[table.across ? "Col." : "Row", "x", "Q (GeV)", "Value", "Error", "Predicted", "Pull"]}
        rows={rows}
        small
      />
      {points.length > MAX_LISTED && <Hint>These are the first {MAX_LISTED}. Insert lists all.</Hint>}
    </>
  );
}

export function ChargeTable({ charges }: Pick<Impact, "charges">): ReactElement {
  const rows = charges.map(({ name, before, after }) => [name, formatCharge(before), formatCharge(after)]);
  return <NumberTable label="Tensor charges, before and after" header={["Charge", "Before", "After"]} rows={rows} />;
}
