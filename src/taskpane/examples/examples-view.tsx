import { Text } from "@fluentui/react-components";
import { type ReactElement, useCallback, useMemo, useState } from "react";
import type { Cell } from "../../tables/cells";
import { Plot } from "../plot/plot";
import { cellArea } from "../../workbook/address";
import { InsertPageButton } from "../sheet/insert-page-button";
import type { Page } from "../sheet/page";
import { useWorkbookRead } from "../state/use-workbook-read";
import { readRegion } from "../tables/region";
import { Hint, Section } from "../ui/layout";
import type { Area, Workbook } from "../../workbook";
import { COMMON_SCALE } from "./common-scale";
import { FitExample } from "./fit-example";
import { ASYMMETRY, COMPARISON } from "./measured";
import { FIGURE_1, FIGURE_2, type FigurePage } from "./paper-figures";
import { PUBLISHED_FIT } from "./published-fit";
import { TENSOR_CHARGE } from "./tensor-charge";

const EXAMPLES: { title: string; about: string; page: Page | FigurePage }[] = [
  {
    title: "A published fit",
    about: "JAMDiFF’s u and d with their bands and charges, from two short formulas.",
    page: PUBLISHED_FIT,
  },
  {
    title: "The paper’s Fig. 1",
    about: "The valence input from Q² = 4 to 200 GeV² by all three methods, with both couplings.",
    page: FIGURE_1,
  },
  { title: "The paper’s Fig. 2", about: "The antiquark asymmetry that evolution makes at NLO.", page: FIGURE_2 },
  { title: "Tensor charge", about: "δu, δd and their difference at LO, NLO and NNLO.", page: TENSOR_CHARGE },
  { title: "A comparison", about: "Pulls and χ² of made-up points against a published fit.", page: COMPARISON },
  {
    title: "A dihadron asymmetry",
    about: "Made-up asymmetries against a published fit, with each ingredient from the published grids.",
    page: ASYMMETRY,
  },
  {
    title: "A common Q²",
    about: "Made-up points moved to one scale by the ratio of two predictions.",
    page: COMMON_SCALE,
  },
];

function cornerOf(sheet: string): Area {
  return cellArea({ sheet, row: 0, column: 0 });
}

/** The plot has its height only once it is drawn, so its top goes to the middle of the pane. */
function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "center" });
}

/** The cells of the last sheet that holds the example, which is known by its name or by its title. */
async function readExample(workbook: Workbook, { name, contents }: Page): Promise<Cell[][] | undefined> {
  for (const { sheet, rows } of (await workbook.usedAreas()).reverse()) {
    if (rows < contents.length) continue;
    const corner = cornerOf(sheet);
    if (sheet.replace(/ \(\d+\)$/, "") === name || (await workbook.read(corner)).values[0][0] === contents[0][0]) {
      return (await readRegion(workbook, corner)).values;
    }
  }
  return undefined;
}

/** It follows the sheet's cells, and goes with the sheet. */
function SheetFigure({ page, isNew }: { page: FigurePage; isNew: boolean }): ReactElement | null {
  const read = useCallback((workbook: Workbook) => readExample(workbook, page), [page]);
  const cells = useWorkbookRead(read)?.value;
  const figure = useMemo(() => cells && page.figure(cells), [page, cells]);
  if (!figure) return null;
  return (
    <div ref={isNew ? reveal : undefined}>
      <Plot figure={figure} fileName={page.name.replace(". ", "-").toLowerCase()} />
    </div>
  );
}

function Example({ title, about, page }: (typeof EXAMPLES)[number]): ReactElement {
  const [isNew, setNew] = useState(false);
  const show = (sheet: string): Area => {
    setNew(true);
    return cornerOf(sheet);
  };
  return (
    <Section title={title}>
      <Text>{about}</Text>
      <InsertPageButton page={{ ...page, show }} what={title} />
      {"figure" in page && <SheetFigure page={page} isNew={isNew} />}
    </Section>
  );
}

export function ExamplesView(): ReactElement {
  return (
    <>
      <Hint>Each goes to a new sheet as live formulas, and follows when you change its cells.</Hint>
      <FitExample />
      {EXAMPLES.map((example) => (
        <Example key={example.title} {...example} />
      ))}
    </>
  );
}
