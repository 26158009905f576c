import type { SetRequest } from "../../../src/files/export/plan";
import { parseFlavour } from "../../../src/tables/flavours";
import { resolveOptions } from "../../../src/formulas/options/resolve";
import { GSA } from "../../../src/numerics/qcd/gsa";
import { gridOfX } from "../support";

export const X = gridOfX(40);
export const column = (flavour: string, f: (x: number) => number) => ({
  flavour: parseFlavour(flavour),
  values: X.map(f),
});

/** GS-A at 2 GeV. */
export const request = (options: string, changes: Partial<SetRequest> = {}): SetRequest => ({
  name: "Ours",
  x: X,
  columns: [column("u-ubar", GSA.u), column("d-dbar", GSA.d)],
  ensemble: "mean",
  q0: 2,
  qMin: 2,
  qMax: 20,
  options: resolveOptions(options),
  ...changes,
});
