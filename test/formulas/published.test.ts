// Other people's tables, read here with a few lines of their own so that no reader of ours stands in between.
import { readFileSync } from "node:fs";
import { evolve, evolveAt } from "../../src/formulas/evolve";
import { evolveMoment, moment, tensorCharge } from "../../src/formulas/moments";
import { column, missOf, referenceCase } from "../support/physics";
import { hasShared, sharedPath } from "../support/shared";

const linesOf = (path) =>
  readFileSync(sharedPath("data", path), "utf8")
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));

/** `at(i)` is x·f at the i-th scale: of u, or of a quark less its antiquark. */
function jamdiff(member, valence = 0) {
  const lines = linesOf(`JAMDiFF23-transversity_lo/JAMDiFF23-transversity_lo_${String(member).padStart(4, "0")}.dat`);
  const [x, q, flavours] = lines.slice(3, 6);
  const of = (line, flavour) => line[flavours.indexOf(flavour)];
  const pick = (line) => (valence ? of(line, valence) - of(line, -valence) : of(line, 2));
  return { x, q, at: (i) => x.map((_, row) => pick(lines[6 + row * q.length + i])) };
}

function pv18(flavour) {
  const lines = linesOf("PV18/xh1_PV18_LO_001.dat");
  const [q, x] = [lines.slice(1, 11).flat(), lines.slice(13, 33).flat()];
  const values = lines.filter((line) => line.length === 13 && !Number.isNaN(line[0]));
  return { x, q, at: (i) => x.map((_, row) => values[i * x.length + row][flavour === "u" ? 8 : 7]) };
}

function miss({ x, q, at }, from, to, method, options) {
  return missOf(evolve(column(x), column(at(from)), q[from], q[to], method, options).flat(), at(to));
}

(hasShared ? describe : describe.skip)("published tables (need ../shared)", () => {
  describe.each(["mellin", "hirai"])("%s reproduces", (method) => {
    test.each([
      [0, 7],
      [0, 16],
      [0, 25],
      [7, 20],
      [16, 7],
    ])("JAMDiFF's u from scale %d to %d", (from, to) => {
      expect(miss(jamdiff(0), from, to, method, "LO; mc=1.28; mt=1e6")).toBeLessThan(1e-3);
    });
    test.each(["u", "d"])("PV18's %s", (flavour) => {
      for (const to of [10, 25, 49]) {
        expect(miss(pv18(flavour), 0, to, method, "LO; mc=1.4; mb=4.5; alphas=0.13939")).toBeLessThan(5e-4);
      }
    });
  });

  test("the paper's input file evolves to the reference", () => {
    const rows = linesOf("tparton/input_upd.dat").filter((line) => line.length === 2);
    const [x, xf] = [0, 1].map((i) => column(rows.map((row) => row[i])));
    const expected = referenceCase("uv+dv", "preset=paper");
    const actual = evolveAt(x, xf, 2, column(expected.x.slice(2)), expected.q, "mellin", "preset=paper").flat();
    expect(missOf(actual, expected.xf.slice(2))).toBeLessThan(1e-7);
    expect(tensorCharge(x, xf, 2)[0][0] / (0.918 - 0.339)).toBeCloseTo(1, 1.7);
  });

  test.each([
    [2, 0.7105],
    [1, -0.1997],
  ])("JAMDiFF's valence %d ends in noise at x = 1e-6, and has the tensor charge %d", (flavour, published) => {
    const chargeOf = ({ x, q, at }, i, to) => tensorCharge(column(x), column(at(i)), q[i], to, "LO; mc=1.28")[0][0];
    expect(chargeOf(jamdiff(0, flavour), 0, 2)).toBeCloseTo(published, 4);
    for (let member = 0; member <= 10; member++) {
      const grid = jamdiff(member, flavour);
      grid.q.forEach((q, i) => {
        const inside = moment(column(grid.x), column(grid.at(i)), 1)[0][0];
        expect(Math.abs(chargeOf(grid, i, q) - inside)).toBeLessThan(2e-4);
      });
    }
  });

  test("JAMDiFF's first moment evolves as its table does", () => {
    const { x, q, at } = jamdiff(1);
    const [low, high] = [0, 16].map((i) => moment(column(x), column(at(i)), 1)[0][0]);
    expect(Math.abs(evolveMoment(low, q[0], q[16], 1, null, "LO; mc=1.28")[0][0] / high - 1)).toBeLessThan(1e-3);
  });

  test.each(["u", "d"])("PV18's tensor charge for %s evolves as its table does", (flavour) => {
    const { x, q, at } = pv18(flavour);
    const [[evolved]] = tensorCharge(column(x), column(at(0)), q[0], q[25], "LO; mc=1.4; mb=4.5; alphas=0.13939");
    expect(Math.abs(evolved / tensorCharge(column(x), column(at(25)), q[25])[0][0] - 1)).toBeLessThan(1e-3);
  });
});
