// After any edit of its tables, the tab and the sheet that it inserted show the same χ², or the same refusal.
import type { Locator } from "@playwright/test";
import type { Cell } from "../../../src/tables/cells";
import { ASYMMETRIES, curveTable, REPLICAS } from "../../analysis/comparison/support";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { addTable, headline, insert, use } from "./compare-support";
import { formula, openView } from "./support";

const SEED = Number(process.env.TPARTON_SEED ?? 1);

function randomFrom(seed: number) {
  let state = seed;
  return (below: number) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

const letter = (column: number) => String.fromCharCode(65 + column);

/** The points as they now lie: the header's row and each point's, counted from 1. */
interface Layout {
  cells: Cell[][];
  header: number;
  rows: number[];
  width: number;
  at(name: string, row: number): string;
}

/** It may give the words of the refusal that it must cause, and what mends that. */
type Edit = (layout: Layout) => Promise<void | { refusal: RegExp; mend(): Promise<unknown> }>;

async function layoutOf(sheet: Sheet): Promise<Layout> {
  const cells = await sheet.values("points!A1:T60");
  const header = cells.findIndex((row) => row.includes("x"));
  const x = cells[header].indexOf("x");
  const rows: number[] = [];
  for (let row = header + 1; row <= (rows.at(-1) ?? header + 2) + 2; row++) {
    if (typeof cells[row][x] === "number" && typeof cells[row][x + 1] === "number") rows.push(row + 1);
  }
  const at = (name: string, row: number) => `points!${letter(cells[header].indexOf(name))}${row}`;
  return { cells, header: header + 1, rows, width: cells[header].findLastIndex(Boolean) + 1, at };
}

function editsOf(sheet: Sheet, view: Locator, random: (below: number) => number) {
  const on = (name: string, code: string) => sheet.run(`book.getSheetByName("${name}").${code}`);
  const any = <T>(all: T[]) => all[random(all.length)];
  const insertRow = async (name: string, row: number, cells: Cell[]) => {
    await on(name, `insertRowsBefore(${row - 1}, 1)`);
    await sheet.set(`${name}!A${row}`, [cells as never]);
  };
  const copyOf = ({ cells, rows, width }: Layout) => cells[any(rows) - 1].slice(0, width);
  const change = async (address: string, cell: Cell, refusal: RegExp) => {
    const before = await sheet.value(address);
    await sheet.set(address, [[cell as never]]);
    return { refusal, mend: () => sheet.set(address, [[before as never]]) };
  };
  return {
    "delete a point": ({ rows }) => on("points", `deleteRows(${any(rows.slice(1)) - 1}, 1)`),
    "insert a point": (layout) => insertRow("points", any(layout.rows), copyOf(layout)),
    "type a point beneath": (layout) => sheet.set(`points!A${layout.rows.at(-1)! + 1}`, [copyOf(layout) as never]),
    "add a title": () => insertRow("points", 1, ["Made-up points of the first run"]),
    "add a units row": ({ cells, header }) =>
      insertRow(
        "points",
        header + 1,
        cells[header - 1].map((name) => (name === "Q2" ? "GeV^2" : null)),
      ),
    "add a comment": ({ rows }) => insertRow("points", any(rows.slice(1)), ["# second period"]),
    "type a note beneath": ({ rows }) => sheet.set(`points!A${rows.at(-1)! + 1 + random(3)}`, [["preliminary"]]),
    "type an average beneath": ({ rows, at }) =>
      sheet.set(at("A", rows.at(-1)! + 1), [
        [formula(`AVERAGE(${at("A", rows[0])}:${at("A", rows.at(-1)!).slice(7)})`)],
      ]),
    async "move a point well below"({ rows, width }) {
      const row = any(rows.slice(1));
      await sheet.copy(`points!A${row}:${letter(width - 1)}${row}`);
      await sheet.page.keyboard.press("ControlOrMeta+X");
      await sheet.paste(`points!A${rows.at(-1)! + 25}`);
      await expect.poll(() => sheet.value(`points!A${row}`)).toBeNull();
    },
    "type a column of errors": ({ header, rows, width }) =>
      sheet.set(
        `points!${letter(width)}${header}`,
        Array.from({ length: rows.at(-1)! - header + 1 }, (_, at) => [
          at === 0 ? "sys2" : rows.includes(header + at) ? 0.01 : null,
        ]),
      ),
    async "type a column that raises a question"({ header, rows, width }) {
      const cells = Array.from({ length: rows.at(-1)! - header + 1 }, (_, at) => [
        at === 0 ? "sys (lumi)" : rows.includes(header + at) ? 0.001 * at : null,
      ]);
      await sheet.set(`points!${letter(width)}${header}`, cells);
      const mend = () => sheet.set(`points!${letter(width)}${header}`, [["lumi (correlated)"]]);
      return { refusal: /all (?:the )?points|correlated/i, mend };
    },
    async "show an error as 5%"({ rows, at }) {
      const row = any(rows);
      await sheet.type(at("stat", row), "5%");
      await expect(view).toContainText("shows a percentage, which a formula takes as 0.05");
    },
    "make an error so large that it may be a percentage": ({ rows, at }) => sheet.set(at("stat", rows[1]), [[50]]),
    "type a word for a value": ({ rows, at }) => change(at("A", rows[0]), "soon", /"soon"/),
    "rename a column": ({ header, at }) => change(at("stat", header), "uncertainty", /"stat", which is not one/),
    "add options above the curve": () => insertRow("curve", 1, ["options", "order=NNLO"]),
    async "write the typed Q0, and edit it"() {
      await view.getByRole("button", { name: "Write into the sheet" }).click();
      await expect(view).toContainText("now say so");
      const row = (await sheet.values("curve!A1:A5")).findIndex(([label]) => label === "Q0");
      await sheet.set(`curve!B${row + 1}`, [["1.6 GeV"]]);
    },
    "type a row Q0 above the curve": () => insertRow("curve", 1, ["Q0", "1.7 GeV"]),
    async "sort the points"({ cells, rows, width }) {
      const write = (all: number[]) =>
        sheet.set(`points!A${rows[0]}`, all.map((row) => cells[row - 1].slice(0, width)) as never);
      await write(rows.toReversed());
      return { refusal: /another order/, mend: () => write(rows) };
    },
  } satisfies Record<string, Edit>;
}

type Name = keyof ReturnType<typeof editsOf>;

async function editAtRandom(sheet: Sheet, view: Locator, seed: number, names: Name[]) {
  const random = randomFrom(seed);
  const edits: Record<Name, Edit> = editsOf(sheet, view, random);
  const read = await insert(sheet, view);
  let nudges = 0;
  const agree = async () => {
    // Both must come to a new number, so neither can pass by lagging behind.
    const { rows, at } = await layoutOf(sheet);
    await sheet.set(at("A", rows[0]), [[0.1 + 0.02 * ++nudges]]);
    const { chi2, points } = await read();
    expect(chi2).toEqual(expect.any(Number));
    await expect(view).toContainText(headline(chi2 as number, points as number), { timeout: 10_000 });
  };
  const left = [...names];
  while (left.length > 0) {
    const [name] = left.splice(random(left.length), 1);
    await test.step(name, async () => {
      const refused = await edits[name](await layoutOf(sheet));
      if (refused) {
        const page = await read();
        expect(page.chi2).toBe("#VALUE!");
        const messages = await sheet.run(
          `return Object.values(book.getSheetByName("${page.name}").getSheet().getSnapshot().cellData[${page.place[0]}]).map((cell) => cell.custom)`,
        );
        expect(JSON.stringify(messages).replaceAll('\\"', '"')).toMatch(refused.refusal);
        await expect(view).not.toContainText("χ² =");
        await expect(view).toContainText(refused.refusal);
        await refused.mend();
      }
      await agree();
    });
  }
}

async function open(sheet: Sheet, tables: Record<string, Cell[][]>) {
  const view = await openView(sheet, "Compare");
  for (const [what, rows] of Object.entries(tables)) {
    await addTable(sheet, what, rows);
    await use(sheet, view, what, `${what}!B3`);
  }
  return view;
}

const POINTS: Cell[][] = [
  ["x", "Q2", "run", "A", "stat"],
  ...[0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5].map((x, at) => [x, 4 + 3 * at, at === 3 ? "b" : "a", 0.1 + x / 4, 0.02]),
];

test("chosen rows against a curve whose Q0 was typed", async ({ sheet }) => {
  const view = await open(sheet, { curve: curveTable({ xf: 1 }, []), points: POINTS });
  await view.getByLabel("Given at Q₀").fill("2");
  await view.getByLabel("run", { exact: true }).selectOption("a");
  await editAtRandom(sheet, view, SEED, [
    "delete a point",
    "insert a point",
    "type a point beneath",
    "add a title",
    "add a units row",
    "add a comment",
    "type a note beneath",
    "type an average beneath",
    "move a point well below",
    "type a word for a value",
    "add options above the curve",
    "write the typed Q0, and edit it",
    "type a column of errors",
    "type a column that raises a question",
    "show an error as 5%",
    "rename a column",
    "make an error so large that it may be a percentage",
  ]);
});

test("points with a covariance matrix", async ({ sheet }) => {
  const xs = POINTS.slice(1).map(([x]) => x);
  const matrix = xs.map((x, row) => [x, ...xs.map((_, column) => (row === column ? 4e-4 : 1e-4))]);
  const view = await open(sheet, { curve: curveTable({ xf: 1 }, []), points: POINTS, matrix });
  await view.getByLabel("Given at Q₀").fill("2");
  await editAtRandom(sheet, view, SEED + 1, ["sort the points", "add a title", "type a row Q0 above the curve"]);
});

test("asymmetries, which the sheet takes through ASYMMETRY", async ({ sheet }) => {
  const view = await open(sheet, { curve: REPLICAS, points: ASYMMETRIES });
  await editAtRandom(sheet, view, SEED + 2, [
    "delete a point",
    "add a units row",
    "type a note beneath",
    "type a word for a value",
    "type a column of errors",
  ]);
});

test("a new first column, which the sheet's range cannot take in, is reported until the next Insert", async ({
  sheet,
}) => {
  const view = await open(sheet, { curve: curveTable({ xf: 1 }), points: POINTS });
  const warning = "points has a new first column, which counts here but not on the sheet";
  const errors = (name: string) => POINTS.map((_, row) => [row === 0 ? name : 0.03]);
  await insert(sheet, view);
  await sheet.run(`book.getSheetByName("points").insertColumnsBefore(0, 2)`);
  for (const [cell, name] of [
    ["B1", "sys"],
    ["A1", "sys2"],
  ]) {
    await expect(view).not.toContainText(warning);
    await sheet.set(`points!${cell}`, errors(name));
    await expect(view).toContainText(warning);
    await expect(view.getByRole("status").filter({ hasText: "χ² =" })).toHaveAttribute("aria-busy", "false");
    const { chi2, points } = await (await insert(sheet, view))();
    await expect(view).toContainText(headline(chi2 as number, points as number));
  }
  await expect(view).not.toContainText(warning);
});
