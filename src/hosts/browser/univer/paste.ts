import {
  IMessageService,
  type ISheetClipboardService as Clipboard,
  ISheetClipboardService,
  MessageType,
  PREDEFINED_HOOK_NAME_PASTE,
  SheetClipboardController,
} from "@univerjs/preset-sheets-core";
import { splitPasted } from "../../../files/text/paste";
import { widthOf } from "../../areas";
import { checkRangeSize } from "../../limits";
import type { Engine } from "./engine";
import { writeContents } from "./write";

type Target = NonNullable<ReturnType<Clipboard["capturePasteTarget"]>>;

const PASTES_OF_VALUES: unknown[] = [
  undefined,
  PREDEFINED_HOOK_NAME_PASTE.DEFAULT_PASTE,
  PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE,
  PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_BESIDES_BORDER,
];

function isOwnCopy(clipboard: Clipboard, html = ""): boolean {
  const id = /data-copy-id="([^"]+)"/.exec(html)?.[1];
  return id !== undefined && Boolean(clipboard.copyContentCache().get(id));
}

/** Returns false for a formula, which Univer enters as if it were typed. Of other text it would make 5 of "5%". */
function pasteText(engine: Engine, text: string, { subUnitId, range }: Target): boolean {
  const fields = splitPasted(text);
  const isSingle = fields.length === 1 && fields[0].length === 1;
  if (isSingle && String(fields[0][0]).startsWith("=")) return false;

  const { startRow: row, startColumn: column } = range;
  const rows = isSingle ? range.endRow - row + 1 : fields.length;
  const columns = isSingle ? range.endColumn - column + 1 : widthOf(fields);
  try {
    checkRangeSize({ rows, columns });
    const contents = Array.from({ length: rows }, (_, r) =>
      Array.from({ length: columns }, (_, c) => (isSingle ? fields[0][0] : (fields[r][c] ?? ""))),
    );
    writeContents(engine, engine.model.getSheetBySheetId(subUnitId)!, { row, column }, contents);
    engine.api.getActiveWorkbook()!.getSheetBySheetId(subUnitId)!.getRange(row, column, rows, columns).activate();
  } catch (error) {
    const content = `Nothing was pasted. ${(error as Error).message}`;
    engine.injector.get(IMessageService).show({ type: MessageType.Error, content, duration: 10_000 });
  }
  return true;
}

async function textOf(item: ClipboardItem, type: string): Promise<string> {
  return item.types.includes(type) ? (await item.getType(type)).text() : "";
}

/** Reads text from outside the sheet as a table. Univer splits at tabs only, and keeps a long decimal as text. */
export function pasteAsNumbers(engine: Engine): void {
  const clipboard = engine.injector.get(ISheetClipboardService);
  const pasted = (
    html: string | undefined,
    text: string | undefined,
    target = clipboard.capturePasteTarget(),
  ): boolean => Boolean(text && target && !isOwnCopy(clipboard, html) && pasteText(engine, text, target));

  const byKeyboard = clipboard.legacyPaste.bind(clipboard);
  clipboard.legacyPaste = async (html, text, files, formulas, target) =>
    pasted(html, text, target) || byKeyboard(html, text, files, formulas, target);

  const byMenu = clipboard.paste.bind(clipboard);
  clipboard.paste = async (item, type, target) =>
    (PASTES_OF_VALUES.includes(type) &&
      pasted(await textOf(item, "text/html"), await textOf(item, "text/plain"), target)) ||
    byMenu(item, type, target);

  // It serves copies between two Univer pages, and makes the browser ask for permission at every Ctrl+V.
  Object.assign(SheetClipboardController.prototype, { _readFormulaClipboardPayload: async () => undefined });
}
