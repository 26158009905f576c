import { count, InputError } from "./errors";

/** Excel restarts an add-in that is silent for five seconds. */
const MAX_SECONDS = 4;
/** Only a slip, such as a zero too many in `points`, asks for more. */
const MAX_HOURS = 1;
/** Numbers held at once: 1.6 GB. */
const MAX_NUMBERS = 200_000_000;

type Progress = (share: number) => void;

/** The long jobs that are running, each with where it wants its progress. */
const longJobs: { progress?: Progress }[] = [];

/**
 * Runs a job of the command or the library, which no host interrupts, free of Excel's limit on time. If it returns a
 * promise, the limit is back once that settles. `progress` hears the share done of each evolution, from 0 to 1.
 */
export function asLongJob<T>(job: () => T, progress?: Progress): T {
  const entry = { progress };
  const end = (): void => void longJobs.splice(longJobs.indexOf(entry), 1);
  longJobs.push(entry);
  let result: T | undefined;
  try {
    result = job();
    return result instanceof Promise ? (result.finally(end) as T) : result;
  } finally {
    if (!(result instanceof Promise)) end();
  }
}

export function reportProgress(share: number): void {
  longJobs.at(-1)?.progress?.(share);
}

/**
 * Refuses work before it starts. Callers estimate it from sizes alone, so that a formula is accepted or refused
 * alike on every machine; their costs are the benchmark machine's, rounded up.
 */
export function checkWork(nanoseconds: number, advice: string): void {
  const [seconds, limit] =
    longJobs.length > 0 ? [3600 * MAX_HOURS, "an hour"] : [MAX_SECONDS, `${MAX_SECONDS} seconds`];
  if (!(nanoseconds <= seconds * 1e9))
    throw new InputError(`This would take over ${limit}, which is the limit: ${advice}.`);
}

/** Refuses to hold more numbers than an ordinary machine has room for. */
export function checkRoom(numbers: number, advice: string): void {
  if (!(numbers <= MAX_NUMBERS)) {
    throw new InputError(`This would hold over ${count(MAX_NUMBERS)} numbers at once, which is the limit: ${advice}.`);
  }
}
