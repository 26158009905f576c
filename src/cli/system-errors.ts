import { getSystemErrorMap } from "node:util";
import { InputError } from "../numerics/errors";

/** An error of the file system as one sentence, without Node's code and call. Any other comes back as it is. */
export function describeSystemError(error: unknown, what: string): unknown {
  const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return cause ? new InputError(`${what}: ${cause}.`) : error;
}
