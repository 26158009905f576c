// A known table, written in random ordinary ways, is read right or asked about, and never read otherwise.
import fc from "fast-check";
import { describeCurve, describePoints } from "../../src/tables";
import { curvesIn, pointsIn, WAYS } from "./support";

const RUNS = 400;
const oneOf = fc.constantFrom;
const thousandths = (min: number, max: number, count: number) =>
  fc.array(
    fc.integer({ min, max }).map((n) => n / 1000),
    { minLength: count, maxLength: count },
  );
const xs = (count: number) =>
  fc
    .uniqueArray(fc.integer({ min: 1, max: 950 }), { minLength: count, maxLength: count })
    .map((all) => all.sort((a, b) => a - b).map((n) => n / 1000));
const X_NAMES = oneOf("x", "X", "x_B", "xbj", "<x>", "$x$", "x_mean", "Bjorken x");

const STYLES = fc.record({
  way: oneOf(...Object.keys(WAYS)),
  separator: oneOf(",", ";", "\t", "   ", " | ", ", "),
  spell: oneOf(
    String,
    (n: number) => n.toExponential(9),
    (n: number) => n.toFixed(10),
    (n: number) => String(n).replace("-", "−"),
  ),
  decimalComma: fc.boolean(),
  mark: oneOf("", "# "),
  title: oneOf("", "Our results\n", "# run 12, 2023\n\n", "Table 3\n"),
  index: fc.boolean(),
  end: oneOf("", "\n", "\n\n# end\n"),
});

type Style = typeof STYLES extends fc.Arbitrary<infer T> ? T : never;
type Column = [name: string, values: number[]];

function write(
  given: Column[],
  { way, separator, spell, decimalComma, mark, title, index, end }: Style,
  hasHeader = true,
) {
  const columns: Column[] = index ? [["i", given[0][1].map((_, row) => row + 1)], ...given] : given;
  const text = (n: number) =>
    spell(Number(n.toPrecision(9))).replace(".", decimalComma && !separator.includes(",") ? "," : ".");
  const rows = columns[0][1].map((_, row) => columns.map(([, values]) => text(values[row])).join(separator));
  const header = hasHeader ? [mark + columns.map(([name]) => name).join(separator)] : [];
  return WAYS[way](title + [...header, ...rows].join("\n") + end);
}

const close = (values: number[]) => values.map((value) => expect.closeTo(value, 7));

test("measured points", () => {
  const tables = fc.integer({ min: 3, max: 7 }).chain((count) =>
    fc.record({
      x: xs(count),
      q2: thousandths(1100, 40_000, count),
      value: thousandths(20, 400, count),
      stat: thousandths(1, 40, count),
      sys: thousandths(1, 30, count),
      z: thousandths(200, 800, count),
      sign: oneOf(1, -1),
    }),
  );
  const names = fc.record({
    x: X_NAMES,
    scale: oneOf("Q2", "Q^2", "Q² (GeV²)", "<Q2>", "Q**2 [GEV**2]", "$Q^2$", "Q", "Q [GeV]"),
    value: oneOf("A", "value", "Asym", "A_UT", "xh1", "$A_{UT}$", "F2", "ratio"),
    stat: oneOf("stat", "err", "stat_u", "dA_stat", "σ_stat", "Stat. unc.", "staterr"),
    sys: oneOf("sys", "syst_u", "systabs", "systrel", "sys_rel", "sys[%]", "%syst", "sys+", "sys_up", "corr", "pol_c"),
    aside: fc.subarray(["z", "y", "pT", "W", "depol", "x_min"]),
    order: fc.nat(2),
  });
  let asked = 0;
  const property = fc.property(tables, names, STYLES, (table, name, style) => {
    const value = table.value.map((size) => table.sign * size);
    const factor = /rel/.test(name.sys) ? 1 : name.sys.includes("%") ? 100 : 0;
    const sys: Column[] = [
      [name.sys, table.sys.map((error, row) => (factor ? (factor * error) / table.value[row] : error))],
    ];
    if (/\+|up/.test(name.sys))
      sys.push([name.sys.replace("+", "-").replace("up", "down"), table.sys.map((error) => -error)]);
    const where: Column[] = [
      [name.x, table.x],
      [name.scale, /[2²]/.test(name.scale) ? table.q2 : table.q2.map(Math.sqrt)],
    ];
    const aside = name.aside.map((each): Column => [each, table.z]);
    const measured: Column[] = [[name.value, value], [name.stat, table.stat], ...sys];
    const columns = [
      [where, aside, measured],
      [aside, where.toReversed(), measured],
      [measured, where, aside],
    ][name.order].flat();

    const description = describePoints(write(columns, style));
    if (description.doubts.length > 0) return void asked++;
    const isCorrelated = /corr|_c/.test(name.sys);
    expect(pointsIn(description)).toEqual(
      table.x.map((x, row) => ({
        x,
        q2: expect.closeTo(table.q2[row], 5),
        value: value[row],
        error: expect.closeTo(Math.hypot(table.stat[row], isCorrelated ? 0 : table.sys[row]), 7),
        correlated: isCorrelated ? [table.sys[row]] : [],
      })),
    );
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(asked).toBeLessThan(RUNS / 20);
});

test("curves of u and d", () => {
  const tables = fc
    .integer({ min: 4, max: 9 })
    .chain((count) => fc.record({ x: xs(count), size: thousandths(500, 2000, 1), falls: fc.boolean() }));
  const names = fc.record({
    x: X_NAMES,
    value: oneOf("@", "x@", "xh1@", "xh1_@", "x*h1^@", "$xh_1^{@}$"),
    others: oneOf([], ["#_err"], ["d#"], ["#_lo", "#_hi"], ["#_min", "#_max"], ["#_rep1", "#_rep2", "#_rep3"]),
    hasHeader: oneOf(true, true, true, false),
  });
  let asked = 0;
  const property = fc.property(tables, names, STYLES, (table, name, style) => {
    const x = table.falls ? table.x.toReversed() : table.x;
    const others = name.hasHeader && !(name.others[0] === "d#" && name.value.startsWith("$")) ? name.others : [];
    const factors = others.length === 1 ? [0.1] : [0.8, 1.3, 1.1];
    const curves = (["u", "d"] as const).map((flavour) => {
      const central = x.map((at) => (flavour === "u" ? 1 : -0.4) * table.size[0] * at ** 0.8 * (1 - at) ** 3);
      const header = name.value.replace("@", flavour);
      const beside = others.map((other, at): Column => [
        other.replace("#", () => header),
        central.map((value) => value + (factors[at] - 1) * Math.abs(value)),
      ]);
      return { flavour, columns: [[header, central] as Column, ...beside] };
    });
    const cells = write([[name.x, x], ...curves.flatMap(({ columns }) => columns)], style, name.hasHeader);

    if (describeCurve(cells).doubts.length > 0) return void asked++;
    expect(curvesIn(cells)).toMatchObject(
      curves.map(({ flavour, columns }) => ({
        flavour: name.hasHeader ? flavour : undefined,
        kind: ["none", "errors", "bounds", "replicas"][others.length],
        x,
        columns: columns.map(([, values]) => close(values)),
      })),
    );
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(asked).toBeLessThan(RUNS / 20);
});
