import { gzipSync } from "node:zlib";
import { openFiles } from "../../src/files/open";
import { extract } from "../../src/files/sets/extract";
import { parseFlavours } from "../../src/tables/flavours";
import { scalesOf } from "../../src/files/sets/member";
import { creditsOf, remarksOn } from "../../src/files/sets/set";
import { type Files, lhagrid, memberName, sourcesOf, tarGz } from "./support";

const X = [0.1, 0.5, 1];
/** Each value spells out where it stands: member, subgrid, flavour, Q and x. */
const member = (number: number, x = X) =>
  lhagrid(
    x,
    [
      [2, 4],
      [4, 8],
    ],
    [-2, 21, 1, 2],
    (pid, at, q, subgrid) => 1e5 * number + 1e4 * subgrid + 100 * pid + 10 * q + 2 * at,
  );
const SET = {
  "S_0002.dat": member(2),
  "S_0000.dat": member(0),
  "S_0001.dat": member(1),
  "S.info":
    'SetDesc: bad: "yaml\nAuthors: ...\nReference: "A\n  paper"\nNumMembers: 5\nErrorType: hessian\nFlavors: [1, 2, ]\n',
};
const inFolder = (files: Files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`S/${name}`, text]));
const open = (files: Files) => openFiles(sourcesOf(files));
const mapped = (change: (text: string) => string | Buffer) =>
  Object.fromEntries(Object.entries(SET).map(([name, text]) => [name, change(text)]));

async function take(files: Files, q: number | "grid", flavours: string, members: number[]) {
  const found = await extract((await open(files)).set!, { q, flavours: parseFlavours(flavours), members });
  const columns = found.columns.map((own) => own.map(({ name, values }) => ({ name, values: [...values] })));
  return { ...found, columns };
}

describe.each<[string, Files]>([
  ["loose files", SET],
  ["a .tar.gz", { "S.tar.gz": tarGz({ ...inFolder(SET), "S/._S_0000.dat": "\0\x05", "S/README": "Hello" }) }],
  [
    "a .tar.gz with hidden folders",
    {
      "S.tgz": tarGz({
        ...Object.fromEntries(Object.entries(SET).map(([name, text]) => [`./S/${name}`, text])),
        "./S/.ipynb_checkpoints/S-checkpoint.info": SET["S.info"],
        ".git/old/S_0001.dat": member(7),
        "__MACOSX/S/S_0001.dat": "\0\x05",
      }),
    },
  ],
  ["Windows line ends", mapped((text) => text.replaceAll("\n", "\r\n"))],
  ["old Mac line ends", mapped((text) => text.replaceAll("\n", "\r"))],
  ["UTF-16", mapped((text) => Buffer.from(`\ufeff${text}`, "utf16le"))],
  ["UTF-8 with its mark", mapped((text) => `\ufeff${text}`)],
  ["files with comments and empty lines", mapped((text) => text.replaceAll("---\n", "---\n\n # A note\n\t\n"))],
  [
    "files zipped one by one",
    Object.fromEntries(Object.entries(SET).map(([name, text]) => [`${name}.gz`, gzipSync(text)])),
  ],
])("a set as %s", (_, files) => {
  test("has its members in order, its scales once each, and its credits", async () => {
    const set = (await open(files)).set!;
    expect([set.name, [...set.members.values()], scalesOf(set.first)]).toEqual(["S", [0, 1, 2], [2, 4, 8]]);
    expect(creditsOf(set)).toEqual(['Description: bad: "yaml', "Reference: A paper"]);
    expect(remarksOn(set)).toEqual(["The files hold 3 of the set's 5 members."]);
  });

  test("gives a column for each flavour and member", async () => {
    const { x, columns } = await take(files, 8, "d, u − ū", [2, 0]);
    expect(x).toEqual(X);
    expect(columns.flat()).toEqual([
      { name: "d member 2", values: [210180.2, 210181, 210182] },
      { name: "d member 0", values: [10180.2, 10181, 10182] },
      { name: "u-ubar member 2", values: [400, 400, 400] },
      { name: "u-ubar member 0", values: [400, 400, 400] },
    ]);
  });
});

test("a small file that is passed over does not hold up a large one", async () => {
  const x = Array.from({ length: 5000 }, (_, row) => (row + 1) / 5000);
  const { columns } = await take(
    { "S.tgz": tarGz({ "S.info": "NumMembers: 1", "S_0000.dat": member(0, x) }) },
    2,
    "u",
    [0],
  );
  expect(columns[0][0].values.at(-1)).toBe(222);
});

test("a scale on a threshold comes from the subgrid below, and a missing antiquark is zero", async () => {
  const { columns } = await take({ "grid.txt": member(0) }, 4, "dv", [0]);
  expect(columns).toEqual([[{ name: "dv", values: [140.2, 141, 142] }]]);
});

test("the whole grid has a threshold twice, its lower side first", async () => {
  const { x, q, columns } = await take(SET, "grid", "d", [1]);
  expect([x, q]).toEqual([[...X, ...X, ...X, ...X], [2, 4, 4, 8].flatMap((scale) => [scale, scale, scale])]);
  expect(columns[0][0].values.filter((_, row) => x[row] === 1)).toEqual([100122, 100142, 110142, 110182]);
});

test("nothing is interpolated across a threshold", async () => {
  const at = async (q: number) => (await take(SET, q, "d", [0])).columns[0][0].values[2];
  // With two nodes the cubic is a line in ln Q.
  expect([await at(Math.sqrt(8)), await at(Math.sqrt(32))]).toEqual(
    [132, 10162].map((value) => expect.closeTo(value, 9)),
  );
});

test.each([
  [undefined, 2, 1],
  [3, 3, 1],
  [undefined, 8, 2],
])("opened for the scale %s and taken at %d, an archive is read %d times", async (scale, q, times) => {
  const [source] = sourcesOf({ "S.tgz": tarGz(SET) });
  const stream = jest.spyOn(source, "stream");
  await extract((await openFiles([source], {}, scale)).set!, { q, flavours: parseFlavours("u"), members: [0, 1, 2] });
  expect(stream).toHaveBeenCalledTimes(times);
});

test("a faulty member does not keep the others from being taken", async () => {
  const { columns } = await take({ ...SET, "S_0001.dat": member(1).slice(0, -9) }, 2, "d", [2]);
  expect(columns[0][0].values[2]).toBe(200122);
});

test("a grid with labelled lists has x running faster", async () => {
  const text = "  Q \n1 2\n\n  x \n0.1 0.2\n0.3\n\n anti-u g u\n1 0 11\n2 0 12\n3 0 13\n4 0 14\n5 0 15\n6 0 16\n";
  const { x, columns } = await take({ "h_001.dat": text }, 2, "u+ubar", [1]);
  expect([x, columns[0][0].values]).toEqual([
    [0.1, 0.2, 0.3],
    [18, 20, 22],
  ]);
});

test("an archive of tables gives each, and says what it left out", async () => {
  const { tables } = await open({
    "t.tar.gz": tarGz({ "t/a.csv": "0.1,1\n0.2,2", "t/b.csv": "0.1,3\n0.2,4", "t/notes": "Hi" }),
  });
  expect(tables!.map(({ file, cells }) => [file, cells.map((row) => row[1])])).toEqual([
    ["a.csv", [1, 2]],
    ["b.csv", [3, 4]],
  ]);
  expect(tables![0].remarks).toEqual([expect.stringMatching(/^Left out: notes holds no rows of numbers/)]);
});

describe("a thousand members", () => {
  const numbers = [...Array(1000).keys()];
  const files = {
    "S.tgz": tarGz(Object.fromEntries(numbers.map((number) => [memberName("S", number), member(number)]))),
  };
  const choice = { q: 4, flavours: parseFlavours("u"), members: numbers };

  test("are all read", async () => {
    const { columns } = await extract((await open(files)).set!, choice);
    expect(columns[0].map(({ values }) => values[2])).toEqual(numbers.map((number) => 1e5 * number + 242));
  });

  test("stop when cancelled at a report of progress", async () => {
    const controller = new AbortController();
    const onProgress = jest.fn(() => controller.abort(new Error("Cancelled")));
    await expect(extract((await open(files)).set!, choice, { signal: controller.signal, onProgress })).rejects.toThrow(
      "Cancelled",
    );
    expect(onProgress).toHaveBeenCalledTimes(1);
  });
});

describe("a message names the cause", () => {
  const archive = tarGz(inFolder(SET));
  const flipped = Buffer.from(archive);
  flipped[archive.length - 6] ^= 1;
  const edited = (from: string | RegExp, to: string) => ({ ...SET, "S_0001.dat": member(1).replace(from, to) });

  test.each<[string, Files, RegExp]>([
    [
      "an archive cut short",
      { "S.tar.gz": archive.subarray(0, archive.length >> 1) },
      /S.tar.gz cannot be read to its end/,
    ],
    ["a wrong checksum", { "S.tar.gz": flipped }, /S.tar.gz cannot be read to its end/],
    ["an empty archive", { "S.tar.gz": tarGz({ "._x": "" }) }, /holds no files/],
    ["an old workbook", { "t.xls": Buffer.from("d0cf11e0a1b11ae1", "hex") }, /t.xls is an old .* save it as .xlsx/],
    ["an .info alone", { "S.info": SET["S.info"] }, /only describes a set/],
    ["two sets", { ...SET, "T_0000.dat": member(0) }, /not named as members of one set/],
    ["another set's .info", { "S_0000.dat": member(0), "T.info": "" }, /T.info is not the .info of S_0000.dat/],
    ["a member twice", { ...SET, "S_0001 (1).dat": member(1) }, /are the same member/],
    ["an empty member", { ...SET, "S_0001.dat": "" }, /S_0001.dat is named as a member, but holds no grid/],
    ["a member cut short", edited(/\d\n---\n$/, ""), /S_0001.dat does not end with the line ---/],
    ["a missing row", edited(/\n.*\n---\n$/, "\n---\n"), /line 14 starts a subgrid of 3 x by 2 Q, but 5 rows follow/],
    ["a missing value", edited("100220.2", ""), /line 7 has 3 values for 4 flavours/],
    ["NaN", edited("100220.2", "NaN"), /line 7 holds "NaN", which is not a number/],
    ["x out of order", edited("0.1 0.5", "0.5 0.1"), /line 4 should list x, rising/],
    ["another format", edited("lhagrid1", "lhagrid2"), /only lhagrid1 is read/],
    ["other scales", edited("2 4\n", "3 4\n"), /S_0001.dat has no values at Q = 2 GeV/],
    ["another grid", { ...SET, "S_0001.dat": member(1, [0.2, 0.5, 1]) }, /another grid in x/],
  ])("%s", async (_, files, message) => {
    await expect(take(files, 2, "u", [0, 1, 2])).rejects.toThrow(message);
  });

  test.each([
    ["s", /S has no s quark/],
    ["g", /"g" is not a flavour/],
    ["u-u", /"u-u" is not a flavour/],
  ])("the flavour %s", async (flavour, message) => {
    await expect(take(SET, 2, flavour, [0])).rejects.toThrow(message);
  });

  test("a file over 100 MB is refused unread", async () => {
    const stream = jest.fn();
    await expect(openFiles([{ name: "S.tar.gz", size: 100_000_001, stream }])).rejects.toThrow(
      /over the limit of 100 MB: unpack/,
    );
    expect(stream).not.toHaveBeenCalled();
  });

  test("so is one that unpacks to more", async () => {
    await expect(open({ "t.gz": gzipSync(Buffer.alloc(100_000_001), { level: 1 }) })).rejects.toThrow(
      /over the limit of 100 MB/,
    );
  });
});
