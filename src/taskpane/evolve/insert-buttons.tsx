import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Options } from "../../formulas/options/definitions";
import { address } from "../sheet/address";
import { messageOf } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import type { Evolution } from "./evolution";
import { insertEvolution } from "./insert";
import { nativeChart } from "./native-chart";

export interface InsertButtonsProps {
  /** Undefined while there is nothing to insert. */
  evolution: Evolution | undefined;
  options: Options;
  logX: boolean;
}

export function InsertButtons({ evolution, options, logX }: InsertButtonsProps): ReactElement {
  const workbook = useWorkbook();
  const { run, busy, notice } = useAction();
  const disabled = busy || !evolution;

  const insert = async (withChart: boolean): Promise<string | undefined> => {
    if (!evolution) return undefined;
    const inserted = await insertEvolution(workbook, evolution);
    const done = `Inserted in ${address(inserted.area)}, with its scale in ${address(inserted.scaleCell)}`;
    try {
      if (withChart) await workbook.addChart?.(nativeChart(evolution, inserted, options, logX));
    } catch (error) {
      throw new Error(`${done}, but the chart could not be added: ${messageOf(error)}`, { cause: error });
    }
    return `${done}.${evolution.to.squared ? " If you edit that, keep its unit: a bare number is Q in GeV." : ""}`;
  };

  return (
    <>
      <Row>
        <Button appearance="primary" disabledFocusable={disabled} onClick={() => run(() => insert(false))}>
          Insert
        </Button>
        {workbook.addChart && (
          <Button disabledFocusable={disabled} onClick={() => run(() => insert(true))}>
            Insert with a chart
          </Button>
        )}
      </Row>
      {notice}
    </>
  );
}
