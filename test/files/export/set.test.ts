import { fileInMemory } from "../../../src/files/bytes/input-file";
import { describeSize, planSet, type SetRequest } from "../../../src/files/export/plan";
import { packSet } from "../../../src/files/export/set";
import { openFiles } from "../../../src/files/open";
import { checkSet } from "../../../src/files/sets/check";
import { extract } from "../../../src/files/sets/extract";
import { creditsOf } from "../../../src/files/sets/set";
import { errorsOf } from "../../../src/files/sets/uncertainty";
import { parseFlavours } from "../../../src/tables/flavours";
import { GSA } from "../../../src/numerics/qcd/gsa";
import { readReference } from "../../support/reference";
import { largestGap } from "../support";
import { column, request, X } from "./support";

async function roundTrip(asked: SetRequest) {
  const bytes = new Uint8Array(await (await packSet(asked)).arrayBuffer());
  const set = (await openFiles([fileInMemory("Ours.tar.gz", bytes)])).set!;
  const at = async (q: number, flavour: string, xs: number[], member = 0) => {
    const { x, columns } = await extract(set, { q, flavours: parseFlavours(flavour), members: [member] });
    return xs.map((wanted) => columns[0][0].values[x.indexOf(wanted)]);
  };
  return { set, at };
}

test.each([
  ["uv-dv", "preset=paper"],
  ["u+ubar-d-dbar", "preset=paper; type=plus"],
])("%s in the set is the reference's", async (flavour, options) => {
  const rows = readReference("evolution.csv").filter(
    (row) => row.input === "uv-dv" && row.solution === "exact" && row.options === options,
  );
  const { at } = await roundTrip(request("preset=paper", { qMax: Math.sqrt(200) }));
  const ours = await at(
    Math.sqrt(200),
    flavour,
    rows.map(({ x }) => Number(x)),
  );
  expect(
    largestGap(
      ours,
      rows.map(({ xf }) => Number(xf)),
    ),
  ).toBeLessThan(1e-6);
});

test.each([
  ["preset=paper; vogelsang", { order: "NLO", nf: 4, lambda: 0.231, method: "vogelsang" }],
  ["LO; hirai", { order: "LO", method: "mellin" }],
  ["NNLO; mb=4.5", { order: "NNLO", mb: 4.5, mt: 172.5 }],
  ["mur=2", { order: "NLO", mur: 2 }],
  ["kernel=timelike", { order: "NLO", kernel: "timelike" }],
])("the options %s come back, and pass the check", async (options, expected) => {
  const { set } = await roundTrip(request(options));
  expect(checkSet(set)).toMatchObject({ verdict: "agrees", best: { options: expected } });
});

test.each([
  [["u", "ubar"], 3, 1],
  [["u+ubar", "u-ubar"], 2, 1],
  [["u-ubar", "ubar"], 4, 1],
  [["u+ubar"], 3, 0],
  [["ubar"], 0, 3],
])("columns %j of 3 and 1 give u = %d and ubar = %d at Q0", async (flavours, u, ubar) => {
  const columns = flavours.map((flavour, index) => column(flavour, (x) => [3, 1][index] * (1 - x) * x));
  const { at } = await roundTrip(request("", { columns, qMax: 3 }));
  expect([await at(2, "u", [0.5]), await at(2, "ubar", [0.5])]).toEqual([[u / 4], [ubar / 4]]);
});

test("replicas get their mean as member 0, and f(x) is written as x·f(x)", async () => {
  const columns = Array.from({ length: 35 }, (_, index) => column("u", (x) => (index + 1) * (1 - x)));
  const { set, at } = await roundTrip(request("input=f", { columns, qMax: 2.1 }));
  expect(set.members.size).toBe(36);
  expect([await at(2, "u", [0.5], 0), await at(2, "u", [0.5], 1), await at(2, "u", [0.5], 35)]).toEqual([
    [18 / 4],
    [1 / 4],
    [35 / 4],
  ]);
});

test("Hessian members keep their kind and level, and the set its authors", async () => {
  const columns = [1, 2].map((size) => column("u", (x) => size * x * (1 - x)));
  const asked = { columns, qMax: 2.1, ensemble: "symmhessian", level: 0.9, authors: "A: B,\nC" } as const;
  const { set } = await roundTrip(request("", asked));
  expect([errorsOf(set, [0, 1]).errors, creditsOf(set)[1]]).toEqual(["symmhessian 90", "Authors: A: B, C"]);
});

const columnsOf = (...flavours: string[]) => ({ columns: flavours.map((flavour) => column(flavour, GSA.u)) });
test.each<[Partial<SetRequest>, RegExp]>([
  [{ name: "../x" }, /A set's name takes/],
  [{ qMax: 2 }, /highest scale/],
  [{ qMin: 0.05 }, /pole/],
  [{ x: X.with(3, 2) }, /has x = 2/],
  [columnsOf(), /No column has a flavour/],
  [columnsOf("u-d"), /mixes two quarks/],
  [columnsOf("u", "ubar", "u+ubar"), /u\+ubar follows from the other columns/],
  [columnsOf("u", "u", "d"), /u has 2 and d has 1/],
  [{ ...columnsOf("u", "u"), ensemble: "hessian" }, /central member and pairs/],
])("refusal %#", async (changes, message) => {
  await expect(packSet(request("", changes))).rejects.toThrow(message);
});

test("an export can be cancelled", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("Cancelled"));
  await expect(packSet(request(""), { signal: controller.signal, onProgress })).rejects.toThrow("Cancelled");
});

test("a thousand replicas get fewer nodes and digits, and the size is known first", async () => {
  const replicas = (count: number) =>
    Array.from({ length: count }, (_, n) => column("u-ubar", (x) => GSA.u(x) * (1 + Math.sin(n) * x)));
  const [few, many] = [3, 1000].map((count) => request("", { columns: replicas(count), qMax: 1000 }));
  expect([planSet(few).digits, planSet(many).digits]).toEqual([10, 6]);
  expect(planSet(many).bytes).toBeLessThan(50e6);
  expect(describeSize(planSet(many))).toMatch(/^About \d\d MB: 1,001 members on \d+ x by \d+ Q, to 6 digits\.$/);
  expect(Math.abs(Math.log((await packSet(few)).size / planSet(few).bytes))).toBeLessThan(0.25);
});
