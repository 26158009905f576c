// The formulas that Insert writes: beside the table, or on a new sheet where it is too wide or a grid.
import { centralOf, type Source, valuesAtRows } from "../../analysis/curve";
import { transpose } from "../../tables/cells";
import type { Curve } from "../../tables/description";
import { type Scale, scaleName } from "../scales/scale";
import { address, cellArea, reference } from "../../workbook/address";
import { formula, textLiteral } from "../sheet/formula";
import { columnsPerFormula, splitRemark } from "../sheet/host-limits";
import { insertBeside, type Insertion } from "../sheet/insert";
import { insertPage } from "../sheet/page";
import { areaOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import type { Area, Content, Workbook } from "../../workbook";
import { type FormulaChoice, sourceFormulas } from "./formulas";
import { type Charted, nativeChart } from "./native-chart";
import { tableName } from "./shown";

/** Beside a wider table, the results would be out of sight of their x. */
const WIDEST = 16;
/** The row of the headers on a new sheet. */
const PAGE_HEADER = 2;

export interface InsertRequest {
  table: SheetTable<Curve>;
  sources: Source[];
  to: Scale;
  withMembers: boolean;
  withEnvelope: boolean;
  /** Set for a native chart. */
  chart?: { logX: boolean };
}

/** Columns that one formula fills. */
interface Spill {
  source: Source;
  names: string[];
  /** Whether each is a central value or an edge, which a chart shows. */
  isCharted: boolean;
  /** Given the cell that holds Q, and the sheet. */
  expression(q: string, sheet: string): string;
}

/** Plain neighbouring columns that evolve alike share a formula, as the members of a set do. */
function runsOf(sources: Source[], longest: number): Source[][] {
  const kind = ({ group, partner, pinned }: Source): string | undefined =>
    group.uncertainty.kind === "none" && !partner ? JSON.stringify([group.x, group.scale, pinned]) : undefined;
  const runs: Source[][] = [];
  for (const source of sources) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    const follows =
      last && kind(last) && kind(last) === kind(source) && last.group.central! + 1 === source.group.central;
    if (follows && run!.length < longest) run!.push(source);
    else runs.push([source]);
  }
  return runs;
}

function spillsOf(run: Source[], request: InsertRequest, longest: number, across: boolean): Spill[] {
  const members = run.map(({ group }) => group.central!);
  const [first] = run;
  const source: Source =
    run.length > 1 ? { ...first, group: { ...first.group, uncertainty: { kind: "replicas", members } } } : first;
  const { name, group } = source;
  const { uncertainty } = group;
  const staysAcross = across && !source.grid && !("members" in first.group.uncertainty);
  const spill = (
    names: string[],
    pick: (formulas: ReturnType<typeof sourceFormulas>, q: string) => string | undefined,
    { of = source, isCharted = true, ...choice }: FormulaChoice & { of?: Source; isCharted?: boolean } = {},
  ): Spill => ({
    source: first,
    names,
    isCharted,
    expression(q, sheet) {
      const text = pick(sourceFormulas(of, request.table.block, sheet, { ...choice, across: staysAcross }), q)!;
      return across && !staysAcross ? `TRANSPOSE(${text})` : text;
    },
  });
  const edges = [`${name} lower`, `${name} upper`];
  const spills: Spill[] = [];

  if (run.length > 1)
    spills.push(
      spill(
        run.map((one) => one.name),
        (formulas, q) => formulas.rows(q).members,
      ),
    );
  else if (group.central !== undefined && !("level" in uncertainty))
    spills.push(spill([name], (formulas, q) => formulas.rows(q).central));
  if (uncertainty.kind === "bounds" || uncertainty.kind === "errors") {
    spills.push(...edges.map((edge, side) => spill([edge], (formulas, q) => formulas.rows(q).edges![side])));
  }
  if (run.length === 1 && "members" in uncertainty) {
    const middle = "level" in uncertainty || group.central === undefined ? name : `${name} mean`;
    spills.push(spill([middle, ...edges], (formulas, q) => formulas.band(formulas.rows(q))));
    const columns = "level" in uncertainty ? [group.central!, ...uncertainty.members] : uncertainty.members;
    for (let start = 0; request.withMembers && start < columns.length; start += longest) {
      const names = columns
        .slice(start, start + longest)
        .map((column, index) => source.table.names[column] || `${name} member ${start + index}`);
      spills.push(
        spill(names, (formulas, q) => formulas.rows(q).members, {
          slice: [start, start + names.length],
          isCharted: false,
        }),
      );
    }
  }
  for (const mur of request.withEnvelope && source.curve.notEvolved === undefined ? [0.5, 2] : []) {
    const central = (formulas: ReturnType<typeof sourceFormulas>, q: string): string => {
      const rows = formulas.rows(q);
      if (rows.central) return rows.central;
      return rows.edges ? `(${rows.edges.join("+")})/2` : `INDEX(${formulas.band(rows)}, 0, 1)`;
    };
    spills.push(spill([`${name} with mur=${mur}`], central, { of: centralOf(source, { mur }), isCharted: false }));
  }
  return spills;
}

function scaleText({ squared, text }: Scale): string {
  return squared ? `Q² = ${text.replace("^2", "²")}` : `Q = ${text}`;
}

/** Q stands once, as text that the formulas read and the headers repeat, so a header cannot part from its numbers. */
function headerOf(name: string, scaleCell: string): Content {
  return formula(`${textLiteral(`${name.slice(0, 200)}, `)}&${scaleCell}`);
}

function planBeside(request: InsertRequest, spills: Spill[], offset: number): Insertion & { scaleCell: Area } {
  const { table: located, to, chart } = request;
  const { table, block } = located;
  const above = areaOf(located, table.first - 1, 0);
  const header = table.header ?? (Math.min(above.row, above.column) < 0 ? undefined : table.first - 1);
  const top = header ?? table.first;
  const left = (table.across ? block.rows : block.columns) + offset;
  const names = spills.flatMap((spill) => spill.names);
  const width = header !== undefined && names.length === 1 ? 1 : names.length + 1;
  const scaleCell = areaOf(located, top, left + width - 1);

  const starts = spills.map(({ source }) => source.rows[0]);
  const rows = Array.from({ length: Math.max(...starts) - top + 1 }, () => Array<Content>(width).fill(null));
  if (header !== undefined) names.forEach((name, index) => (rows[0][index] = headerOf(name, reference(scaleCell))));
  rows[0][width - 1] = scaleText(to);
  const charted: Charted[] = [];
  let column = 0;
  spills.forEach(({ source, names: own, isCharted, expression }, index) => {
    rows[starts[index] - top][column] = formula(expression(reference(scaleCell), block.sheet));
    const cells = (at: number): Area => areaOf(located, starts[index], at, source.rows.at(-1)! - starts[index] + 1);
    const x = cells(source.group.x);
    own.forEach((name, place) => {
      const given = request.sources.find((one) => one.name === name)?.group.central;
      if (isCharted && given !== undefined) charted.push({ name: `${name}, input`, x, y: cells(given) });
      if (isCharted) charted.push({ name: `${name}, evolved`, x, y: cells(left + column + place) });
    });
    column += own.length;
  });
  const area = areaOf(located, top, left, table.last - top + 1, width);
  const { sheet, row } = area;
  const at = table.across
    ? { sheet, row: row + area.rows + 1, column: area.column }
    : { sheet, row, column: area.column + width + 1 };
  return {
    area,
    scaleCell,
    contents: table.across ? transpose(rows) : rows,
    chart: chart && nativeChart(request, charted, at),
  };
}

/** The new sheet is a table in its own right, and must not evolve otherwise than the one that it comes from. */
function labelRow({ table, sources: [source] }: InsertRequest): Content[] {
  const { notEvolved, input } = source.curve;
  if (notEvolved !== undefined) return ["evolve", `no: ${notEvolved}`];
  // Each column's type follows from its header again.
  const options = sourceFormulas({ ...source, pinned: input ? { input } : {} }, table.block, "").options();
  return options ? ["options", formula(options)] : [];
}

async function insertOnPage(workbook: Workbook, request: InsertRequest, spills: Spill[]): Promise<string> {
  const { table, to, chart } = request;
  const scaleCell = "$B$1";
  const [headers, formulas]: Content[][] = [[], []];
  const places: { name: string; x: number; y: number; rows: number }[] = [];
  let x = { of: -1, column: 0 };
  for (const { source, names, isCharted, expression } of spills) {
    // No sheet is called "", so every reference names its sheet.
    const own = sourceFormulas(source, table.block, "");
    if (x.of !== source.group.x) {
      x = { of: source.group.x, column: headers.length };
      headers.push("x");
      formulas.push(formula(own.x()));
    }
    const rows = source.grid ? source.x.length : own.span[1] - own.span[0] + 1;
    if (isCharted) places.push(...names.map((name, index) => ({ name, x: x.column, y: headers.length + index, rows })));
    headers.push(...names.map((name) => headerOf(name, scaleCell)));
    formulas.push(formula(expression(scaleCell, "")), ...Array<Content>(names.length - 1).fill(null));
  }
  const name = tableName(table);
  const done = await insertPage(workbook, {
    name: `At ${scaleName(to).replace(/^.*= /, "")}`,
    contents: [["Scale", scaleText(to), null, name], labelRow(request), headers, formulas],
    // An empty cell, so that the pane stays with the table.
    show: (sheet) => cellArea({ sheet, row: 1, column: 2 }),
    chart:
      chart &&
      ((sheet) => {
        const cells = (column: number, rows: number): Area => ({
          sheet,
          row: PAGE_HEADER + 1,
          column,
          rows,
          columns: 1,
        });
        const charted = places.map((place) => ({
          name: place.name,
          x: cells(place.x, place.rows),
          y: cells(place.y, place.rows),
        }));
        return nativeChart(request, charted, { sheet, row: PAGE_HEADER, column: headers.length + 1 });
      }),
  });
  return `${done.replace(/\.$/, "")}, with its scale in B1.`;
}

/** Returns what to tell the user. */
export async function insertEvolution(workbook: Workbook, request: InsertRequest): Promise<string> {
  const { table, sources, to, withEnvelope } = request;
  const { across, first, last } = table.table;
  const isBeside = !sources[0].grid && (across ? table.block.rows : table.block.columns) <= WIDEST;
  const longest = columnsPerFormula(workbook.host, last - first + 2);
  const runs = runsOf(sources, withEnvelope ? 1 : longest);
  // The plot may show only some columns: a refusal of any other comes now, and not as an error in the sheet.
  for (const source of sources) valuesAtRows(source, to.q);
  const spills = runs.flatMap((run) => spillsOf(run, request, longest, isBeside && across));

  const sentences: string[] = [];
  if (isBeside) {
    const { area, scaleCell } = await insertBeside(workbook, (offset) => planBeside(request, spills, offset));
    sentences.push(`Inserted in ${address(area)}, with its scale in ${address(scaleCell)}.`);
  } else sentences.push(await insertOnPage(workbook, request, spills));
  if (to.squared) sentences.push("If you edit that, keep its unit: a bare number is Q in GeV.");
  if (spills.some(({ names }) => names.length === longest)) sentences.push(splitRemark(workbook.host));
  if (sources.some((source) => sourceFormulas(source, table.block, "").holdsNumbers)) {
    sentences.push("Cells such as “0.02 ± 0.01” went into the formulas as numbers, so those do not follow them.");
  }
  return sentences.join(" ");
}
