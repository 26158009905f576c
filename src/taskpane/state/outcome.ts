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
