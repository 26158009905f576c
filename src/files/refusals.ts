import { InputError } from "../numerics/errors";

/** The result, or undefined if the input is refused. The refusal is then added to `refusals`. */
export function unlessRefused<T>(work: () => T, refusals: InputError[] = []): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refusals.push(error);
    return undefined;
  }
}
