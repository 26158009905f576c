// What is said of any comparison, a fit's too.
import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Comparison } from "../../analysis";
import { headlineOf, pValueOf, withoutSourcesOf } from "../../analysis/measurement/report";
import { counted } from "../../numerics/errors";
import { type Note, textsOf } from "../../tables";
import { Fold } from "../ui/fold";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { originsOf } from "./figure";
import { isProjection, isProposal, type Measurement } from "./measurement";
import { digits, PullTable } from "./number-table";
import { binningRemark } from "./row-fields";

const PROMINENT: Note["kind"][] = ["warning", "left out"];

export interface ResultProps {
  comparison: Comparison;
  measurement: Measurement;
  /** The tables' own. Pinned roles leave a verb nothing to say of the columns that were guessed or left out. */
  notes: Note[];
}

function verdictOf(comparison: Comparison, measurement: Measurement): string {
  if (isProjection(measurement)) return "No χ²: the points have errors, but no values";
  if (isProposal(measurement)) return "No χ²: the values of a proposal are set to the prediction";
  return headlineOf(comparison) + (Number.isNaN(comparison.pValue) ? "" : `, ${pValueOf(comparison)}`);
}

export function Headline({ comparison, measurement, notes, busy }: ResultProps & { busy: boolean }): ReactElement {
  const { tables } = comparison;
  const each = tables.map(({ name, points, chi2 }, index) => {
    return `${measurement.points[index]?.table?.name ?? name}: ${digits(chi2, 4)} for ${counted(points, "point")}.`;
  });
  const remarks = [
    ...measurement.points.flatMap(binningRemark),
    ...(tables.length > 1 && !isProposal(measurement) ? each : []),
  ];
  const warnings = textsOf([...comparison.notes, ...notes].filter(({ kind }) => PROMINENT.includes(kind)));
  return (
    <>
      <Text role="status" size={400} weight="semibold" aria-busy={busy}>
        {verdictOf(comparison, measurement)}
      </Text>
      {remarks.length > 0 && <Hint>{remarks.join(" ")}</Hint>}
      {warnings.length > 0 && <Notice intent="warning">{warnings.join(" ")}</Notice>}
    </>
  );
}

export function Details({ comparison, notes }: Omit<ResultProps, "measurement">): ReactElement {
  // A proposal has no χ², with its correlated sources or without.
  const withoutSources = comparison.chi2 > 0 ? withoutSourcesOf(comparison) : [];
  const all = [...comparison.notes, ...notes];
  const assumed = all.filter(({ kind }) => kind === "assumed" || kind === "band" || kind === "unused columns");
  return (
    <>
      <Hint>{[...withoutSources, ...comparison.method, ...originsOf(comparison), ...textsOf(assumed)].join(" ")}</Hint>
      {textsOf(all.filter(({ kind }) => kind === "reference")).map((text) => (
        <Hint key={text}>{text}</Hint>
      ))}
      <Fold title="Point by point" open={comparison.points.every(({ kind }) => kind === "charge") || undefined}>
        <PullTable comparison={comparison} />
      </Fold>
    </>
  );
}
