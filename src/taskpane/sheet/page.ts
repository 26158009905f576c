import type { Area, ChartRequest, Content, Format, Workbook } from "../../workbook";
import { widthOf } from "../../workbook/address";
import { checkHostLimits, type Insertion, present } from "./insert";
import { readBack } from "./read-back";

/** What a new sheet holds, from A1 on. */
export interface Page extends Pick<Insertion, "formulaCells"> {
  name: string;
  contents: Content[][];
  formats?: Omit<Format, "sheet">[];
  /** For a host with native charts. It is given the name that the sheet really gets. */
  chart?(sheet: string): ChartRequest;
  /** What to select, if not A1. */
  show?(sheet: string): Area;
}

/** One step of Undo, read back. Returns a sentence that says where it went. */
export async function insertPage(workbook: Workbook, page: Page): Promise<string> {
  const { contents } = page;
  checkHostLimits(workbook.host, page.formulaCells);
  let unfinished: string | undefined;
  const written = await workbook
    .asOneStep(async (step) => {
      const sheet = (unfinished = await step.addSheet(page.name));
      const area = {
        sheet,
        row: 0,
        column: 0,
        rows: Math.max(1, contents.length),
        columns: Math.max(1, widthOf(contents)),
      };
      const show = page.show?.(sheet);
      // The pane follows the selection, and would meanwhile take up what is written at A1.
      if (show) await step.select(show);
      await step.write(area, contents);
      if (page.formats) await step.format(page.formats.map((format) => ({ ...format, sheet })));
      unfinished = undefined;
      const insertion = { area, contents, chart: page.chart?.(sheet), show };
      await present(step, insertion);
      return insertion;
    })
    .catch(async (error: unknown) => {
      // Half a table could be taken for the whole.
      if (unfinished !== undefined) await workbook.removeSheet(unfinished).catch(() => {});
      throw error;
    });
  await readBack(workbook, written);
  return `Inserted on the new sheet “${written.area.sheet}”.`;
}
