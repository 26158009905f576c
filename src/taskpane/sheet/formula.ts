/** Text as a literal in a formula. */
export function textLiteral(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** TPARTON.NAME(…) with no leading "=". An undefined argument is left out. */
export function call(name: string, ...args: (string | number | undefined)[]): string {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  return `TPARTON.${name}(${given.map((argument) => argument ?? '""').join(", ")})`;
}

export function formula(expression: string): { formula: string } {
  return { formula: `=${expression}` };
}

/** A longer formula is more than a colleague can check. */
export const MAX_FORMULA = 200;
