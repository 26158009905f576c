import { members, tableCells } from "../analysis/support";
import { INPUTS, tanhSinh } from "../support/physics";
import { readReference } from "../support/reference";
import { hasShared, sharedPath } from "../support/shared";
import { expectRefusal, useCommand } from "./support";

const { run, write } = useCommand();
const [U, D] = [INPUTS.u, INPUTS.d].map((xf) => tanhSinh((x) => xf(x) / x));
const RATIO = Number(readReference("first-moment.csv")[0].ratio);
const csv = (cells) => cells.map((row) => row.join(",")).join("\n");
const json = (...words: string[]) => JSON.parse(run(["charge", ...words, "--json"]).stdout).charges;

test("gives a table's charges at another scale, with null for what does not apply", () => {
  write({ "a.csv": csv(tableCells({}, { uv: INPUTS.u, dv: INPUTS.d })) });
  const entry = (name: string, value: number) => ({
    name,
    central: expect.closeTo(RATIO * value, 3),
    sigma: null,
    lower: null,
    upper: null,
  });
  expect(json("a.csv", "--from", "2", "--to", "200 GeV^2")).toEqual([
    entry("δu", U),
    entry("δd", D),
    entry("δu − δd", U - D),
  ]);
  expectRefusal(run(["charge", "a.csv"]), /--from/);
  expectRefusal(run(["charge", "a.csv", "--from", "2", "--range", "0.3,0.1"]), /--range is "0.3,0.1"/);
});

test("prints a table that records the file's own scale and options", () => {
  write({
    "a.csv": csv(
      tableCells({ Q0: "2 GeV", options: "order=LO", errors: "replicas" }, members("dv", INPUTS.d, [1, 0.9, 1, 1.1])),
    ),
  });
  const { stdout, stderr } = run(["charge", "a.csv", "--to", "10"]);
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/# from: Q0 = 2 GeV.*# options: order=LO;.*# to: Q = 10 GeV/s),
    "",
  ]);
  const [header, row] = stdout.trim().split("\n").slice(-2);
  expect(header).toBe("# name central sigma lower upper extrapolated");
  expect(row.split(" ").slice(1, 3).map(Number)).toEqual(
    [D, -0.1 * D].map((value) => expect.closeTo(0.9299655821 * value, 4)),
  );
});

(hasShared ? test : test.skip)("gives JAMDiFF's published charges (skipped without ../shared)", () => {
  const charges = json(sharedPath("data", "JAMDiFF23-transversity_lo"), "--to", "2");
  expect(charges.map(({ central }) => central)).toEqual(
    [0.7105, -0.1997, 0.9102].map((value) => expect.closeTo(value, 3)),
  );
});
