import { count, InputError } from "../numerics/errors";
import { dihadronRatio, NoCrossSectionError, type Target, TARGETS } from "../numerics/qcd/dihadron";
import type { Argument, Spill } from "./cells";
import { type Cell, isBlank, quote } from "../tables/cells";
import { checkResultSize } from "./limits";
import { describeChoices, isWordOmitted, wordIn } from "./arguments";
import {
  cellError,
  columnsOf,
  everyCell,
  type Field,
  fieldOf,
  findLayout,
  isBlankOrZero,
  lineOf,
  spillBeside,
  widthOf,
} from "./ranges/layout";

const TARGET_NAMES: Record<Target, RegExp> = {
  p: /^p(roton)?$/,
  n: /^n(eutron)?$/,
  d: /^d(euteron|euterium)?$/,
  "3He": /^(3he(lium)?|he(lium)?3|helion)$/,
};
const GIVE_TARGET = `give ${describeChoices({ words: TARGETS })}`;

/** Reads p, n, d and 3He, or their names in full, also as they are typeset: ³He, He-3, $^{3}$He. */
export function parseTarget(cell: Cell | undefined): Target | undefined {
  if (typeof cell !== "string") return undefined;
  const name = wordIn(cell)
    .normalize("NFKC")
    .replace(/\\(mathrm|text|rm)|[\s${}^_-]/g, "");
  return TARGETS.find((target) => TARGET_NAMES[target].test(name));
}

/** Two to four columns. Those of the last two that are empty are left out. */
function ingredients(name: string, argument: Argument, columns: string): Field {
  const field = fieldOf(name, argument);
  if (widthOf(field) < 2 || widthOf(field) > 4) {
    throw new InputError(`${name} takes two to four columns, not ${count(widthOf(field))}: give ${columns}.`);
  }
  let width = widthOf(field);
  while (width > 2 && field.rows.every((row) => isBlank(row[width - 1]))) width--;
  return width < widthOf(field) ? { ...field, rows: field.rows.map((row) => row.slice(0, width)) } : field;
}

/** The one row that holds for all points, if that is how the field is given. */
function rowForAll(field: Field, height: number): number[] | undefined {
  const { data } = findLayout([field]);
  const isUnfinished = field.rows.length === height && data[0] < height - 1;
  return data.length === 1 && !isUnfinished ? data : undefined;
}

function readTargets(field: Field, rows: number[]): Target[] {
  if (field.rows.length > 1) {
    return rows.map((row) => {
      const target = parseTarget(field.rows[row][0]);
      if (!target) throw cellError(field, row, 0, GIVE_TARGET);
      return target;
    });
  }
  const target = isWordOmitted(field.rows) ? "p" : parseTarget(field.rows[0][0]);
  if (!target) throw new InputError(`target is ${quote(field.rows[0][0])}: ${GIVE_TARGET}.`);
  return [target];
}

export function dihadron(
  uv: Argument,
  dv: Argument,
  unpolarised: Argument,
  fragmentation: Argument,
  target?: Argument,
): Spill {
  const valence = [fieldOf("uv", uv), fieldOf("dv", dv)];
  const [width, otherWidth] = valence.map(widthOf);
  if (width !== otherWidth) {
    throw new InputError(`uv has ${count(width)} and dv ${count(otherWidth)} columns: give the same replicas of each.`);
  }
  const partons = ingredients("unpolarised", unpolarised, "x(u+ū), x(d+d̄), and then any x(s+s̄) and x(c+c̄)");
  const fragments = ingredients("fragmentation", fragmentation, "H1u, D1u, and then any D1s and D1c");
  const targets = lineOf("target", target);
  const shared = rowForAll(fragments, partons.rows.length);
  // Replicas may be headed by numbers, so the unpolarised values show where the points start.
  const layout = findLayout([
    partons,
    ...valence,
    ...(shared ? [] : [fragments]),
    ...(targets.rows[1] ? [targets] : []),
  ]);
  // A point that is left out may keep its other ingredients, and an empty row may arrive as zeros.
  const data = layout.data.filter(
    (row) => !everyCell(valence, row, isBlank) && !everyCell([partons, ...valence], row, isBlankOrZero),
  );
  if (data.length === 0) throw new InputError("uv holds no numbers: give a row for each point.");
  checkResultSize(layout.length, width);

  const [up, down] = valence.map((field) => columnsOf(field, data));
  const [u, d, s, c] = columnsOf(partons, data);
  const [h1u, d1u, d1s, d1c] = columnsOf(fragments, shared ?? data);
  try {
    const ratios = dihadronRatio(up, down, { u, d, s, c }, { h1u, d1u, d1s, d1c }, readTargets(targets, data));
    return spillBeside({ ...layout, data }, false, new Array<string>(width).fill("Ratio"), ratios);
  } catch (error) {
    if (!(error instanceof NoCrossSectionError)) throw error;
    throw new InputError(
      `In row ${data[error.index] + 1}, the unpolarised cross section is 0: check unpolarised and fragmentation.`,
    );
  }
}
