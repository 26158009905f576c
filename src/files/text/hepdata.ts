import { parseNumber } from "../../tables/numbers";
import type { Column, Table, Value } from "../table";
import type { Line } from "./lines";

// The format is that of hepdata-converter's CSV writer: "#:" lines, then a block for each dependent variable, with
// the independent variables (and their LOW and HIGH), the value, and a "+" and a "-" column for each error.

export function isHepData(text: string): boolean {
  return /^"?#: (?:table_doi|name|data_file):/m.test(text.slice(0, 10_000));
}

/** A description may run over several lines, and only the first is marked as a comment. */
export function markDescription(lines: Line[]): Line[] {
  const find = (key: string): number => lines.findIndex(({ text }) => text.trimStart().startsWith(key));
  const [start, end] = [find("description:"), find("data_file:")];
  return lines.map((line, index) => (start >= 0 && index > start && index < end ? { ...line, isComment: true } : line));
}

function absoluteError(error: Value, value: Value): Value {
  const percent = typeof error === "string" && error.endsWith("%") ? parseNumber(error.slice(0, -1)) : undefined;
  if (percent === undefined || typeof value !== "number") return error;
  return Number(((percent * Math.abs(value)) / 100).toPrecision(15));
}

function isSymmetric(plus: Column, minus: Column): boolean {
  const size = (value: Value): Value => (typeof value === "number" ? Math.abs(value) : value);
  return plus.values.every((value, row) => size(value) === size(minus.values[row]));
}

/** Errors as a χ² needs them: absolute, and a symmetric one once. */
export function tidyHepData(table: Table): Table {
  const columns: Column[] = [];
  const remarks = new Set(table.remarks);
  const all = table.columns.map((column) => ({ ...column, values: column.values.map((v) => (v === "-" ? null : v)) }));
  let measured = all[0];
  for (let index = 0; index < all.length; index++) {
    const label = /^(.*) \+$/.exec(all[index].name)?.[1];
    if (label === undefined || all[index + 1]?.name !== `${label} -`) {
      columns.push((measured = all[index]));
      continue;
    }
    const pair = [all[index], all[++index]];
    const [plus, minus] = pair.map((column) => ({
      ...column,
      values: column.values.map((error, row) => absoluteError(error, measured.values[row])),
    }));
    if (plus.values.some((error, row) => error !== pair[0].values[row])) {
      remarks.add(`The error ${label} was in per cent, and is now absolute.`);
    }
    if (isSymmetric(plus, minus)) columns.push({ ...plus, name: `${label} ±` });
    else {
      columns.push(plus, minus);
      remarks.add(`The error ${label} is asymmetric and keeps two columns: use one of them in a χ².`);
    }
  }
  return { ...table, columns, remarks: [...remarks] };
}
