// Lattice results are printed with a column for each charge, and are compared as a row for each.
import { namesCharge } from "../../tables/flavours";
import { readHeading } from "../../tables/heading";
import { readTitles } from "../../tables/labels";
import type { Column } from "../table";
import type { Draft } from "./layout";

/** Such a table, whose charges each have as many errors after them, in rows. Any other table is kept. */
export function asRowsOfCharges(draft: Draft): Draft {
  const { columns, lines, units, titles, remarks } = draft;
  if (units || !columns.some(({ name }) => namesCharge(name)) || readTitles(titles).variables.x) return draft;
  const [charges, shared]: [Column[][], Column[]] = [[], []];
  columns.forEach((column, at) => {
    const { subject, namesError } = readHeading(column.name);
    if (namesCharge(column.name)) charges.push([column]);
    else if (namesError && !subject && charges.at(-1)?.includes(columns[at - 1])) charges.at(-1)!.push(column);
    else shared.push(column);
  });
  // Beside x, under whatever name, δu is a distribution.
  const isScale = (name: string): boolean => ["Q", "Q2"].includes(readHeading(name).subject ?? "");
  const isCurve = shared.some(
    ({ name, values }) => !isScale(name) && values.some((it) => typeof it === "number" && it < 1),
  );
  const kindsOf = (own: Column[]): string =>
    own
      .slice(1)
      .map(({ name }) => [...readHeading(name).traits, readHeading(name).side])
      .join(";");
  if (isCurve || charges[0].length < 2 || charges.some((own) => kindsOf(own) !== kindsOf(charges[0]))) return draft;
  const stacked = (name: string, part: (own: Column[]) => Column["values"]): Column => ({
    name,
    values: charges.flatMap(part),
  });
  return {
    ...draft,
    columns: [
      ...shared.map(({ name, values }) => stacked(name, () => values)),
      stacked("charge", ([{ name, values }]) => values.map(() => name)),
      ...charges[0].map(({ name }, at) => stacked(at > 0 ? name : "value", (own) => own[at].values)),
    ],
    lines: lines && charges.flatMap(() => lines),
    remarks: [...remarks, "The file has a column for each charge, which are laid out as rows."],
  };
}
