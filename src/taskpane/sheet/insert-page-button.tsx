import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useWorkbook } from "../state/workbook";
import { Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import { insertPage, type Page } from "./page";

/** `what` tells one such button from the next for a screen reader. */
export function InsertPageButton({ page, what }: { page: Page; what: string }): ReactElement {
  const workbook = useWorkbook();
  const { run, busy, notice } = useAction();
  return (
    <>
      <Row>
        <Button
          aria-label={`Insert: ${what}`}
          disabledFocusable={busy}
          onClick={() => run(() => insertPage(workbook, page))}
        >
          Insert
        </Button>
      </Row>
      {notice}
    </>
  );
}
