// The charges as live formulas on a new sheet: a row for each, with its members' charges to the right.
import { type Charge, isMemberwise } from "../../analysis/charges";
import { centralOf, type Source } from "../../analysis/curve";
import type { Uncertainty } from "../../tables/description";
import type { Scale } from "../scales/scale";
import { cellArea, columnName } from "../../workbook/address";
import { formula } from "../sheet/formula";
import { type Page, setting, settingCell } from "../sheet/page";
import type { Content } from "../../workbook";
import { type Expressions, sourceFormulas, type SourceFormulas } from "./formulas";
import type { TableCharges } from "./table-charges";

const HEADERS = [
  "Charge",
  "Central",
  "Sigma",
  "Lower",
  "Upper",
  "Outside the rows",
  "With mur=0.5",
  "With mur=1",
  "With mur=2",
];
const [CENTRAL, LOWER, UPPER, OUTSIDE, VARIED] = [1, 3, 4, 5, 6];
const MURS = [0.5, 1, 2];

interface Arguments {
  q: string;
  range: [string, string] | undefined;
  /** Where the members start. */
  members: number;
  formulasOf(source: Source): SourceFormulas;
}

function centralIn({ central, members, edges }: Expressions): string {
  return central ?? (members ? `AVERAGE(${members})` : `(${edges!.join("+")})/2`);
}

function countOf(uncertainty: Uncertainty): number {
  return "members" in uncertainty ? uncertainty.members.length + ("level" in uncertainty ? 1 : 0) : 0;
}

function membersIn(row: number, { members }: Arguments, { group }: Source): string {
  return `${columnName(members)}${row}:${columnName(members + countOf(group.uncertainty) - 1)}${row}`;
}

/** One standard deviation, and the band's edges, from the members in this row. */
function spread(row: number, given: Arguments, source: Source): string[] {
  const { uncertainty } = source.group;
  const members = membersIn(row, given, source);
  const band = given.formulasOf(source).band({ members })!;
  const edges = [2, 3].map((column) => `INDEX(${band}, 1, ${column})`);
  if (!("level" in uncertainty)) return [`STDEV.S(${members})`, ...edges];
  // The mean of the two sides, which BAND gives at 68%.
  return [`(${columnName(UPPER)}${row}-${columnName(LOWER)}${row})/2/NORM.S.INV(0.84)`, ...edges];
}

function singleRow({ sources: [source], envelope }: Charge, row: number, given: Arguments): (string | undefined)[] {
  const { q, range, formulasOf } = given;
  const charge = formulasOf(source).charge(q, range);
  const { whole, inside } = formulasOf(source).outside(q, range);
  const cells = [
    undefined,
    centralIn({ ...charge, members: charge.members && membersIn(row, given, source) }),
    ...(charge.members ? spread(row, given, source) : [undefined, ...(charge.edges ?? [undefined, undefined])]),
    `IF(B${row}=0, 0, 1-(${centralIn(inside)})/(${centralIn(whole)}))`,
    ...(envelope ? MURS.map((mur) => centralIn(formulasOf(centralOf(source, { mur })).charge(q, range))) : []),
  ];
  cells[given.members] = charge.members;
  return cells;
}

/** Of the charges in the two rows above. */
function differenceRow({ sources, envelope, lower }: Charge, row: number, given: Arguments): (string | undefined)[] {
  const cell = (column: number, index: number): string => `${columnName(column)}${row - 2 + index}`;
  const difference = (column: number): string => `${cell(column, 0)}-${cell(column, 1)}`;
  const edge = (column: number, index: number): string =>
    cell(sources[index].group.uncertainty.kind === "none" ? CENTRAL : column, index);
  const edges = [`${edge(LOWER, 0)}-${edge(UPPER, 1)}`, `${edge(UPPER, 0)}-${edge(LOWER, 1)}`];
  const outside = [0, 1].map((index) => `${cell(OUTSIDE, index)}*${cell(CENTRAL, index)}`).join("-");
  const memberwise = isMemberwise(sources);
  const cells = [
    undefined,
    difference(CENTRAL),
    ...(memberwise
      ? spread(row, given, sources[0])
      : [undefined, ...edges.map((text) => (lower === undefined ? undefined : text))]),
    `IF(B${row}=0, 0, (${outside})/B${row})`,
    ...(envelope ? MURS.map((_, index) => difference(VARIED + index)) : []),
  ];
  if (memberwise)
    cells[given.members] = sources.map((source, index) => membersIn(row - 2 + index, given, source)).join("-");
  return cells;
}

export function chargesPage(tables: TableCharges[], to: Scale): Page {
  const [{ range }] = tables;
  const all = tables.flatMap(({ charges }) => charges.value?.charges ?? []);
  const headers = HEADERS.slice(0, all.some(({ envelope }) => envelope) ? undefined : VARIED);
  const contents: Content[][] = [
    [`Tensor charges over ${range ? "a range of x" : "all x"}`],
    setting("Q (a bare number is in GeV)", to.text),
    ...(range ? [setting("From x", range[0]), setting("To x", range[1])] : []),
  ];
  for (const { table, name, charges } of tables) {
    if (!charges.value) continue;
    const given: Arguments = {
      q: settingCell(2),
      range: range && [settingCell(3), settingCell(4)],
      members: headers.length + 1,
      // No sheet is called "", so every reference names its sheet.
      formulasOf: (source) => sourceFormulas(source, table.block, ""),
    };
    const hasMembers = charges.value.charges.some(({ sigma }) => sigma !== undefined);
    contents.push([], [name], [...headers, null, hasMembers ? "Each member" : null]);
    for (const charge of charges.value.charges) {
      const cells = (charge.sources.length > 1 ? differenceRow : singleRow)(charge, contents.length + 1, given);
      contents.push(Array.from(cells, (text, column) => (column === 0 ? charge.name : text ? formula(text) : null)));
    }
  }
  // An empty cell, so that the pane stays with its table.
  return { name: "Tensor charges", contents, show: (sheet) => cellArea({ sheet, row: range ? 4 : 2, column: 0 }) };
}
