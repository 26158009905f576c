import {
  BooleanNumber,
  ColorKit,
  HorizontalAlign,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/presets";
import type { Look } from "../../../files/xlsx/book";

const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };

export function toStyle({ bold, italic, size, colour, fill, align, wrap, format }: Look): IStyleData {
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(italic && { it: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(colour && { cl: { rgb: colour } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...(format && { n: { pattern: format } }),
  };
}

function toHex(colour: Nullable<string>): string | undefined {
  const parsed = new ColorKit(colour ?? undefined);
  return colour && parsed.isValid ? parsed.toHexString().slice(0, 7) : undefined;
}

export function toLook({ bl, it, fs, cl, bg, ht, tb, n }: IStyleData): Look {
  return {
    bold: Boolean(bl),
    italic: Boolean(it),
    size: fs,
    colour: toHex(cl?.rgb),
    fill: toHex(bg?.rgb),
    align: (["left", "center", "right"] as const).find((side) => ALIGNMENTS[side] === ht),
    wrap: tb === WrapStrategy.WRAP,
    format: n?.pattern,
  };
}
