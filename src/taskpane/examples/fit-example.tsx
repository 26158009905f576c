import { Text } from "@fluentui/react-components";
import { type ReactElement, useContext } from "react";
import { describeShape } from "../../analysis/shape";
import { describePoints } from "../../tables";
import { cellArea } from "../../workbook/address";
import { useChoices } from "../compare/choices";
import { ON_A_SHEET, useFitChoices } from "../fit/choices";
import { insertPage } from "../sheet/page";
import { ShowViewContext } from "../state/view";
import { useWorkbook } from "../state/workbook";
import { useTableStore } from "../tables/use-tables";
import { ActionButton } from "../ui/action-button";
import { Section } from "../ui/layout";
import { FIT, POINTS_ROW, SHAPE_ROW } from "./measured";

/** It also opens in the Fit tab, unless the user has points of their own there. */
export function FitExample(): ReactElement {
  const [workbook, store, showView] = [useWorkbook(), useTableStore(), useContext(ShowViewContext)];
  const [compare, fit] = [useChoices(), useFitChoices()];

  const insert = async (): Promise<string> => {
    let sheet = "";
    const done = await insertPage(workbook, {
      ...FIT,
      show: (name) => cellArea({ sheet: (sheet = name), row: 2, column: 0 }),
    });
    if (compare.choices.points) return `${done} The Fit tab stays with your points.`;
    const points = await store.take(describePoints, cellArea({ sheet, row: POINTS_ROW, column: 0 }));
    const shape = await store.take(describeShape, cellArea({ sheet, row: SHAPE_ROW, column: 0 }));
    compare.choose({ points: points.id });
    fit.choose({ usual: ON_A_SHEET, shape: shape.id });
    showView("Fit");
    return done;
  };
  return (
    <Section title="A fit">
      <Text>From made-up points to a curve and its tensor charges.</Text>
      <ActionButton aria-label="Insert: A fit" work={insert}>
        Insert
      </ActionButton>
    </Section>
  );
}
