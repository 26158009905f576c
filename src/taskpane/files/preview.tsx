import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { short } from "../../numerics/errors";
import type { Cell } from "../../tables/cells";

const [FIRST_ROWS, LAST_ROWS, COLUMNS] = [4, 2, 12];

const useStyles = makeStyles({
  frame: {
    overflowX: "auto",
    border: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      maxWidth: "160px",
      padding: `0 ${tokens.spacingHorizontalS}`,
      overflow: "hidden",
      textAlign: "right",
      textOverflow: "ellipsis",
      whiteSpace: "nowrap",
    },
    "& th": { backgroundColor: tokens.colorNeutralBackground3, fontWeight: tokens.fontWeightSemibold },
  },
});

function show(value: Cell | undefined): string {
  if (typeof value !== "number") return String(value ?? "").slice(0, 60);
  return value !== 0 && Math.abs(value) < 1e-3 ? Number(value.toPrecision(6)).toExponential() : short(value);
}

/** The first and last rows of a table, rounded to fit. */
export function Preview({ names, rows }: { names: Cell[]; rows: Cell[][] }): ReactElement {
  const styles = useStyles();
  const isLong = rows.length > FIRST_ROWS + LAST_ROWS + 1;
  const shownRows = isLong ? [...rows.slice(0, FIRST_ROWS), undefined, ...rows.slice(-LAST_ROWS)] : rows;
  const shown = names.slice(0, COLUMNS);
  return (
    <div className={styles.frame} role="region" aria-label="Preview" tabIndex={0}>
      <table className={styles.table}>
        {shown.some(Boolean) && (
          <thead>
            <tr>
              {shown.map((name, index) =>
                name ? (
                  <th key={index} scope="col">
                    {show(name)}
                  </th>
                ) : (
                  <td key={index} />
                ),
              )}
            </tr>
          </thead>
        )}
        <tbody>
          {shownRows.map((cells, row) => (
            <tr key={row}>
              {shown.map((_, column) => (
                <td key={column}>{cells ? show(cells[column]) : "⋮"}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
