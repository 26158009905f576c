/** A refusal that the user can act on. Its message is one sentence, shown as it is. */
export class InputError extends Error {
  override name = "InputError";
}

/** A number for a message or a label: six digits at most. */
export function short(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** A count for a message: 100,000. */
export function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row" or "2,000 rows". */
export function counted(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function checkFinite<T extends ArrayLike<number>>(values: T): T {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) {
      throw new InputError(
        "The result is too large to hold in a number: check the values, the scales and the coupling.",
      );
    }
  }
  return values;
}
