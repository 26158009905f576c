import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useWorkbook } from "../state/workbook";
import { Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import { insertEvolution, type InsertRequest } from "./insert";

export interface InsertButtonsProps {
  /** Undefined while there is nothing to insert. It is made at the click, as it may open many columns. */
  request: (() => InsertRequest) | undefined;
  /** The notice goes when this changes. */
  about: string;
  logX: boolean;
  /** Further buttons. */
  children: ReactNode;
}

export function InsertButtons({ request, about, logX, children }: InsertButtonsProps): ReactElement {
  const workbook = useWorkbook();
  const { run, busy, notice } = useAction(about);
  const insert = (chart?: InsertRequest["chart"]): void =>
    run(async () => request && insertEvolution(workbook, { ...request(), chart }));
  return (
    <>
      <Row>
        <Button appearance="primary" disabledFocusable={busy || !request} onClick={() => insert()}>
          Insert
        </Button>
        {workbook.addChart && (
          <Button disabledFocusable={busy || !request} onClick={() => insert({ logX })}>
            Insert with a chart
          </Button>
        )}
        {children}
      </Row>
      {notice}
    </>
  );
}
