import { optionsTable } from "../../src/formulas/helpers";
import { formatOptions } from "../../src/formulas/options/format";
import { resolveOptions } from "../../src/formulas/options/resolve";
import { fromStoredOptions, toStoredOptions } from "../../src/formulas/options/stored";

test("the defaults, which are public", () => {
  expect(formatOptions(resolveOptions(), "all")).toBe(
    "order=NLO; type=minus; nf=variable; mc=1.27; mb=4.18; mt=172.5; alphas=0.118; qref=91.1876; lambda=none; nc=3; " +
      "method=mellin; input=xf; tail=3; points=auto; steps=auto; stepper=rk4; zgrid=auto; zpoints=1000; degree=auto",
  );
});

test.each([
  "order=LO; type=plus; mc=1.4",
  " ORDER = lo ;; Type=PLUS ; mc = 1,4 ; ",
  "LO; plus; mc=1400 MeV",
  "order=1, type=plus,mc=1,4",
  "LO plus mc=1.4 GeV",
  "order=LO\r\ntype=plus\r\nmc=1.4",
  [
    ["Option", "Value"],
    ["Order", 1],
    [null, null],
    ["type", "plus"],
    ["mc", "1,4"],
    [0, 0],
  ],
  [
    ["order", "type", "mc"],
    ["LO", "plus", 1.4],
  ],
  [["LO"], ["plus"], ["mc=1.4"]],
  "Options: preset=default; order=LO; type=plus; mc=1.4",
  "# options: order=LO; type=plus; mc=1.4",
  [["options", "LO; plus; mc=1.4"]],
])("reads %j", (text) => expect(formatOptions(resolveOptions(text))).toBe("order=LO; type=plus; mc=1.4"));

test.each([
  ["order=LO; nf=4", "nf=5", "order=LO; nf=5"],
  ["order=LO; nc=2", "mc=1.3; preset=paper", "nf=4; mc=1.3; lambda=0.231"],
  ["order=LO", "preset=default", ""],
  ["preset=paper", "alphas=0.12", "nf=4; alphas=0.12"],
  ["preset=paper", "qref=91.2", "nf=4; qref=91.2"],
  ["", "preset=paper; alphas=0.118", "nf=4"],
  ["alphas=0.12", "lambda=0.2", "lambda=0.2"],
  ["order=LO", "Options: preset=default", ""],
  ["nonsense", "preset=tparton", "nf=5"],
  ["", [["nf", 0]], "nf=0"],
])("the workbook's %j under the call's %j", (workbook, call, expected) => {
  expect(formatOptions(resolveOptions(call, () => workbook))).toBe(expected);
});

test("the method argument wins, and 0 leaves it out", () => {
  expect(resolveOptions("NNLO; method=m", undefined, "T").method).toBe("hirai");
  expect(resolveOptions("method=m", undefined, 0).method).toBe("vogelsang");
});

test.each(["", "preset=paper", "NNLO; alphas=0.12; nf=0; hirai; steps=7"])("OPTIONS(%j) is itself options", (text) => {
  expect(resolveOptions(optionsTable(text), () => "LO; lambda=0.3; nc=4")).toEqual(resolveOptions(text));
});

test("OPTIONS grows only where mur or kernel is set, so that no released spill does", () => {
  const released = optionsTable();
  expect(released).toHaveLength(19);
  expect(optionsTable("mur=1; kernel=spacelike")).toEqual(released);
  expect(optionsTable("mur=0.5")).toEqual([...released, ["mur", 0.5]]);
  expect(optionsTable("kernel=timelike")).toEqual([...released, ["kernel", "timelike"]]);
});

test.each([
  ["lamda=0.2", /"lamda" is unknown: did you mean "lambda"\?/],
  ["NL0", /did you mean "nlo"\?/],
  ["constructor=1", /unknown/],
  ["order=constructor", /give "LO", "NLO" or "NNLO"/],
  ["nf", /nf has no value/],
  ["nf=", /nf has no value/],
  ["nf=4.5", /"variable" or a whole number from 0 to 6/],
  ["nc=1", /nc is "1"/],
  ["mc=-1", /positive scale/],
  ["mc=5", /mc < mb < mt/],
  ["nf=4; nf=5", /both 4 and 5/],
  ["lambda=0.2; alphas=0.118", /keep one/],
  ["NNLO; vogelsang", /LO and NLO only/],
  ["preset=paper; NNLO", /lambda/],
  ["NNLO; nc=2", /three colours/],
])("refuses %j", (text, message) => expect(() => resolveOptions(text)).toThrow(message));

describe("the workbook's stored options", () => {
  test("version 1", () => {
    expect(toStoredOptions("nf=4")).toEqual({ version: 1, options: "nf=4" });
    expect(fromStoredOptions({ version: 1, options: "nf=4" })).toBe("nf=4");
    expect(fromStoredOptions(null)).toBe("");
  });
  test.each(["nf=4", "", 0, {}, { version: 1 }, { version: 2, options: "" }, { version: 1, options: "nf=9" }])(
    "%j is never taken for the defaults",
    (stored) => expect(() => resolveOptions("LO", () => fromStoredOptions(stored))).toThrow(/workbook's options/),
  );
});
