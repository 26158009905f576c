import type { Block } from "../../workbook";
import { rangeOf } from "./batch";

/** In the order of ERROR.TYPE, from 1. Its 8 is also #GETTING_DATA. */
const ENGLISH =
  "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #BUSY! #SPILL! #CONNECT! #BLOCKED! #UNKNOWN! #FIELD! #CALC!".split(
    " ",
  );
/** #WERT!, #¿NOMBRE?, #NV, and text that Excel will say is no error. */
const SPELLING = /^#[^\s\d]\S{1,30}$/;
const MAX_SPELLINGS = 100;

/** Excel may give an error value in its user's language. It is asked which one each spelling is. */
export async function translateErrors(context: Excel.RequestContext, block: Block): Promise<void> {
  const asked = new Map<string, { cell: Excel.Range; type: Excel.FunctionResult<number> }>();
  block.values.forEach((cells, row) =>
    cells.forEach((text, column) => {
      if (typeof text !== "string" || !SPELLING.test(text) || ENGLISH.includes(text)) return;
      if (asked.has(text) || asked.size === MAX_SPELLINGS) return;
      const cell = rangeOf(context, { sheet: block.sheet, row: block.row + row, column: block.column + column });
      asked.set(text, { cell: cell.load("values"), type: context.workbook.functions.error_Type(cell).load("value") });
    }),
  );
  if (asked.size === 0) return;
  await context.sync();
  const english = (text: string): string => {
    const answer = asked.get(text);
    if (!answer) return text;
    // A cell that has changed since was being calculated.
    return answer.cell.values[0][0] === text ? (ENGLISH[answer.type.value - 1] ?? text) : "#BUSY!";
  };
  block.values = block.values.map((cells) => cells.map((cell) => (typeof cell === "string" ? english(cell) : cell)));
}
