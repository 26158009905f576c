import { IFunctionService } from "@univerjs/preset-sheets-core";
import type { Bytes } from "../../../files/bytes/input-file";
import { readBook } from "../../../files/xlsx/read-book";
import { restoreFormulas, withRecordedOptions } from "../../../files/xlsx/record";
import { count } from "../../../numerics/errors";
import type { Work } from "../storage/format";
import { calculated } from "../univer/calculation";
import type { Engine } from "../univer/engine";
import { differences } from "./differences";
import { makeRoomForSpills } from "./spills";
import { toWork } from "./to-work";

const MAX_NAMED = 12;

export interface Opened {
  work: Work;
  /**
   * Takes the engine that shows the work, and says what has been lost or has changed. `asSaved` is there if formulas
   * were restored over values that they do not give.
   */
  finish?(engine: Engine): Promise<{ remarks: string[]; asSaved?: () => Promise<Opened> }>;
}

/** Unless it is to stay `asSaved`, a workbook of values gets back the formulas that its last sheet lists. */
export async function openXlsx({ injector }: Engine, file: string, bytes: Bytes, asSaved = false): Promise<Opened> {
  const functions = injector.get(IFunctionService);
  const hasFunction = (name: string): boolean => functions.hasExecutor(name) || name === "LET" || name === "LAMBDA";
  const { book: read, leftOut } = await readBook(file, bytes, hasFunction);
  const book = withRecordedOptions(read);
  const { restored = 0, homeless = [] } = asSaved ? {} : restoreFormulas(book);
  if (homeless.length > 0) {
    leftOut.unshift(
      `the listed formulas of a sheet that is renamed or gone (${count(homeless.length)}, from ${homeless[0]})`,
    );
  }
  const named = leftOut.length > MAX_NAMED ? [...leftOut.slice(0, MAX_NAMED), "and more"] : leftOut;
  const remarks = named.length > 0 ? [`Left out of ${file}: ${named.join("; ")}.`] : [];
  return {
    work: toWork(book),
    finish: async (engine) => {
      await calculated(engine);
      if (restored > 0) await makeRoomForSpills(engine, book);
      const changes = differences(engine, book);
      if (restored === 0 || changes.length === 0) return { remarks: [...remarks, ...changes] };
      return {
        remarks: [...remarks, "The formulas on the file's last sheet are back in their cells.", ...changes],
        asSaved: () => openXlsx(engine, file, bytes, true),
      };
    },
  };
}
