// Export, then import, gives the same description, in every format.
import fc from "fast-check";
import { CallSettings } from "../../../src/analysis";
import { chargesOf } from "../../analysis/support";
import { listOf, readGroup, xOf } from "../../../src/analysis/columns";
import { optionsOf, sourceOf } from "../../../src/analysis/source";
import { formatResult } from "../../../src/cli/evolve-output";
import { evolveTable } from "../../../src/cli/evolve-table";
import { recorded, recordedShape, recordedWhole } from "../../../src/analysis/export/record";
import { packSet } from "../../../src/files/export/set";
import { setColumns, setFlavourOf } from "../../../src/analysis/export/set-columns";
import { unnamed, writeRange } from "../../../src/files/export/text";
import { openFiles } from "../../../src/files/open";
import { optionsOf as optionsOfSet, setCells, setTable } from "../../../src/files/sets/cells";
import { checkSet } from "../../../src/files/sets/check";
import { extract } from "../../../src/files/sets/extract";
import { usualChoice } from "../../../src/files/sets/usual";
import { describeShape } from "../../../src/analysis/shape";
import { NO_WORKBOOK } from "../../../src/formulas/options/resolve";
import { makeGrid } from "../../../src/numerics/evolution/grid";
import { publishedCells } from "../../../src/published";
import { describeCurve, parseRole } from "../../../src/tables";
import { transpose } from "../../../src/tables/cells";
import { parseScale } from "../../../src/tables/scales";
import { sourcesOf } from "../support";

const FORMATS = ["spaces", "tabs", "commas"] as const;
const X = makeGrid(12, 0.001, "auto").slice(0, -1);
const check = (property, numRuns) => fc.assert(property, { seed: 20261224, numRuns });
const shape = (size: number) => X.map((x) => size * x ** 0.8 * (1 - x) ** 3);

/** Each column as its header, its values and the role that a user may have to give it. */
function columnsOf(flavour: string, band: string, size: number) {
  const value = [flavour, shape(size), `value, ${flavour}`];
  const members = (word: string, numbers: number[]) =>
    numbers.map((n) => [`${flavour} ${word} ${n}`, shape(size * (1 + Math.sin(n) / 9)), `${word}, ${flavour}`]);
  if (band === "none") return [value];
  if (band === "error") return [value, [`${flavour} error`, shape(0.1), "error"]];
  if (band === "percent") return [value, [`${flavour} error [%]`, X.map((x) => 5 + x), "error, percent"]];
  if (band === "edges")
    return [value, ...["lower", "upper"].map((edge, at) => [`${flavour} ${edge}`, shape(size + at - 0.4), edge])];
  return band === "replicas" ? members("replica", [1, 2, 3]) : members("member", [0, 1, 2, 3, 4]);
}

const NAMES = ["second", "my fit", 'a "b" c', "fit, 2020", "a;b", "-down", "=A1", "δq №", "a\tb", "a\nb", "#2 fit"];
const MEMBERS = ["replicas", "hessian 90", "symmhessian"];

const tableOf = (
  bands: string[],
  flavours = [["u-ubar"], ["u+ubar"], ["u-ubar", "d-dbar"], ["u+ubar", "d-dbar"], ["d", "dbar"]],
) =>
  fc
    .record({
      flavours: fc.constantFrom(...flavours),
      band: fc.constantFrom(...bands),
      /** Where the roles are: in the headers, in a row of their own, or in the pane. */
      roles: fc.constantFrom("headers", "row", "corrections"),
      names: fc.shuffledSubarray(NAMES, { minLength: 10 }),
      scale: fc.constantFrom("label", "title", "headers", "correction", "correction over headers"),
      options: fc.constantFrom(undefined, "LO", "order=NNLO; nf=4", "preset=paper"),
      name: fc.constantFrom(undefined, "Our fit", "Fit 2, with lattice"),
      across: fc.boolean(),
    })
    .map(({ flavours, band, roles, names, scale, options, name, across }) => {
      const columns = flavours.flatMap((flavour, at) => columnsOf(flavour, band, at + 1));
      const isMembers = MEMBERS.includes(band);
      const hasScale = scale.endsWith("headers") && band === "none";
      const header = columns.map(
        ([own], at) => `${roles === "headers" || isMembers ? own : names[at]}${hasScale ? ", Q = 3 GeV" : ""}`,
      );
      const body = [
        ...(roles === "row" ? [["role: x", ...columns.map(([, , role]) => `role: ${role}`)]] : []),
        ["x", ...header],
        ...transpose([X, ...columns.map(([, values]) => values as number[])]),
      ];
      const above = [
        name && ["name", name],
        options && ["options", options],
        isMembers && ["errors", band],
        scale === "title" ? ["Transversity at Q^2 = 4 GeV^2"] : scale !== "correction" && !hasScale && ["Q0", "2 GeV"],
      ].filter(Boolean);
      const isAcross = across && roles !== "row" && scale !== "title";
      const corrections = {
        roles:
          roles === "corrections"
            ? Object.fromEntries(
                columns.map(([, , role], at) => [at + 1 + (isAcross ? above.length : 0), parseRole(role)]),
              )
            : {},
        labels: scale.startsWith("correction") ? { Q0: "5 GeV" } : {},
      };
      const rows = [...above, ...(isAcross ? transpose(body) : body)];
      const width = Math.max(...rows.map((row) => row.length));
      return { cells: rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? null)), corrections };
    });

const understand = ({ cells, corrections }) => ({ ...describeCurve(unnamed(cells), corrections), corrections });

/** All that a result depends on. */
function meaningOf(description, digits = 17) {
  const { table, content } = description;
  const round = (values) => [...values].map((value) => Number(value.toPrecision(digits)));
  return {
    doubts: description.doubts.map(({ question }) => question),
    notEvolved: content?.notEvolved,
    groups: content?.groups.map((group) => ({
      flavour: group.flavour?.name,
      kind: group.uncertainty.kind,
      level: group.uncertainty.level?.toFixed(6),
      scale: parseScale(group.scale?.text),
      options: sourceOf(description, group).options,
      x: round(xOf(table, group).x),
      values: listOf(readGroup(table, group)).map(round),
    })),
  };
}

async function importTable(name: string, content: string | Uint8Array) {
  const { tables } = await openFiles(sourcesOf({ [name]: content }));
  expect(tables).toHaveLength(1);
  return tables![0];
}

const viaText = async ({ cells, record }, format) =>
  describeCurve(await importTable("t", writeRange(cells, format, record)));

async function viaSet(description, qMax = 8) {
  const chosen = description.content.groups.map((group) => ({
    source: sourceOf(description, group),
    flavour: setFlavourOf(group),
  }));
  const columns = setColumns(chosen);
  const archive = await packSet({ name: "Ours", qMin: columns.q0, qMax, ...columns });
  const set = (await openFiles(sourcesOf({ "Ours.tar.gz": new Uint8Array(await archive.arrayBuffer()) }))).set!;
  const found = checkSet(set);
  const choice = usualChoice(set, found);
  return describeCurve(setCells(setTable(set, found, choice, await extract(set, choice), optionsOfSet(found))));
}

test.each(FORMATS)("a table with its corrections, as text with %s", (format) =>
  check(
    fc.asyncProperty(tableOf(["none", "error", "percent", "edges", ...MEMBERS]), async (given) => {
      const before = understand(given);
      expect(before.content).toBeDefined();
      const after = await viaText(recorded(before, { cells: given.cells, row: 0, column: 0 }, NO_WORKBOOK), format);
      expect(meaningOf(after)).toEqual(meaningOf(before));
      expect(after.content!.name).toBe(before.content!.name);
    }),
    100,
  ),
);

test.each(FORMATS)("its numbers alone, as text with %s", (format) =>
  check(
    fc.asyncProperty(tableOf(["none", "error", ...MEMBERS]), async (given) => {
      const before = understand(given);
      const { first, across } = before.table;
      fc.pre(!across);
      const part = { cells: given.cells.slice(first), row: first, column: 0 };
      expect(meaningOf(await viaText(recorded(before, part, NO_WORKBOOK), format))).toEqual(meaningOf(before));
    }),
    25,
  ),
);

test.each(["out.dat", "out.csv", "out.xlsx"])("what the command writes to %s", (output) =>
  check(
    fc.asyncProperty(tableOf(["none", "edges", ...MEMBERS]), async (given) => {
      const before = understand(given);
      const { cells, record } = recorded(before, { cells: given.cells, row: 0, column: 0 }, NO_WORKBOOK);
      const result = evolveTable(
        await importTable("in.csv", writeRange(cells, "commas", record)),
        7,
        new CallSettings({}),
      );
      const after = meaningOf(
        describeCurve(await importTable(output, await formatResult("in.csv", 7, result, output))),
      );
      const expected = meaningOf(before);
      expect(after).toEqual({
        ...expected,
        groups: expected.groups.map((group) => ({ ...group, scale: 7, values: expect.anything() })),
      });
      expect(after.groups.flatMap(({ values }) => values)).toEqual(
        result.columns.slice(1).map(({ values }) => Array.from(values)),
      );
    }),
    30,
  ),
);

test("an LHAPDF6 set", () =>
  check(
    fc.asyncProperty(tableOf(["none", ...MEMBERS]), async (given) => {
      const before = understand(given);
      const [expected, found] = [meaningOf(before), meaningOf(await viaSet(before))];
      const groups = found.groups.map((group, at) => {
        // A set has more x, and a mean before its replicas.
        const rows = X.map((x) => group.x.indexOf(x));
        const values = group.values
          .slice(-expected.groups[at].values.length)
          .map((column) => rows.map((row) => column[row]));
        return { ...group, x: rows.map((row) => group.x[row]), values };
      });
      const close = (column) => column.map((value) => expect.closeTo(value, 8));
      expect({ ...found, groups }).toEqual({
        ...expected,
        groups: expected.groups.map((group) => ({ ...group, values: group.values.map(close) })),
      });
    }),
    20,
  ));

const SHAPE = [
  ["Q0", "1 GeV"],
  ["options", "order=LO; nf=4"],
  ["u-ubar", "Nu * x^a * (1-x)^bu"],
  ["d-dbar", "-0.5*x^a*(1-x)^4/beta(a, 5)"],
  ["parameter", "value", "error", "min", "max"],
  ["Nu", 2.9, 0.3, null, 10],
  ["a", 0.9, 0.05],
  ["bu", 3, "fixed"],
];

describe.each([
  ["JAMDiFF", () => describeCurve(publishedCells("JAMDiFF"))],
  ["a shape", () => describeShape(unnamed(SHAPE))],
])("%s keeps its charges and their errors", (_, open) => {
  const chargesAt2 = (description) =>
    chargesOf(description, { q: 2 }).charges.flatMap(({ central, sigma }) => [central, sigma]);
  const close = () => chargesAt2(open()).map((value) => expect.closeTo(value, 4));

  test.each(FORMATS)("as text with %s", async (format) => {
    expect(chargesAt2(await viaText(recordedWhole(open(), NO_WORKBOOK), format))).toEqual(close());
  });
  test("as a set", async () => {
    const imported = await viaSet(open(), 1000);
    expect(chargesAt2(imported)).toEqual(close());
    expect(optionsOf(imported.content!)).toEqual(optionsOf(open().content!));
  });
});

test.each(FORMATS)("a shape's own cells, with %s, are that shape again", async (format) => {
  const corrections = { labels: { Q0: "3 GeV" } };
  const corrected = { ...describeShape(unnamed(SHAPE), corrections), corrections };
  const { cells, record } = recordedShape(corrected, { cells: SHAPE, row: 0, column: 0 }, NO_WORKBOOK);
  expect(meaningOf(describeShape(await importTable("t", writeRange(cells, format, record))))).toEqual(
    meaningOf(corrected),
  );
  const imported = describeShape(await importTable("t", writeRange(SHAPE, format)));
  expect(meaningOf(imported)).toEqual(meaningOf(describeShape(unnamed(SHAPE))));
});
