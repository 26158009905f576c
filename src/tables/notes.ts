/** A sentence that is shown with a result. Code chooses notes by their kind, never by their words. */
export interface Note {
  /** A "warning" says that the number may not be what it seems, and "band" is of the uncertainty alone. A "reading" is `summaryOf`. */
  kind: "assumed" | "left out" | "unused columns" | "band" | "warning" | "reference" | "reading";
  text: string;
}

export function note(kind: Note["kind"], text: string): Note {
  return { kind, text };
}

/** Each sentence once. */
export function textsOf(notes: Note[]): string[] {
  return [...new Set(notes.map(({ text }) => text))];
}
