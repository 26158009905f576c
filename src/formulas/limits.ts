import { count, InputError } from "../numerics/errors";
import { MAX_INPUT_CELLS, MAX_RESULT_CELLS, MAX_ROWS } from "../tables/limits";

export function checkResultSize(rows: number, columns: number): void {
  if (rows * columns > MAX_RESULT_CELLS) {
    throw new InputError(
      `The result would have ${count(rows * columns)} cells, over the limit of ${count(MAX_RESULT_CELLS)}: ` +
        "use fewer rows, columns or scales.",
    );
  }
}

export function checkInputSize(name: string, rows: number, columns: number): void {
  if (rows > MAX_ROWS) {
    throw new InputError(
      `${name} has ${count(rows)} rows of numbers, over the limit of ${count(MAX_ROWS)}: use fewer.`,
    );
  }
  if (rows * columns > MAX_INPUT_CELLS) {
    throw new InputError(`${name} has over ${count(MAX_INPUT_CELLS)} numbers, which is the limit: use fewer columns.`);
  }
}
