// A formula keeps a large table's description and its evolution between calls. Neither may outlive an edit.
import { compare } from "../../src/functions/analysis";
import { asLongJob } from "../../src/numerics/work";
import * as made from "../analysis/comparison/support";
import { referenceCase } from "../support/physics";

let options = "";
Object.assign(globalThis, {
  Office: { context: { document: { settings: { get: () => ({ version: 1, options }) } } } },
});

test("COMPARE evolves a set again after every edit but that of a point's value", () => {
  const members = (flavour: string, factor: number) =>
    Array.from({ length: 8 }, (_, member) => [`${flavour} member ${member}`, factor * (1 + member / 10)]);
  const table = made.curveTable(Object.fromEntries([...members("u-ubar", 1), ...members("d-dbar", -0.25)]), [
    ["Q0", "2 GeV"],
    ["options", "preset=default"],
    ["errors", "replicas"],
  ]);
  const curve = table.map((row) => table.at(-1)!.map((_, column) => row[column] ?? null));
  const points = [
    ["x", "Q2", "value", "error", "coefficient u-ubar", "coefficient d-dbar"],
    [0.3, 200, 0.2, 0.1, 1, 2],
    [0.5, 200, 0.3, 0.1, 1, 0],
  ];
  const expectFirst = (prediction: number, settings?: string) => {
    const [, , value, , found] = compare(curve, points, settings ? [[settings]] : undefined)[5];
    expect([value, found]).toEqual([points[1][2], expect.closeTo(prediction, 6)]);
  };
  const { x, xf } = referenceCase("uv+dv", "nf=4");
  const [variable, fixed] = [made.valence(0.1, 200), xf[x.indexOf(0.1)]];
  expect(Math.abs(variable - fixed)).toBeGreaterThan(1e-5);

  const evolves = () => {
    const onProgress = jest.fn();
    asLongJob(() => expectFirst(0.5 * made.valence(0.3, 200)), onProgress);
    return onProgress.mock.calls.length > 0;
  };
  expect(evolves()).toBe(true);
  points[1][2] = 0.25;
  expect(evolves()).toBe(false);

  points[1][0] = 0.1;
  expectFirst(0.5 * variable);
  points[1][1] = 4;
  expectFirst(0.5 * made.valence(0.1, 4));
  points[1][1] = 200;
  points[1][5] = 0;
  expectFirst(variable);

  expectFirst(fixed, "nf=4");
  expectFirst(1.3 * variable, "members=3");
  curve[1][1] = "nf=4";
  expectFirst(fixed);
  curve[1][1] = "order=NLO";
  expectFirst(variable);
  options = "nf=4";
  expectFirst(fixed);
  options = "";
  expectFirst(variable);

  for (const row of curve.slice(4)) row[1] = 2 * (row[1] as number);
  expectFirst(2 * variable);
  curve[0][1] = "200 GeV^2";
  expectFirst(2 * made.valence(0.1, 4));
});
