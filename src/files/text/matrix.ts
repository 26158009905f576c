// HEPData lists a matrix with a row for each entry: where one point lies, where the other does, and the number.
import type { Column, Value } from "../table";
import type { Draft } from "./layout";

const MATRIX = /covarian|correlation|^\W*co(?:v|rr)(?![a-z])/i;

/** Such a list, of all entries or of one triangle, as a square after the points' places. Any other table is kept. */
export function asSquare(draft: Draft): Draft {
  const { columns, titles, remarks } = draft;
  const [entries, half] = [columns.at(-1)!, (columns.length - 1) / 2];
  const isNamed = MATRIX.test(entries.name) || titles.some(([title]) => MATRIX.test(String(title)));
  if (!Number.isInteger(half) || half === 0) return draft;
  // With no name to say so, the first entry must lie on the diagonal, which spares the work for any other table.
  const isDiagonal = columns.slice(0, half).every(({ values }, at) => values[0] === columns[half + at].values[0]);
  if (!isNamed && !isDiagonal) return draft;
  const [down, across] = [0, half].map((start) =>
    entries.values.map((_, row) => columns.slice(start, start + half).map(({ values }) => values[row])),
  );
  const points = [...new Map(down.map((place) => [place.join(), place])).values()];
  const size = points.length;
  if (size < 2 || ![size * size, (size * (size + 1)) / 2].includes(down.length)) return draft;
  const given = new Map(entries.values.map((value, row) => [`${down[row]};${across[row]}`, value]));
  const entry = (a: Value[], b: Value[]): Value | undefined => given.get(`${a};${b}`) ?? given.get(`${b};${a}`);
  const square = points.map((b) => points.map((a) => entry(a, b)));
  if (square.some((values) => values.includes(undefined))) return draft;
  if (!isNamed && !square.every((values, a) => values.every((value, b) => value === square[b][a]))) return draft;
  return {
    titles,
    columns: [
      { name: columns[0].name || "point", values: points.map(([first]) => first) },
      ...square.map((values, at) => ({ name: `${entries.name || "entry"} ${at + 1}`, values }) as Column),
    ],
    remarks: [...remarks, "The file lists the entries of a matrix, which are laid out as a square."],
  };
}
