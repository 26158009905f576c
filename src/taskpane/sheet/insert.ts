import { count, InputError } from "../../numerics/errors";
import { messageOf } from "../state/outcome";
import type { Area, ChartRequest, Content, Host, Workbook } from "../../workbook";
import { address, cellArea, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { readBack, ReadBackError } from "./read-back";

/** Each try is a round trip to the host, so past this many lines the search takes ever longer strides. */
const NEAR_LINES = 24;
/** How often a place that looked empty may turn out to be blocked. */
const MAX_RETRIES = 8;

export interface Insertion {
  /** All that is filled, spills included. `contents` start at its corner. */
  area: Area;
  contents: Content[][];
  /** Left out by a host without native charts. */
  chart?: ChartRequest;
  /** What to select, if not the first cell. */
  show?: Area;
  /** The most cells that one of its formulas takes in or gives back, if that can be many. */
  formulaCells?: number;
}

/** Refuses a formula that the host would leave at #CALC! or #BUSY!. */
export function checkHostLimits({ maxFormulaCells = Infinity }: Host, formulaCells = 0): void {
  if (formulaCells <= maxFormulaCells) return;
  throw new InputError(
    `Excel on the web passes at most ${count(maxFormulaCells)} cells to or from one formula, and this needs ` +
      `${count(formulaCells)}: use fewer rows or members, or open the workbook in desktop Excel.`,
  );
}

/** Adds the chart of what has been written, and scrolls there. */
export async function present(workbook: Workbook, { area, chart, show }: Insertion): Promise<void> {
  await workbook.select(show ?? cellArea(area));
  if (!chart) return;
  await workbook.addChart?.(chart).catch((cause: unknown) => {
    throw new Error(`The cells are in ${address(area)}, but the chart could not be added: ${messageOf(cause)}`, {
      cause,
    });
  });
}

/**
 * Inserts in the nearest place with room. `plan` is asked for the insertion 0, 1, 2, … lines further from the table,
 * and the one that was made is returned.
 */
export async function insertBeside<T extends Insertion>(workbook: Workbook, plan: (offset: number) => T): Promise<T> {
  return workbook.asOneStep(async (step) => {
    let retries = 0;
    for (let offset = 0; ; offset = offset < NEAR_LINES ? offset + 1 : Math.ceil(1.5 * offset)) {
      const insertion = plan(offset);
      const { area, contents } = insertion;
      if (area.column + area.columns > SHEET_COLUMNS || area.row + area.rows > SHEET_ROWS) {
        throw new InputError("There are not enough empty cells next to the table: make room, and insert again.");
      }
      checkHostLimits(step.host, insertion.formulaCells);
      if (!(await step.isEmpty(area))) continue;
      await step.write(area, contents);
      try {
        await readBack(step, insertion);
      } catch (error) {
        // Not every Excel tells of merged cells, so a place can show itself to be blocked only now.
        if (error instanceof ReadBackError && error.isBlocked && retries++ < MAX_RETRIES) {
          await step.write(
            area,
            contents.map((row) => row.map((content) => (content === null ? null : ""))),
          );
          continue;
        }
        await step.select(cellArea(area));
        throw error;
      }
      await present(step, insertion);
      return insertion;
    }
  });
}
