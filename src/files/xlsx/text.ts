// A file spells a character that XML cannot hold as _x0007_.
const MAX_TEXT_LENGTH = 32_767;

/** The library escapes control characters, but neither text that looks like an escape nor the two non-characters. */
export function escapeText(text: string): string {
  return text
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/_(?=x[\da-f]{4}_)|[\uFFFE\uFFFF]/gi, (character) => `_x${hexOf(character)}_`);
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

/** For a formula, which the library reads as it stands. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}
