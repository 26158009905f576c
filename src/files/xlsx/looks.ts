import { type CellStyle, resolveThemeColor } from "hucre/xlsx";
import type { Look } from "./book";
import { escapeText } from "./text";

type Colour = NonNullable<CellStyle["font"]>["color"];

const DEFAULT_SIZE = 11;

function colourOf(colour: Colour, theme: string[] | undefined): string | undefined {
  // Styles count a theme's dark and light colours in the other order than the theme lists them.
  const index = colour?.theme !== undefined && colour.theme < 4 ? colour.theme ^ 1 : colour?.theme;
  const hex = colour?.rgb ?? (theme && index !== undefined ? resolveThemeColor(theme, index, colour?.tint) : "");
  return /^[\da-f]{6,8}$/i.test(hex) ? `#${hex.slice(-6).toUpperCase()}` : undefined;
}

/** Undefined for a plain cell. */
export function lookOf({ font, fill, alignment, numFmt }: CellStyle, theme: string[] | undefined): Look | undefined {
  const colour = colourOf(font?.color, theme);
  const look: Look = {
    bold: font?.bold || undefined,
    italic: font?.italic || undefined,
    size: (font?.size ?? 0) > DEFAULT_SIZE ? font?.size : undefined,
    colour: colour === "#000000" ? undefined : colour,
    fill: fill?.type === "pattern" && fill.pattern === "solid" ? colourOf(fill.fgColor, theme) : undefined,
    align: (["left", "center", "right"] as const).find((side) => side === alignment?.horizontal),
    wrap: alignment?.wrapText || undefined,
    format: numFmt?.toLowerCase() === "general" ? undefined : numFmt,
  };
  return Object.values(look).some((part) => part !== undefined) ? look : undefined;
}

export function styleOf({ bold, italic, size = DEFAULT_SIZE, colour, fill, align, wrap, format }: Look): CellStyle {
  return {
    font: { name: "Calibri", bold, italic, size, color: colour ? { rgb: colour.slice(1) } : undefined },
    fill: fill ? { type: "pattern", pattern: "solid", fgColor: { rgb: fill.slice(1) } } : undefined,
    alignment: align || wrap ? { horizontal: align, wrapText: wrap } : undefined,
    numFmt: format && escapeText(format),
  };
}
