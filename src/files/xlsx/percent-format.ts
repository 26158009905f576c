/** Text in quotes or brackets, and a character that is escaped, a padding or a fill. A % there scales nothing. */
const LITERAL = /"[^"]*"|\[[^\]]*\]|[\\_*]./g;

export function isPercentFormat(format: string | undefined): boolean {
  return format !== undefined && format.includes("%") && format.replace(LITERAL, "").includes("%");
}
