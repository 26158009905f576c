/**
 * The build puts this in place of Univer's language detector. Text in a known language is hyphenated
 * in the cell editor, where the hyphen would read as a minus sign.
 */
export function franc(): string {
  return "und";
}
