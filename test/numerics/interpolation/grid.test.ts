import { NodeGrid } from "../../../src/numerics/interpolation/grid";
import { askLhapdf, hasLhapdf } from "../lhapdf";

const X = [0.001, 0.01, 0.05, 0.3, 0.7, 1];
/** Of three, two and five scales. The values jump at each threshold. */
const SUBGRIDS = [
  [1, 1.2, 1.5],
  [1.5, 4.5],
  [4.5, 6, 10, 40, 100],
];
const BLOCKS = SUBGRIDS.map((scales, step) =>
  X.flatMap((x) => scales.map((q) => ({ x, q, value: step + 2 + Math.sin(3 * Math.log(x) + q) }))),
);
const ROWS = BLOCKS.flat();
const axis = (name) => ({ name, nodes: ROWS.map((row) => row[name]), logarithmic: true });
const ours = (x, q) =>
  new NodeGrid([axis("x"), axis("q")]).interpolate([ROWS.map(({ value }) => value)], [[x], [q]])[0][0];

(hasLhapdf ? test : test.skip)(
  "short subgrids, edges and thresholds are the real LHAPDF's (it needs LHAPDF_PYTHON)",
  () => {
    const blocks = BLOCKS.flatMap((rows, at) => [
      X.join(" "),
      SUBGRIDS[at].join(" "),
      2,
      ...rows.map(({ value }) => value),
      "---",
    ]);
    const files = {
      "Ours/Ours.info": [
        "Format: lhagrid1",
        "NumMembers: 1",
        "Flavors: [2]",
        "AlphaS_Type: analytic",
        "AlphaS_OrderQCD: 1",
        "AlphaS_Lambda5: 0.2",
        "DataVersion: 1",
      ],
      "Ours/Ours_0000.dat": ["Format: lhagrid1", "---", ...blocks],
    };
    // Between two scales alone LHAPDF is linear in x too, so there it is met only at the nodes of x.
    const points = [
      ...[0.001, 0.002, 0.1, 0.9, 1].flatMap((x) => [1, 1.1, 1.3, 1.499, 4.5, 5, 20, 70, 100].map((q) => [x, q])),
      ...X.flatMap((x) => [1.5, 3].map((q) => [x, q])),
    ];
    const script = 'pdf = lhapdf.mkPDF("Ours", 0)\nanswer = [pdf.xfxQ(2, x, q) for x, q in given]';
    const expected = askLhapdf(files, script, points).map((value) => expect.closeTo(value, 12));
    expect(points.map(([x, q]) => ours(x, q))).toEqual(expected);
  },
);

test("a scale that misses a threshold or an edge by a rounding is on it", () => {
  expect(ours(0.3, 4.5 * (1 - 1e-15))).toBeCloseTo(4 + Math.sin(3 * Math.log(0.3) + 4.5), 12);
  expect(ours(0.3, 100 * (1 + 1e-15))).toBeCloseTo(4 + Math.sin(3 * Math.log(0.3) + 100), 12);
});
