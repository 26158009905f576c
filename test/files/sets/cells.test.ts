import { readFileSync } from "node:fs";
import { sourceOf, valuesAt } from "../../../src/analysis/curve";
import { openFiles } from "../../../src/files/open";
import { optionsOf, setCells, setTable } from "../../../src/files/sets/cells";
import { checkSet } from "../../../src/files/sets/check";
import { type Choice, extract, SHEET_LIMITS } from "../../../src/files/sets/extract";
import { errorsOf, fitMembersOf } from "../../../src/files/sets/uncertainty";
import { membersThatFit, usualChoice } from "../../../src/files/sets/usual";
import { interpolate } from "../../../src/formulas/interpolate";
import { describeCurve } from "../../../src/tables";
import { nameOf, parseFlavours } from "../../../src/tables/flavours";
import { hasShared, sharedPath } from "../../support/shared";
import { type Files, filesIn, lhagrid, memberName, sourcesOf, TOY_INFO, TOY_OPTIONS, TOY_X, toySet } from "../support";

async function imported(files: Files, changes: Partial<Choice> = {}) {
  const set = (await openFiles(sourcesOf(files))).set!;
  const check = checkSet(set);
  const choice = { ...usualChoice(set, check), ...changes };
  const table = setTable(set, check, choice, await extract(set, choice), optionsOf(check));
  return { set, choice, table, description: describeCurve(setCells(table)) };
}

const HOSTILE = { workbook: () => "NNLO; plus; input=f; nf=3; alphas=0.1; mur=2" };

test("the usual import is u and d valence with their replicas, and evolves as the set does in any workbook", async () => {
  const files = toySet(`${TOY_OPTIONS}; LO`);
  const { description } = await imported(files);
  const { name, groups } = description.content!;
  expect([name, description.doubts]).toEqual(["Toy", []]);
  expect(groups).toMatchObject([
    { name: "u-ubar", central: 1, uncertainty: { kind: "replicas", members: [2, 3] } },
    { name: "d-dbar", central: 4, uncertainty: { kind: "replicas", members: [5, 6] } },
  ]);
  const inFile = Number(String(files["Toy_0000.dat"]).split("\n")[7 + 3 * 40].split(" ")[3]);
  expect(valuesAt(sourceOf(description, groups[0], HOSTILE), [TOY_X[40]], 10).central![0]).toBeCloseTo(inFile, 12);
});

test("Hessian members come with their level, and without those that vary the coupling", async () => {
  const info = TOY_INFO.replace("replicas", "hessian+as\nErrorConfLevel: 90").replace("NumMembers: 3", "NumMembers: 5");
  const { description, table } = await imported(toySet(TOY_OPTIONS, 5, info));
  expect(description.content!.groups[0].uncertainty).toEqual({ kind: "hessian", members: [2, 3], level: 0.9 });
  expect(table.notes).toContain("The members after 2 vary a parameter (+as), and are no part of the band.");
});

test.each([
  [2, "u-ubar", ["u-ubar replica 0", "u-ubar replica 1"]],
  [-1, undefined, ["u-ubar replica 0", "u-ubar replica 1", "u-ubar replica 2"]],
])("with CentralMember %d, member 0 is a replica", async (number, central, replicas) => {
  const { description } = await imported(toySet(TOY_OPTIONS, 3, `${TOY_INFO}CentralMember: ${number}`));
  const [{ names }, [group]] = [description.table, description.content!.groups];
  expect([names[group.central], group.uncertainty.members.map((column) => names[column])]).toEqual([central, replicas]);
});

test.each<[string, number[] | undefined, string]>([
  ["ErrorType: symmhessian", undefined, "symmhessian 68.268949"],
  ["ErrorType: Hessian\nErrorConfLevel: 68", undefined, "hessian 68"],
  ["ErrorType: symmhessian+as+$mc*#mb", undefined, "symmhessian 68.268949"],
  ["ErrorType: replicas+as", undefined, "replicas"],
  ["ErrorType: replicas+as", [0, 1, 5], "none"],
  ["", [2, 4], "replicas"],
  ["ErrorType: hessian", [0, 1, 2], "none"],
  ["ErrorType: hessian\nNumMembers: 9", undefined, "none"],
  ["ErrorType: hessian+#as", undefined, "none"],
  ["ErrorType: hessian\nErrorConfLevel: 0.9", undefined, "none"],
  ["ErrorType: unknown", undefined, "none"],
  ["ErrorType: none", undefined, "none"],
  ["ErrorType: custom", undefined, "none"],
  ["ErrorType: hessian\nCentralMember: 2", undefined, "none"],
])("of seven members under %j, %j have the errors %s", async (info, members, expected) => {
  const member = lhagrid([0.1, 0.5], [[2]], [2], () => 1);
  const files = Object.fromEntries([...Array(7).keys()].map((number) => [memberName("S", number), member]));
  const set = (await openFiles(sourcesOf({ ...files, "S.info": info }))).set!;
  const { errors, remarks } = errorsOf(set, members ?? fitMembersOf(set));
  expect([errors, remarks.some((remark) => remark.endsWith("give no band."))]).toEqual([expected, expected === "none"]);
});

test("a choice over the limits is refused, and as many members as fit are known", async () => {
  const { set, choice } = await imported(toySet(TOY_OPTIONS));
  const limits = { ...SHEET_LIMITS, values: 5 * TOY_X.length };
  await expect(extract(set, choice, {}, limits)).rejects.toThrow(/414 values, over the limit of 345: take fewer/);
  expect(membersThatFit(set, choice, limits)).toEqual([0, 1]);
});

(hasShared ? describe : describe.skip)("published sets (they need ../shared/data)", () => {
  const published = (name: string, changes?: Partial<Choice>) => imported(filesIn(sharedPath(`data/${name}`)), changes);
  const lhapdf = () =>
    readFileSync(sharedPath("reference/interpolation.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","))
      .map(([set, ...numbers]) => ({ set, numbers: numbers.map(Number) }))
      .filter(({ numbers }) => numbers[0] !== 21);

  test("JAMDiFF's x·uv is 0.374 at x = 0.3 and 10 GeV²", async () => {
    const { description } = await published("JAMDiFF23-transversity_lo");
    const source = sourceOf(description, description.content!.groups[0], HOSTILE);
    expect(valuesAt(source, [0.3], Math.sqrt(10)).central![0]).toBeCloseTo(0.374, 3);
  });

  test.each([
    ["JAM22-PDF_proton_nlo_pos", /gluon/, "u+ubar d+dbar s+sbar c+cbar u ubar d dbar"],
    ["JAM23-transversity_proton_lo", /fitted/, "u-ubar d-dbar"],
  ])("%s is a grid that says why it is not evolved", async (name, reason, names) => {
    const { content } = (await published(name)).description;
    expect(content).toMatchObject({ notEvolved: expect.stringMatching(reason), scales: { column: 1, unit: "GeV" } });
    expect(content!.groups.map((group) => group.name).join(" ")).toBe(names);
  });

  test("a whole grid, and a set at any scale, give LHAPDF's values through INTERPOLATE", async () => {
    const rows = lhapdf();
    expect(rows.length).toBeGreaterThan(20);
    for (const name of new Set(rows.map(({ set }) => set))) {
      const { set } = await published(name);
      const check = checkSet(set);
      for (const { numbers } of rows.filter((row) => row.set === name)) {
        const [pid, x, q, xf] = numbers;
        for (const at of ["grid", q] as const) {
          const choice = { q: at, flavours: parseFlavours(nameOf(pid)), members: [0] };
          const cells = setTable(set, check, choice, await extract(set, choice), "").rows;
          const [axes, values] = [cells.map((row) => row.slice(0, -1)), cells.map((row) => row.slice(-1))];
          const ours = interpolate(axes, values, x, at === "grid" ? q : undefined)
            .flat()
            .at(-1) as number;
          expect(Math.abs(ours - xf)).toBeLessThan(1e-9 * Math.max(1, Math.abs(xf)));
        }
      }
    }
  });
});
