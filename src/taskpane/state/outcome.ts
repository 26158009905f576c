import { InputError } from "../../numerics/errors";

/** A value, or the sentence that says why there is none. */
export type Outcome<T> = { value: T; problem?: undefined } | { value?: undefined; problem: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export function settled<T>(work: Promise<T>): Promise<Outcome<T>> {
  return work.then(
    (value) => ({ value }),
    (error: unknown) => ({ problem: messageOf(error) }),
  );
}

/** The inverse of `attempt`. */
export function orThrow<T>({ value, problem }: Outcome<T>): NonNullable<T> {
  if (problem !== undefined) throw new InputError(problem);
  return value!;
}
