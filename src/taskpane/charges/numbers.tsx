import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { CHARGE_KEYS, CHARGE_NAMES, type PlaneResult } from "../../analysis/plane";
import { textsOf } from "../../tables";
import { Hint } from "../ui/layout";
import { estimateText, evolutionOf, rangesOf, referencesOf } from "./caption";

const useStyles = makeStyles({
  list: { display: "grid", gap: tokens.spacingVerticalS, margin: 0, padding: 0, listStyleType: "none" },
  name: { fontWeight: tokens.fontWeightSemibold },
  numbers: { display: "flex", flexWrap: "wrap", columnGap: tokens.spacingHorizontalM },
});

/** Each result's charges with one standard deviation, and where they come from. */
export function Numbers({ results }: { results: PlaneResult[] }): ReactElement {
  const styles = useStyles();
  return (
    <ul className={styles.list} aria-label="The charges in the figure">
      {results.map((result) => {
        const { name, charges, correlation, notes } = result;
        const origin = [referencesOf(result, CHARGE_KEYS), evolutionOf(result), ...rangesOf(result, CHARGE_KEYS)];
        return (
          <li key={name}>
            <div className={styles.name}>{name}</div>
            <div className={styles.numbers}>
              {CHARGE_KEYS.map(
                (key) =>
                  charges[key] && <span key={key}>{`${CHARGE_NAMES[key]} = ${estimateText(charges[key])} `}</span>,
              )}
              {correlation !== undefined && <span>correlation {correlation.toFixed(2).replace("-", "−")}</span>}
            </div>
            <Hint>{[`${origin.filter(Boolean).join("; ")}.`, ...textsOf(notes)].join(" ")}</Hint>
          </li>
        );
      })}
    </ul>
  );
}
