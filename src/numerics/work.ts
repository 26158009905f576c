import { InputError } from "./errors";

/** Excel restarts an add-in that is silent for five seconds. */
const MAX_SECONDS = 4;

/**
 * Refuses work before it starts. Callers estimate it from sizes alone, so that a formula is accepted or refused
 * alike on every machine; their costs are the benchmark machine's, rounded up.
 */
export function checkWork(nanoseconds: number, advice: string): void {
  if (!(nanoseconds <= MAX_SECONDS * 1e9)) {
    throw new InputError(`This would take over ${MAX_SECONDS} seconds, which is the limit: ${advice}.`);
  }
}
