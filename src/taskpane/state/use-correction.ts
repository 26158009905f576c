import { useCallback, useState } from "react";

/** What the user has set in place of a guess. It lapses when `subject`, the thing guessed about, changes. */
export function useCorrection<T>(subject: string): [T | undefined, (value: T | undefined) => void] {
  const [held, setHeld] = useState<{ subject: string; value?: T }>({ subject });
  if (held.subject !== subject) setHeld({ subject });
  const set = useCallback((value: T | undefined) => setHeld({ subject, value }), [subject]);
  return [held.subject === subject ? held.value : undefined, set];
}
