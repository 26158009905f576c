// The rules that hold for any table: nothing changes a result without a question or a note.
import fc from "fast-check";
import { InputError } from "../../src/numerics/errors";
import * as tables from "../../src/tables";
import type { Cells, Curve, Description, Points } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { curvesIn, pointsIn, sheet, WAYS } from "./support";

const RUNS = 400;
const X = [0.05, 0.1, 0.2, 0.3, 0.6];
const U = [0.11, 0.21, 0.33, 0.31, 0.12];
const times = (factor: number, column = U) => column.map((value) => Number((factor * value).toPrecision(6)));
const Q2 = [1.5, 2.5, 4, 6, 9];
const [STAT, SYS] = [
  [0.03, 0.021, 0.024, 0.035, 0.05],
  [0.011, 0.014, 0.017, 0.013, 0.02],
];

type Columns = Record<string, Cell[]>;
const POINTS: Columns[] = [
  { x: X, Q2, A: U, stat: STAT, sys: SYS },
  { target: X.map(() => "p"), x: X, Q2, pT: times(2), value: U, stat: STAT, "sys (%)": times(30) },
  { xmin: times(0.9, X), xmax: times(1.1, X), Q: Q2, xh1: U, "err +": STAT, "err -": times(-1, SYS) },
  { x: X, Q2, y: times(2), z: times(1.5), A_UT: U, stat_u: STAT, norm_c: SYS },
  { x: X, Q2, xu: U, dxu: STAT, xd: times(-0.4), dxd: SYS },
  { A: U, stat: STAT, "sys rel": SYS, "sys corr": times(0.5, SYS), "<x>": X, "<Q2>": Q2 },
  { Pb: times(2), A: U, "dA(stat)": STAT, x: X, Q2, Pb_Syst: times(3) },
];
const CURVES: Columns[] = [
  { x: X, xuv: U, xdv: times(-0.4) },
  { x: X, Q2: X.map(() => 4), xu: U, "xu lower": times(0.8), "xu upper": times(1.3) },
  { x: X, mean: U, lower: times(0.8), upper: times(1.3) },
  { x: X, xu: U, "xu err": STAT, xd: times(-0.4), "xd err": SYS },
  { x: X, "u replica 1": U, "u replica 2": times(0.9), "u replica 3": times(1.2) },
];
const WORDS = "background w/lattice K/pi beam JAM new radiative (2024) pion proton separation preliminary".split(" ");
const PHRASES = [...WORDS, "background fraction", "radiative corr.", "relative acceptance", "frac. of kaons"];

const rowsOf = (columns: Columns): Cell[][] => [
  Object.keys(columns),
  ...X.map((_, row) => Object.values(columns).map((cells) => cells[row])),
];
const asText = (rows: Cell[][], separator: string) =>
  rows.map((row) => row.map((cell) => cell ?? "").join(separator)).join("\n");
const FORMS: ((rows: Cell[][]) => Cells)[] = [
  sheet,
  (rows) => WAYS["as a file"](asText(rows, ",")),
  (rows) => WAYS["as a file"](asText(rows, "\t")),
  (rows) => WAYS.pasted(asText(rows, ";")),
];

const KINDS = {
  points: {
    samples: POINTS,
    describe: tables.describePoints,
    numbers: (description: Description<Points>) => {
      const { others, flavour, coefficients } = description.content!;
      const sets = others.map((other) => ({ ...description, content: { ...description.content!, ...other } }));
      return [flavour?.name, coefficients.length, [description, ...sets].map(pointsIn)];
    },
  },
  curves: {
    samples: CURVES,
    describe: tables.describeCurve,
    numbers: (_: Description<Curve>, cells: Cells) => curvesIn(cells).map((curve) => ({ ...curve, name: "" })),
  },
};

describe.each(Object.entries(KINDS))("%s", (_, { samples, describe, numbers }) => {
  /** The numbers, and how many things are said of them. A refusal says something too. */
  function outcome(form: (typeof FORMS)[number], rows: Cell[][]) {
    try {
      const cells = form(rows);
      const description = describe(cells);
      const remarks = (cells as { remarks?: string[] }).remarks ?? [];
      const said = [
        ...remarks,
        ...tables.textsOf(description.notes),
        ...description.doubts.map(({ question }) => question),
      ];
      // Places move when a column is added.
      return {
        said: said.map((text) => text.replace(/column \w+/g, "")),
        numbers: description.content && numbers(description as never, cells),
      };
    } catch (error) {
      if (error instanceof InputError) return { said: [error.message] };
      throw error;
    }
  }

  function holds<Change>(changes: fc.Arbitrary<Change>, changed: (rows: Cell[][], change: Change) => Cell[][]) {
    const property = fc.property(
      fc.constantFrom(...samples),
      fc.nat(FORMS.length - 1),
      changes,
      (columns, form, change) => {
        const [before, after] = [rowsOf(columns), changed(rowsOf(columns), change)].map((rows) =>
          outcome(FORMS[form], rows),
        );
        expect(before.numbers).toBeDefined();
        if (after.said.every((text) => before.said.includes(text))) expect(after.numbers).toEqual(before.numbers);
      },
    );
    fc.assert(property, { seed: 17, numRuns: RUNS });
  }

  const edited = (rows: Cell[][], row: number, place: number, edit: (cell: Cell) => Cell) =>
    rows.with(
      row,
      rows[row].map((cell, at) => (at === place % rows[0].length ? edit(cell) : cell)),
    );

  test("emptying any one cell", () =>
    holds(fc.tuple(fc.nat(X.length), fc.nat(20)), (rows, [row, place]) => edited(rows, row, place, () => null)));

  test("adding any word to a header", () => {
    const words = fc.oneof(fc.constantFrom(...PHRASES), fc.stringMatching(/^[g-w]{5,9}$/));
    holds(
      fc.tuple(fc.nat(20), words, fc.constantFrom(" ", "_"), fc.boolean()),
      (rows, [place, word, between, isFirst]) =>
        edited(rows, 0, place, (name) => (isFirst ? [word, name] : [name, word]).join(between)),
    );
  });

  test("adding a column of words", () => {
    const words = fc.array(fc.constantFrom(...WORDS, "Mean", "", "x"), {
      minLength: X.length + 1,
      maxLength: X.length + 1,
    });
    holds(fc.tuple(fc.nat(7), words), (rows, [place, cells]) =>
      rows.map((row, at) => row.toSpliced(place, 0, cells[at])),
    );
  });

  test.each(samples.map((columns) => [Object.keys(columns).join(), sheet(rowsOf(columns))] as const))(
    "the roles of %s give the same content when they are pinned",
    (_, cells) => {
      const guessed = describe(cells);
      const pinned = describe(cells, { roles: tables.parseRoles(tables.formatRoles(guessed), cells) });
      expect([pinned.content, pinned.doubts]).toEqual([guessed.content, []]);
    },
  );
});
