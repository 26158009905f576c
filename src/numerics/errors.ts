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
