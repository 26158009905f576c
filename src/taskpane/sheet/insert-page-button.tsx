import type { ReactElement } from "react";
import { useWorkbook } from "../state/workbook";
import { ActionButton } from "../ui/action-button";
import { insertPage, type Page } from "./page";

/** `what` tells one such button from the next for a screen reader. */
export function InsertPageButton({ page, what }: { page: Page; what: string }): ReactElement {
  const workbook = useWorkbook();
  return (
    <ActionButton aria-label={`Insert: ${what}`} work={() => insertPage(workbook, page)}>
      Insert
    </ActionButton>
  );
}
