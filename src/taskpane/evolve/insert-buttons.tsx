import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useOptions } from "../state/options";
import { useWorkbook } from "../state/workbook";
import { Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import { insertCurves, type InsertRequest } from "./insert";
import { placeOf } from "./use-group-choice";

export interface InsertButtonsProps {
  /** Undefined while there is nothing to insert. */
  request: InsertRequest | undefined;
  logX: boolean;
  /** Further buttons. */
  children: ReactNode;
}

export function InsertButtons({ request, logX, children }: InsertButtonsProps): ReactElement {
  const [workbook, { workbookOptions }] = [useWorkbook(), useOptions()];
  const about = request?.tables.map(({ table, groups }) => [
    table.block ? placeOf(table) : table.id,
    groups,
    table.corrections,
  ]);
  const { run, busy, notice } = useAction(JSON.stringify([about, request?.to.q]));
  const insert = (chart?: InsertRequest["chart"]): void =>
    run(async () => request && insertCurves(workbook, { ...request, chart }, workbookOptions));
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
