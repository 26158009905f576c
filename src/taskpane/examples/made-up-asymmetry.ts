import { call, formula } from "../sheet/formula";
import type { Page } from "../sheet/page";
import type { Content } from "../../workbook";
import { described, ExampleTable, gsaCurve, resultsFrom, together, withSpills } from "./parts";

const GIVEN = ["target", "x", "Q² (GeV²)", "H1u", "D1u", "A", "stat", "norm (correlated)"];
const HEADER = [...GIVEN, "uv", "dv", "u+ubar", "d+dbar", "prediction", "pull"];
/** Invented, to lie near the prediction. */
const POINTS = [
  ["p", 0.02, 2, -0.3, 2, -0.011, 0.006],
  ["p", 0.05, 3, -0.3, 2, -0.031, 0.007],
  ["p", 0.1, 5, -0.28, 1.9, -0.036, 0.008],
  ["p", 0.2, 10, -0.26, 1.8, -0.062, 0.01],
  ["p", 0.35, 20, -0.24, 1.7, -0.068, 0.016],
  ["d", 0.05, 3, -0.3, 2, -0.002, 0.009],
  ["d", 0.1, 5, -0.28, 1.9, -0.021, 0.011],
  ["d", 0.2, 10, -0.26, 1.8, -0.017, 0.015],
];

/** x, Q, x(u+ū) and x(d+d̄): invented shapes of valence and sea quarks, which soften as Q rises. */
const UNPOLARISED = [0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6].flatMap((x) =>
  [1, 2, 4, 8].map((q) => {
    const sea = 0.25 * (1 + 0.2 * Math.log(q)) * x ** -0.15 * (1 - x) ** 7;
    const valence = Math.sqrt(x) * (1 - x) ** (2.5 + 0.4 * Math.log(q));
    return [x, q, ...[2.3 * valence, 1.3 * (1 - x) * valence].map((quark) => Number((quark + sea).toPrecision(3)))];
  }),
);

function pointsWith(chi2: Content, pValue: Content): ExampleTable {
  const above = [
    ["A dihadron asymmetry at leading order, from the transversity and the unpolarised grid below"],
    ["The points, H1u, D1u and the grid are MADE UP for this example. They are neither a measurement nor a fit."],
    ...described({ name: "Made-up asymmetry", convention: "made up, with COMPASS's sign" }),
    ["χ²", chi2],
    ["p-value", pValue],
    resultsFrom(GIVEN.length, HEADER),
    HEADER,
  ];
  return new ExampleTable(above, POINTS.length);
}

function asymmetry(): Page {
  const places = pointsWith(null, null);
  const column = (name: string, last = name): string =>
    places.range(HEADER.indexOf(name), { to: HEADER.indexOf(last) });
  const [x, q] = [column("x"), `SQRT(${column("Q² (GeV²)")})`];

  const top = places.first + POINTS.length + 2;
  const transversity = gsaCurve(["u", "d"], top, 0);
  const labels = described({ name: "Made-up f1", input: "xf", evolve: "no: it is unpolarised" });
  const grid = new ExampleTable([...labels, ["x", "Q", "u+ubar", "d+dbar"]], UNPOLARISED.length, top, 5);
  const [axes, values] = [0, 2].map((first) => grid.range(first, { to: first + 1, withHeader: true }));

  const rows = withSpills(POINTS, [
    // A normalisation of 5%. Taken of the measured values, it would favour a low prediction.
    `0.05*${column("prediction")}`,
    transversity.at("u", x, q),
    transversity.at("d", x, q),
    call("INTERPOLATE", axes, values, x, q),
    null,
    call("DIHADRON", column("uv"), column("dv"), column("u+ubar", "d+dbar"), column("H1u", "D1u"), column("target")),
    `(${column("A")}-${column("prediction")})/${column("stat")}`,
  ]);
  const points = pointsWith(
    formula(call("CHISQUARE", column("prediction"), column("A"), column("stat"), column("norm (correlated)"))),
    formula(`CHISQ.DIST.RT(${places.setting("χ²")}, COUNT(${column("A")}))`),
  );
  const contents = together(points.filled(rows), transversity.contents, grid.filled(UNPOLARISED));
  return { name: "Made-up asymmetry", contents };
}

export const ASYMMETRY = asymmetry();
