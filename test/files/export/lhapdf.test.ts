import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { planSet, type SetRequest } from "../../../src/files/export/plan";
import { packSet, setFiles } from "../../../src/files/export/set";
import { transpose } from "../../../src/tables/cells";
import { evolveAt } from "../../../src/formulas/evolve";
import { GSA } from "../../../src/numerics/qcd/gsa";
import { readReference } from "../../support/reference";
import { largestGap, tarGz } from "../support";
import { column, request, X } from "./support";

const python = process.env.LHAPDF_PYTHON || "python3";
const hasLhapdf = Boolean(process.env.LHAPDF_PYTHON) || spawnSync(python, ["-c", "import lhapdf"]).status === 0;

const SCRIPT = `
import json, sys, lhapdf
lhapdf.setVerbosity(0)
lhapdf.pathsPrepend(".")
pdfs = lhapdf.mkPDFs("Ours")
points = json.load(sys.stdin)
valence = lambda pdf, pid: [pdf.xfxQ(pid, x, q) - pdf.xfxQ(-pid, x, q) for x, q in points]
level = -1 if lhapdf.getPDFSet("Ours").errorType == "replicas" else 68.268949
band = lhapdf.getPDFSet("Ours").uncertainty([pdf.xfxQ(2, *points[0]) for pdf in pdfs], level) if len(pdfs) > 1 else None
print(json.dumps({
  "u": [valence(pdf, 2) for pdf in pdfs], "d": valence(pdfs[0], 1),
  "authors": lhapdf.getPDFSet("Ours").get_entry("Authors"),
  "alphas": [pdfs[0].alphasQ(q) for _, q in points], "band": band and [band.central, band.errsymm],
}))`;

async function askLhapdf(asked: SetRequest, points: number[][]) {
  return askArchive(Buffer.from(await (await packSet(asked)).arrayBuffer()), points);
}

function askArchive(archive: Buffer, points: number[][]) {
  const cwd = mkdtempSync(join(tmpdir(), "tparton-"));
  try {
    writeFileSync(join(cwd, "Ours.tar.gz"), archive);
    execFileSync("tar", ["xzf", "Ours.tar.gz"], { cwd });
    return JSON.parse(execFileSync(python, ["-c", SCRIPT], { cwd, input: JSON.stringify(points), encoding: "utf8" }));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function ourU(points: number[][], options: string) {
  const [x, q] = transpose(points).map((values) => transpose([values]));
  return evolveAt(transpose([X]), transpose([X.map(GSA.u)]), 2, x, q, null, options).flat() as number[];
}

(hasLhapdf ? describe : describe.skip)("the real LHAPDF (it needs LHAPDF_PYTHON, or a python3 with lhapdf)", () => {
  test.each(["", "NNLO", "preset=paper"])("returns our values with the options %j", async (options) => {
    const nodes = [1.1, 2, 1000].flatMap((q) => X.map((x) => [x, q]));
    const scales = [1.12, 1.2, 1.3, 2.03, 3, 4.1, 4.3, 30, 180, 950];
    const between = scales.flatMap((q) => Array.from({ length: 60 }, (_, at) => [((at + 5.3) / 65) ** 4, q]));
    const { u } = await askLhapdf(request(options, { qMin: 1.1, qMax: 1000 }), [...nodes, ...between]);
    expect(largestGap(u[0], ourU(nodes, options))).toBeLessThan(1e-9);
    expect(largestGap(u[0].slice(nodes.length), ourU(between, options))).toBeLessThan(2e-4);
  });

  test("returns our values from the coarse nodes of a very large set", async () => {
    const asked = request("", { qMin: 1.1, qMax: 1000 });
    const large = { ...asked, columns: asked.columns.flatMap((own) => Array(2000).fill(own)) };
    expect(planSet(large).digits).toBe(5);
    const between = [1.12, 1.2, 1.3, 2.03, 3, 4.1, 4.3, 30, 180, 950].flatMap((q) =>
      Array.from({ length: 60 }, (_, at) => [((at + 5.3) / 65) ** 4, q]),
    );
    // Its .info and its first member are enough.
    const files = setFiles(large);
    const taken = [(await files.next()).value, (await files.next()).value];
    const archive = tarGz(
      Object.fromEntries(
        taken.map(({ name, text }) => [`Ours/${name}`, text.replace("NumMembers: 2001", "NumMembers: 1")]),
      ),
    );
    expect(largestGap(askArchive(archive, between).u[0], ourU(between, ""))).toBeLessThan(2e-3);
  });

  test("returns the reference's evolution", async () => {
    const rows = readReference("evolution.csv").filter((row) => row.solution === "exact" && row.options === "");
    const { u, d } = await askLhapdf(
      request(""),
      rows.map(({ x, Q2 }) => [Number(x), Math.sqrt(Number(Q2))]),
    );
    const sum = d.map((value: number, row: number) => value + u[0][row]);
    expect(
      largestGap(
        sum,
        rows.map(({ xf }) => Number(xf)),
      ),
    ).toBeLessThan(1e-5);
  });

  test("returns the Les Houches coupling", async () => {
    const options = `alphas=0.35; qref=${Math.SQRT2}; mc=${Math.SQRT2}; mb=4.5; mt=175`;
    const { alphas } = await askLhapdf(request(options, { qMax: 1000 }), [[0.1, 100]]);
    expect(alphas[0]).toBeCloseTo(0.11603151, 6);
  });

  test("takes our Hessian members at their level, and finds the authors", async () => {
    const columns = [1, 1.3, 1.4].map((size) => column("u", (x) => 4 * size * x * (1 - x)));
    const asked = request("", { columns, qMax: 3, ensemble: "symmhessian", level: 0.9 });
    const { band, authors } = await askLhapdf(asked, [[0.5, 2]]);
    // 90% of a normal distribution lie within 1.644854 standard deviations.
    expect([...band, authors]).toEqual([expect.closeTo(1, 9), expect.closeTo(0.5 / 1.644854, 4), "Not stated"]);
  });

  test("takes our replicas as replicas", async () => {
    const columns = [1, 2, 3].map((size) => column("u", (x) => 4 * size * x * (1 - x)));
    const { u, band } = await askLhapdf(request("", { columns }), [[0.5, 2]]);
    expect([...u.flat(), ...band]).toEqual([2, 1, 2, 3, 2, 1].map((value) => expect.closeTo(value, 9)));
  });
});
