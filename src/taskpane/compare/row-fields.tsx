// Which rows of a table of points are used.
import type { ReactElement } from "react";
import { wordsOf } from "../../analysis/measurement/points";
import { binningColumn } from "../../analysis/measurement/rows";
import { columnLabel, parseCharge } from "../../tables";
import type { Points } from "../../tables/description";
import type { AnyTable } from "../tables/sheet-table";
import { ChoiceField } from "../ui/choice-field";
import { Columns } from "../ui/layout";
import type { Abscissa, TableChoices } from "./choices";
import { type ChosenPoints, type PointsTable, selectorKeys } from "./measurement";

type Rows = TableChoices["rows"];

/** More different words than this name the points, and do not sort them. */
const MAX_WORDS = 40;
const ABSCISSAE = new Map<string, Abscissa>(Object.entries({ x: "x", z: "z", m: "mh", mh: "mh" } as const));

const wordsIn = ({ table, content }: PointsTable, column: number): string[] => wordsOf(table, content.rows, column);
const keyOf = (table: PointsTable, column: number): string =>
  selectorKeys(table)[table.content.selectors.indexOf(column)];

/** The words for δu and δd, if the table also has their difference. */
function separateCharges(table: PointsTable, column: number): string[] | undefined {
  const words = column === table.content.charge ? wordsIn(table, column) : [];
  const separate = words.filter((word) => parseCharge(word)?.weights.size === 2);
  return separate.length === 2 && words.length > 2 ? separate : undefined;
}

/** The rows to start on: one binning, as each holds the same events; or one published result's δu and δd. */
export function firstRows(chosen: AnyTable<Points>): { rows: Rows; against: Abscissa } {
  if (!chosen.content) return { rows: {}, against: "x" };
  const table = chosen as PointsTable;
  const { charge, selectors } = table.content;
  if (!table.block && charge !== undefined) {
    const rows = { [keyOf(table, selectors[0])]: wordsIn(table, selectors[0])[0] };
    return { rows: { ...rows, [keyOf(table, charge)]: separateCharges(table, charge)! }, against: "x" };
  }
  const column = binningColumn(table);
  const words = column === undefined ? [] : wordsIn(table, column);
  const word = words.find((each) => each.toLowerCase() === "x") ?? words[0];
  const rows = words.length > 1 ? { [keyOf(table, column!)]: word } : {};
  return { rows, against: ABSCISSAE.get(word?.toLowerCase()) ?? "x" };
}

/** A sentence, if only one of a table's binnings is used. */
export function binningRemark({ table, choices }: ChosenPoints): string[] {
  const column = table && binningColumn(table);
  if (column === undefined) return [];
  const [word, count] = [choices.rows[keyOf(table!, column)], wordsIn(table!, column).length];
  return count > 1 && word ? [`Only the bins in ${word}: the ${count} binnings hold the same events.`] : [];
}

export interface RowFieldsProps {
  table: PointsTable;
  rows: Rows;
  onRows(rows: Rows): void;
  onAbscissa(against: Abscissa): void;
}

export function RowFields({ table, rows, onRows, onAbscissa }: RowFieldsProps): ReactElement | null {
  const fields = selectorKeys(table).flatMap((key, index) => {
    const column = table.content.selectors[index];
    const chosen = Object.hasOwn(rows, key) ? [[rows[key]].flat()] : [];
    const words = wordsIn(table, column);
    if (chosen.length === 0 && (words.length < 2 || words.length > MAX_WORDS)) return [];
    const offered = [...words.map((word) => [word]), separateCharges(table, column) ?? [], ...chosen];
    const labels = new Map(offered.map((each) => [JSON.stringify(each), each.join(" and ") || "(empty)"]));
    labels.delete("[]");
    const take = (value: string): void => {
      const others = Object.fromEntries(Object.entries(rows).filter(([other]) => other !== key));
      const taken = value ? (JSON.parse(value) as string[]) : [];
      onRows(value ? { ...others, [key]: taken.length > 1 ? taken : taken[0] } : others);
      const against = ABSCISSAE.get(taken[0]?.toLowerCase());
      if (against) onAbscissa(against);
    };
    return (
      <ChoiceField
        key={key}
        label={table.table.names[column] || columnLabel(table.table, column)}
        value={chosen.length > 0 ? JSON.stringify(chosen[0]) : ""}
        choices={[{ value: "", label: "all" }, ...[...labels].map(([value, label]) => ({ value, label }))]}
        onChoose={take}
      />
    );
  });
  return fields.length > 0 ? <Columns>{fields}</Columns> : null;
}
