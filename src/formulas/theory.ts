import { checkFinite, InputError } from "../numerics/errors";
import { anomalousDimension, faultOfMoment, gammaWork, splittingFunction } from "../numerics/qcd/anomalous";
import { Coupling } from "../numerics/qcd/coupling";
import type { QcdParameters } from "../numerics/qcd/parameters";
import { DOMAINS } from "../numerics/settings";
import { checkWork } from "../numerics/work";
import { singleNumber } from "./arguments";
import { type Argument, isOmitted, type Spill } from "./cells";
import { formatComplex, parseComplex } from "./complex-text";
import { cellNumber } from "../tables/numbers";
import { resolveOptions, type WorkbookOptions } from "./options/resolve";
import { readElements, refuseCell } from "./ranges/elementwise";
import { readScales } from "./ranges/scales";

export function alphas(q2: Argument, options?: Argument, workbook?: WorkbookOptions): Spill {
  const coupling = new Coupling(resolveOptions(options, workbook));
  const { values, spill } = readScales("Q2", q2, "αs", "GeV²");
  return spill(checkFinite(values.map((q) => 2 * Math.PI * coupling.a(q, "The scale in Q2"))));
}

/** An nf that is left out comes from the options, if they fix one. One loop needs none. */
function readGroup(n: number, nf: Argument, options: Argument, workbook?: WorkbookOptions): QcdParameters {
  const { nc, type, kernel, nf: fixed } = resolveOptions(options, workbook);
  if (!isOmitted(nf)) return { nc, type, kernel, nf: singleNumber("nf", nf, DOMAINS.nf.numbers) };
  if (fixed === "variable" && n > 0) {
    throw new InputError("nf is left out, and the options do not fix it: give the number of flavours, from 0 to 6.");
  }
  return { nc, type, kernel, nf: fixed === "variable" ? 0 : fixed };
}

export function gamma(n: number, s: Argument, nf?: Argument, options?: Argument, workbook?: WorkbookOptions): Spill {
  const qcd = readGroup(n, nf, options, workbook);
  const { values, spill } = readElements(s, {
    name: "s",
    label: `γ${n}`,
    isValue: (cell) => parseComplex(cell) !== undefined,
    read(cell, where) {
      const parsed = parseComplex(cell) ?? refuseCell(cell, where, 'give a number, or complex text such as "2+3i"');
      const fault = faultOfMoment(n, parsed.value, qcd);
      return fault ? refuseCell(cell, where, fault) : parsed;
    },
  });
  checkWork(
    values.reduce((sum, { value }) => sum + gammaWork(n, value), 0),
    "use fewer values of s",
  );
  return spill(
    values.map(({ value, suffix }) => {
      const result = anomalousDimension(n, value, qcd);
      checkFinite([result.re, result.im]);
      return suffix ? formatComplex(result, suffix) : result.re;
    }),
  );
}

export function splitting(
  x: Argument,
  n: Argument,
  nf?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const loop = singleNumber("n", n, { min: 0, max: 2, whole: true });
  const kernel = splittingFunction(loop, readGroup(loop, nf, options, workbook));
  const { values, spill } = readElements(x, {
    name: "x",
    label: `P${loop}`,
    zeroIsEmpty: true,
    isValue: (cell) => cellNumber(cell) !== undefined,
    read(cell, where) {
      const value = cellNumber(cell) ?? NaN;
      return value > 0 && value < 1 ? value : refuseCell(cell, where, "give a number above 0 and below 1");
    },
  });
  return spill(checkFinite(values.map(kernel)));
}
