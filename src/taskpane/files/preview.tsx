import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Column, Value } from "../../files/table";
import { short } from "../../numerics/errors";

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

function show(value: Value): string {
  if (typeof value !== "number") return value?.slice(0, 60) ?? "";
  return value !== 0 && Math.abs(value) < 1e-3 ? Number(value.toPrecision(6)).toExponential() : short(value);
}

/** The first and last rows of a table, rounded to fit. */
export function Preview({ columns }: { columns: Column[] }): ReactElement {
  const styles = useStyles();
  const { length } = columns[0].values;
  const all = [...Array(length).keys()];
  const rows = length > FIRST_ROWS + LAST_ROWS + 1 ? [...all.slice(0, FIRST_ROWS), -1, ...all.slice(-LAST_ROWS)] : all;
  const shown = columns.slice(0, COLUMNS);
  return (
    <div className={styles.frame} role="region" aria-label="Preview" tabIndex={0}>
      <table className={styles.table}>
        <thead>
          <tr>
            {shown.map(({ name }, index) => (
              <th key={index} scope="col">
                {show(name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row}>
              {shown.map(({ values }, index) => (
                <td key={index}>{row < 0 ? "⋮" : show(values[row])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
