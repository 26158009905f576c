import { evolve, evolveAt, evolvePair } from "../../src/formulas/evolve";
import { gsa, optionsTable, xgrid } from "../../src/formulas/helpers";
import { moment, tensorCharge } from "../../src/formulas/moments";
import { band } from "../../src/formulas/statistics";

const SWAPPED = /ranges xrange and \w+ look swapped/;

describe("x and x·f in each other's place", () => {
  test.each([10, 25, 60, 400].flatMap((rows) => ["u", "d"].map((flavour) => [rows, flavour])))(
    "are named for %d rows of %s",
    (rows, flavour) => {
      for (const x of [xgrid(rows), xgrid(rows, 0.01, "linear").slice(0, -1), xgrid(rows).toReversed()]) {
        const f = gsa(x, flavour);
        expect(() => evolve([["f"], ...f], [["x"], ...x], 2, 10)).toThrow(SWAPPED);
        expect(() => evolveAt(f, x, 2, 0.2, 10)).toThrow(SWAPPED);
        expect(() => evolvePair(f, x, f, 2, 10)).toThrow(SWAPPED);
        expect(() => tensorCharge(f, x, 2)).toThrow(SWAPPED);
        expect(() =>
          moment(
            f.map(([value]) => [value, value, value]),
            x,
            1,
          ),
        ).toThrow(SWAPPED);
      }
    },
  );

  test("are not seen in a table that is out of order, or has a mistyped x", () => {
    const x = xgrid(40, 0.001).slice(0, -1);
    const rows = x.map(([at], row) => [at, gsa(x, "u")[row][0]]);
    const run = (table) =>
      moment(
        table.map(([at]) => [at]),
        table.map(([, value]) => [value]),
        1,
      );
    expect(run(rows.toSorted((a, b) => a[1] - b[1]))).toEqual(run(rows));
    const falling = x.map(([at]) => [at, (1 - at) ** 3]);
    expect(run([...falling.slice(20), ...falling.slice(0, 20)])).toEqual(run(falling));
    expect(() => run(falling.with(20, [1.5, falling[20][1]]))).toThrow(/row 21 of xrange/);
    expect(() => run(falling.with(20, [falling[5][0], falling[20][1]]))).toThrow(/keep one of them/);
  });
});

test.each([
  [() => gsa(0.1, "s"), 'give "u" or "d"'],
  [() => xgrid(5, 0.1, "even"), '"auto", "log" or "linear"'],
  [() => evolve(1, 1, 2, 10, "euler"), '"mellin", "hirai" or "vogelsang"'],
  [() => band([[1, 2]], 0.5, "mc"), '"replicas", "hessian" or "symmhessian"'],
  [() => optionsTable("order=N3LO"), '"LO", "NLO" or "NNLO"'],
  [() => optionsTable("nf=7"), '"variable" or a whole number'],
  [() => optionsTable("oder=LO"), 'did you mean "order"?'],
  [() => optionsTable(false), 'straight double quotes, as in "order=LO"'],
])("a message shows words with their quotes: %#", (call, words) => {
  expect(call).toThrow(words);
});

test("a word may be typed in a cell with its quotes", () => {
  expect(gsa(0.1, '"u"')).toEqual(gsa(0.1, "u"));
  for (const text of ['"order=LO; nf=4"', 'order="LO"; nf=4', "“LO” nf=4"]) {
    expect(optionsTable(text)).toEqual(optionsTable("order=LO; nf=4"));
  }
});
