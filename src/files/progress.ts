/** How the caller of a long job follows and cancels it. */
export interface Progress {
  signal?: AbortSignal;
  /** Called with the fraction done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

const SLICE_MS = 50;

/** A function to await often in a long job. It reports, lets the page draw and take a click, and throws once cancelled. */
export function checkpoint({ signal, onProgress }: Progress): (fraction: number) => Promise<void> {
  let due = 0;
  return async (fraction) => {
    if (Date.now() >= due) {
      onProgress?.(fraction);
      await new Promise((resolve) => setTimeout(resolve));
      due = Date.now() + SLICE_MS;
    }
    signal?.throwIfAborted();
  };
}
