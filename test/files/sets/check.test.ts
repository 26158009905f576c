import { openFiles } from "../../../src/files/open";
import { checkSet } from "../../../src/files/sets/check";
import { describeCheck } from "../../../src/files/sets/findings";
import { parseFlavours, typeOf } from "../../../src/tables/flavours";
import { parseInfo } from "../../../src/files/sets/info";
import { statedOptions } from "../../../src/files/sets/stated";
import { hasShared, sharedPath } from "../../support/shared";
import { type Files, filesIn, lhagrid, sourcesOf, TOY_INFO, TOY_OPTIONS, TOY_X, toySet } from "../support";

const check = async (files: Files) => checkSet((await openFiles(sourcesOf(files))).set!);

test.each([
  ["u-ubar, dv, uv-dv", "minus"],
  ["u+ubar, u+ubar-d-dbar", "plus"],
  ["u", undefined],
  ["ubar-dbar", undefined],
  ["u-ubar, d+dbar", undefined],
])("%s implies the type %s", (list, type) => {
  expect(typeOf(parseFlavours(list))).toBe(type);
});

test.each<[string, object]>([
  [
    "OrderQCD: 2\nAlphaS_MZ: 0.12\nMZ: 91.2\nMCharm: 1.5\nThresholdCharm: 3",
    { order: "NNLO", alphas: 0.12, qref: 91.2, mc: 3 },
  ],
  ["OrderQCD: 0\nAlphaS_MZ: 0.13\nFlavorScheme: FIXED\nNumFlavors: 4", { order: "LO", nf: 4 }],
  ["OrderQCD: 1\nAlphaS_MZ: 0.12\nNumFlavors: 4\nMBottom: 4.5", { nf: "variable", mb: 1e8, mt: 1e9 }],
  ["OrderQCD: 1\nAlphaS_MZ: 0.12\nAlphaS_Type: analytic\nAlphaS_Lambda4: 0.3", { lambda: 0.3 }],
  ["OrderQCD: 1\nAlphaS_Qs: [2, 8,\n  20, ]\nAlphaS_Vals: [0.3, 0.2, 0.1, ]", { alphas: 0.2, qref: 8 }],
  ["OrderQCD: 1\nAlphaS_MZ: 0.12\nNumFlavors: 5\nAlphaS_FlavorScheme: fixed\nAlphaS_NumFlavors: 4", { nf: 4 }],
  [
    "OrderQCD: 1\nAlphaS_MZ: 0.12\nFlavorScheme: fixed\nNumFlavors: 5\nAlphaS_FlavorScheme: variable",
    { nf: "variable", mt: 1e9 },
  ],
  [
    "OrderQCD: 1\nAlphaS_MZ: 0.12\nThresholdCharm: 3\nAlphaS_ThresholdCharm: 2\nMBottom: 4\nAlphaS_MBottom: 5",
    { mc: 2, mb: 5 },
  ],
])("%j is read as options", (info, options) => {
  expect(statedOptions(parseInfo(info))[0]).toMatchObject(options);
});

test.each<[string, string, object]>([
  ["", "agrees", { order: "NLO", alphas: 0.125, mc: 1.4, mb: 4.5, mt: 175, method: "mellin" }],
  ["LO", "corrected", { order: "LO" }],
  ["NNLO", "corrected", { order: "NNLO" }],
  ["vogelsang", "corrected", { order: "NLO", method: "vogelsang" }],
])("a set that says NLO and was evolved with %j %s", async (extra, verdict, options) => {
  expect(await check(toySet(`${TOY_OPTIONS}; ${extra}`, 1))).toMatchObject({ verdict, best: { options } });
});

test("a set whose coupling has a scheme of its own may evolve by either", async () => {
  const info = `${TOY_INFO}AlphaS_FlavorScheme: fixed\nAlphaS_NumFlavors: 3\n`;
  expect(await check(toySet("alphas=0.125; nf=3", 1, info))).toMatchObject({
    verdict: "agrees",
    best: { options: { nf: 3 } },
  });
  expect((await check(toySet(TOY_OPTIONS, 1, info))).best).toMatchObject({ options: { nf: "variable" } });
});

test("a coupling that is a little off is not taken for another order", async () => {
  const found = await check(toySet(TOY_OPTIONS.replace("0.125", "0.129"), 1));
  expect([found.verdict, describeCheck(found)]).toEqual(["rough", expect.stringMatching(/grid may be at fault/)]);
});

test("a set that does not change with Q is not transversity", async () => {
  const frozen = lhagrid(TOY_X, [[2, 50]], [2], (_, x) => x * (1 - x) ** 3);
  const found = await check({ "Toy_0000.dat": frozen, "Toy.info": TOY_INFO });
  expect([found.verdict, found.best]).toEqual(["foreign", undefined]);
  expect(describeCheck(found)).toMatch(/grid may be at fault/);
  expect((await check({ "Toy_0000.dat": frozen })).verdict).toBe("foreign");
});

test("options that cannot hold are not offered", async () => {
  const found = await check(toySet(TOY_OPTIONS, 1, TOY_INFO.replace("MCharm: 1.4", "MCharm: 9")));
  expect([found.verdict, found.best]).toEqual(["unchecked", undefined]);
});

test.each([
  ["LO", 0.135],
  ["NLO", 0.116],
])("without an .info a set has no options of its own, but %s with αs = %d is found", async (order, alphas) => {
  const found = await check({ "Toy_0000.dat": toySet(`${order}; alphas=${alphas}`, 1)["Toy_0000.dat"] });
  expect([found.best, describeCheck(found)]).toEqual([undefined, expect.stringMatching(/^No .info file.* Fitted/)]);
  expect(found.fitted!.options).toMatchObject({ order, alphas });
});

(hasShared ? describe : describe.skip)("published sets (they need ../shared/data)", () => {
  test("JAMDiFF says NLO and is LO", async () => {
    const found = await check(filesIn(sharedPath("data/JAMDiFF23-transversity_lo")));
    expect(found.best!.options).toMatchObject({ order: "LO", alphas: 0.118, qref: 91.1876, mc: 1.28, mb: 4.18 });
    expect(describeCheck(found)).toMatch(/^The set says NLO, but its table is LO/);
  });

  test("PV18 states nothing, and its grid gives its paper's order and nearly its coupling", async () => {
    const { best, fitted } = await check(filesIn(sharedPath("data/PV18")));
    expect([best, fitted!.options.order]).toEqual([undefined, "LO"]);
    expect(fitted!.options.alphas).toBeCloseTo(0.13939, 3);
  });

  test("NNPDF3.1 is unpolarised", async () => {
    const found = await check(filesIn(sharedPath("data/NNPDF31_nnlo_as_0118")));
    expect(describeCheck(found)).toMatch(
      /^This set does not evolve as transversity: it has a gluon, and our evolution misses/,
    );
  });
});
