const MAX_LENGTH = 31;

function shorten(name: string, length: number): string {
  return name
    .slice(0, length)
    .replace(/[\uD800-\uDBFF]$/, "")
    .replace(/^['\s]+|['\s]+$/g, "");
}

/** `wanted` as a name that Excel allows and that none of `taken` has, whatever its letter case. */
export function freeSheetName(wanted: string, taken: string[]): string {
  const base = shorten(wanted.replace(/[\\/?*:[\]\p{Cc}\p{Cs}\uFFFE\uFFFF\s]+/gu, " ").trim(), MAX_LENGTH) || "Sheet";
  // Excel keeps "History" for itself.
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  let name = base;
  for (let number = 2; used.has(name.toLowerCase()); number++) {
    const suffix = ` (${number})`;
    name = shorten(base, MAX_LENGTH - suffix.length) + suffix;
  }
  return name;
}

export function isAllowedSheetName(name: string): boolean {
  // Excel allows any spaces, which a name that we choose does without.
  const solid = name.replaceAll(" ", "_");
  return freeSheetName(solid, []) === solid;
}
