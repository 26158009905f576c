import { short } from "../numerics/errors";
import { isBlank } from "./cells";
import type { Curve, Describe, Group, ScaleColumn, Statement } from "./description";
import { findFlavour } from "./flavours";
import { columnsOf, findGroups, type Found, readMembers } from "./groups";
import { readInput } from "./input";
import { agreedScale, isSettingRow, withUnit } from "./labels";
import { isGridOfX, trendOf } from "./locate";
import { type Column, Reading } from "./reading";
import { isRoleCell } from "./roles";
import { isSameScale, parseScale, scalesIn } from "./scales";
import { alongside, flavourOf, readUncertainties } from "./uncertainties";
import { rowLabel } from "./values";
import {
  askScaleUnit,
  checkRangeOfX,
  findScales,
  inferX,
  isConstant,
  isOneScale,
  keepOne,
  middleOfBins,
  readVariables,
} from "./variables";
import { readHeading } from "./vocabulary";

/** An x, and the columns up to the next one. */
interface Section {
  x: Column;
  columns: Column[];
}

const MIN_POINTS = 3;
/** With more columns, some rise or fall throughout by chance. */
const FEW_COLUMNS = 12;

const isFree = ({ role, isWords }: Column): boolean =>
  !isWords && (!role || ["value", "replica", "member", "lower", "upper"].includes(role.kind));

function placeOf({ table }: Reading, row: number, column: number): Statement["at"] {
  return table.across ? { row: column, column: row } : { row, column };
}

function findX(reading: Reading): void {
  if (reading.having("x").length > 0) return;
  // x_u beside u, and z for a fragmentation function.
  const paired = reading.open.filter(
    ({ heading, numbers }, at, open) => heading.stem === `x${open[at + 1]?.heading.stem}` && isGridOfX(numbers),
  );
  const z = reading.columns.filter(
    ({ heading, isGiven }) => heading.subject === "z" && heading.traits.size === 0 && !isGiven,
  );
  for (const column of paired.length > 0 ? paired : z.slice(0, 1)) reading.assign(column, "x", "inferred");
  if (reading.having("x").length === 0 && !middleOfBins(reading, "x")) inferX(reading);
}

/** Digitisers write each curve with an x of its own. Without a header, that may as well be a curve which rises. */
function findOtherX(reading: Reading): void {
  const [x, ...more] = reading.having("x");
  const open = reading.open.filter(({ column }) => column > x.column);
  if (more.length > 0 || x.isGiven || (!x.heading.isMadeUp && x.name !== "x")) return;
  const isCopy = ({ numbers }: Column): boolean =>
    numbers.length === x.numbers.length && numbers.every((value, row) => value === x.numbers[row]);
  const looksLikeX = (column: Column, at: number): boolean => {
    const { numbers, heading } = column;
    if (!heading.isMadeUp || !open[at + 1] || at === 0 || !numbers.every((value) => value >= 0 && value <= 1))
      return false;
    const isRagged = numbers.length !== open[at - 1].numbers.length && numbers.length === open[at + 1].numbers.length;
    return isCopy(column) || isRagged || (isGridOfX(numbers) && trendOf(numbers) === (trendOf(x.numbers) || 1));
  };
  const others = open.filter(looksLikeX);
  const alternate =
    others.length === (open.length - 1) / 2 && others.every((column, at) => column === open[2 * at + 1]);
  const isRegular =
    alternate || (open.length <= FEW_COLUMNS && others.length === 1 && 2 * open.indexOf(others[0]) + 1 === open.length);
  if (others.length === 0 || !isRegular) return;
  if (others.every(isCopy)) return others.forEach((column) => reading.assign(column, "x", "inferred"));
  reading.ask(`${reading.list(others)} may be the x of another curve, or values: which is it?`, [
    ["Each curve has its own x", others.map((column) => [column, "x"])],
    ["Values, on the first x", others.map((column) => [column, "value"])],
  ]);
}

function findSections(reading: Reading): Section[] {
  const runs: { xs: Column[]; columns: Column[] }[] = [{ xs: [], columns: [] }];
  for (const column of reading.columns) {
    const run = runs.at(-1)!;
    if (column.role?.kind !== "x") run.columns.push(column);
    else if (run.xs.length > 0 && run.columns.some(isFree)) runs.push({ xs: [column], columns: [] });
    else run.xs.push(column);
  }
  // An x with no values after it is another column for the x before.
  if (runs.length > 1 && !runs.at(-1)!.columns.some(isFree)) {
    const { xs, columns } = runs.pop()!;
    runs.at(-1)!.xs.push(...xs);
    runs.at(-1)!.columns.push(...columns);
  }
  return runs.map(({ xs, columns }) => ({ x: keepOne(reading, xs)!, columns }));
}

function headerScale(reading: Reading, { name, column }: Column): Statement | undefined {
  const at = placeOf(reading, reading.table.header!, column);
  // The header of a result that was evolved from a column "u, Q = 2 GeV" ends in its own scale.
  const scales = scalesIn(name, false).slice(name.includes(", Q") ? -1 : 0);
  return agreedScale(scales.map((text) => ({ text, at, isArgument: parseScale(name) !== undefined })));
}

/** Takes out of the open columns what is no distribution: our own results, settings, and f beside x·f. */
function setAside(reading: Reading, { x, columns }: Section): void {
  const open = columns.filter(({ role }) => !role);
  const [input] = columns.filter(isFree);
  const scaleOf = (column: Column): number | undefined => parseScale(headerScale(reading, column)?.text);
  const inputScale = input && scaleOf(input);
  const stems = new Set(open.map(({ heading }) => heading.stem));
  for (const column of open) {
    const { isResult, flavour, form, stem } = column.heading;
    // A column of zeros is a flavour that is absent. Any other constant is a setting, as are a few numbers at the side.
    const isSetting =
      !flavour &&
      !form &&
      (column.numbers.length < x.numbers.length / 2 || (isConstant(column) && column.numbers[0] !== 0));
    if (isResult && column !== input && (inputScale === undefined || scaleOf(column) !== inputScale))
      reading.assign(column, "result");
    else if (open.length > 1 && (isSetting || (form === "f" && stems.has(`x${stem}`))))
      reading.assign(column, "unused", "inferred");
  }
  // Beside a table with no room for a header, results are followed by one cell that holds their scale.
  let start = 0;
  columns.forEach((column, at) => {
    const [top, ...rest] = column.isWords ? reading.cellsOf(column) : [];
    if (typeof top !== "string" || !readHeading(top).isResult || !rest.every(isBlank)) return;
    const before = columns.slice(start, at).filter(({ role }) => !role);
    for (const result of start > 0 ? before : before.slice(Math.ceil(before.length / 2)))
      reading.assign(result, "result", "inferred");
    start = at + 1;
  });
}

/** Whether each x occurs at each scale. A threshold's scale occurs twice. */
function isFullGrid(reading: Reading, x: Column, scales: Column): boolean {
  const rows = alongside(reading, [x, scales]);
  const [xs, qs] = [0, 1].map((axis) => new Set(rows.map((row) => row[axis])).size);
  return xs > 1 && qs > 1 && new Set(rows.map((row) => row.join())).size === xs * qs;
}

/** The one scale of a column of scales, or the column itself if it is the axis of a grid. */
function readScales(reading: Reading, x: Column): { axis?: ScaleColumn; scale?: Statement } {
  const scales = findScales(reading);
  if (!scales) {
    const isRepeated = new Set(x.numbers).size <= x.numbers.length / 2;
    const axis =
      isRepeated &&
      reading.open.find(
        (column) =>
          column.numbers.every((value) => value > 0) &&
          isFullGrid(reading, x, column) &&
          new Set(column.numbers).size * new Set(x.numbers).size <= x.numbers.length,
      );
    if (axis) askScaleUnit(reading, axis, "value");
    return {};
  }
  const column = reading.columns.find((other) => other.column === scales.column)!;
  const { table } = reading;
  if (!isOneScale(column)) {
    if (isFullGrid(reading, x, column)) return { axis: scales };
    const question = `the rows lie at different scales, in ${reading.list([column])}, and are no full grid in x and Q: are they one curve all the same?`;
    reading.ask(question, [["One curve: ignore that column", [[column, "unused"]]]]);
    return {};
  }
  const row = table.first + reading.cellsOf(column).findIndex((cell) => !isBlank(cell));
  const cell = table.cells[row][column.column];
  const scale = {
    text: withUnit(cell, scales.unit),
    at: placeOf(reading, row, column.column),
    isArgument: parseScale(cell) === parseScale(cell, scales.unit),
  };
  const [given, own] = [parseScale(reading.label("Q0")?.text), parseScale(scale.text)];
  if (given !== undefined && own !== undefined && reading.corrections.labels?.Q0 && !isSameScale(given, own)) {
    reading.doubts.push({
      question: `In ${table.naming.table}, ${rowLabel(table, row)} has ${column.name || column.role!.kind} = ${cell}, but Q0 is given as ${short(given)} GeV: which is right?`,
      answers: [
        { label: `The table's ${scale.text}`, corrections: { labels: { Q0: scale.text } } },
        {
          label: `${short(given)} GeV: ignore that column`,
          corrections: { roles: { [column.column]: { kind: "unused" } } },
        },
      ],
      flag: `--from "${scale.text.replace("²", "^2")}" or --roles "${column.column + 1}=unused"`,
    });
  }
  return { scale };
}

/** A group's header without what only tells its columns apart. A digitiser names each curve above its X and Y. */
function nameOf({ table }: Reading, x: Column, { lead, central, uncertainty }: Found): string {
  const { heading, name, role } = lead;
  const above = table.cells[(table.header ?? 0) - 1] ?? [];
  if (heading.subject === "y" && x.column + 1 === lead.column && !isSettingRow(above) && !isRoleCell(above[x.column])) {
    const isRowOfNames =
      above.filter((cell) => !isBlank(cell)).length > 1 || (name === "Y" && String(above[x.column]).length < 30);
    if (isRowOfNames && typeof above[x.column] === "string" && !/[:=]/.test(String(above[x.column])))
      return String(above[x.column]).trim();
  }
  if (heading.isMadeUp) return "";
  if (!central && uncertainty.kind === "bounds")
    return name.replace(/[\s_,]*(?:lower|upper|low|high|lo|hi|min|max)$/i, "");
  const isOneOfMany = role!.kind !== "value" && uncertainty.kind !== "none";
  return isOneOfMany && heading.numbered
    ? heading.numbered.name.replace(/[\s_,]*(?:member|mem|replica|rep)$/i, "")
    : name;
}

export const describeCurve: Describe<Curve> = (cells, corrections) => {
  const reading = new Reading(cells, corrections);
  const stop = (): ReturnType<Describe<Curve>> => reading.finish(() => undefined as never);
  if (reading.isBlocked) return stop();
  readVariables(reading, ["x", "Q", "Q2"]);
  findX(reading);
  if (!reading.isBlocked) findOtherX(reading);
  if (reading.isBlocked) return stop();
  const sections = findSections(reading);
  for (const { x } of sections) checkRangeOfX(reading, x);
  const { axis, scale: columnScale } = readScales(reading, sections[0].x);
  if (reading.isBlocked) return stop();
  if (sections.every(({ x }) => x.numbers.length < MIN_POINTS))
    throw reading.refusal(`holds no curve: give at least ${MIN_POINTS} values of x`);

  for (const section of sections) setAside(reading, section);
  const owners = readUncertainties(reading, false);
  const others = reading.columns.filter(({ role, isWords, isGiven }) => role?.kind !== "x" && !isWords && !isGiven);
  // A lone column is the values, whatever it is called.
  if (others.length === 1 && !reading.columns.some(isFree) && !axis && !columnScale) others[0].role = undefined;

  const given = corrections?.labels?.Q0 ? { text: withUnit(corrections.labels.Q0, "GeV") } : undefined;
  const byIndex = new Map(reading.columns.map((column) => [column.column, column]));
  const used = new Set<number>();
  let contradiction: string | undefined;
  const groups = sections.flatMap(({ x, columns }) => {
    readMembers(reading, columns);
    return findGroups(reading, columns, owners).map((found): Group => {
      const name = nameOf(reading, x, found);
      const flavour =
        flavourOf(found.lead) ??
        findFlavour(/^(u)p$|^(d)own$/i.exec(name)?.slice(1).join("") ?? "") ??
        (name === found.lead.name ? undefined : readHeading(name).flavour);
      const own = headerScale(reading, found.lead) ?? columnScale ?? reading.table.labels.Q0;
      const [ours, theirs] = [parseScale(given?.text), parseScale(own?.text)];
      if (ours && theirs && !axis && !isSameScale(ours, theirs))
        contradiction ??= `Q0 is given as ${given!.text}, but the table says ${own!.text}.`;
      const group = {
        name,
        flavour,
        x: x.column,
        central: found.central?.column,
        uncertainty: found.uncertainty,
        scale: given ?? own,
      };
      for (const column of columnsOf(group)) {
        const { role } = byIndex.get(column)!;
        if (flavour && ["value", "replica", "member"].includes(role!.kind))
          byIndex.get(column)!.role = { ...role!, flavour: flavour.name };
        used.add(column);
      }
      return group;
    });
  });
  if (groups.length === 0) throw reading.refusal("gives x but no column of values to evolve");
  for (const column of reading.having("error", "error +", "error -", "lower", "upper")) {
    if (used.has(column.column)) continue;
    if (column.isGiven)
      reading.notes.push(`Left out, as it belongs to no curve or lacks its other edge: ${reading.list([column])}.`);
    else reading.assign(column, "unused", "inferred");
  }
  if (contradiction) reading.notes.push(contradiction);
  const input = readInput(reading, reading.having("value", "replica", "member", "lower", "upper"));
  const evolve = /^no\b[\s:,]*(.*)/is.exec(reading.label("evolve")?.text ?? "");
  return reading.finish(() => ({
    name: reading.label("name")?.text ?? "",
    groups,
    scales: axis,
    input,
    options: reading.label("options"),
    notEvolved: evolve ? evolve[1] || "the table says so" : undefined,
    ...(contradiction && { contradiction }),
  }));
};
