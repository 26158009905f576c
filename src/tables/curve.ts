import { isBlank } from "./cells";
import type { Curve, Group, ScaleColumn, Statement } from "./description";
import type { Flavour } from "./flavours";
import { findGroups, type Found } from "./groups";
import { readInput } from "./input";
import { agreedScale, isSettingRow, orderIn, withUnit } from "./labels";
import { inUnitRange, isGridOfX, trendOf } from "./locate";
import { type Answer, type Column, describer, flavourOf, isConstant, type Reading } from "./reading";
import { CURVE_ROLES } from "./roles";
import { isSameScale, parseScale, scalesIn } from "./scales";
import { readUncertainties } from "./uncertainties";
import { columnsOf, rowLabel } from "./values";
import { askScaleUnit, checkRangeOfX, findScales, inferX, keepOne, middleOfBins, readVariables } from "./variables";
import { readHeading } from "./vocabulary";
import { note } from "./notes";

/** An x, and the columns up to the next one. */
interface Section {
  x: Column;
  columns: Column[];
}

const MIN_POINTS = 3;

/** Whether a column holds a distribution, or may yet turn out to. */
const isFree = ({ role }: Column): boolean => !role || CURVE_ROLES.includes(role.kind);

const isRounded = (numbers: number[]): boolean => numbers.every((value) => value === Number(value.toPrecision(12)));

/** Alone, "up" and "down" are quarks. */
const flavourNamed = (name: string): Flavour | undefined =>
  readHeading(name.replace(/^(u)p$|^(d)own$/i, "$1$2")).flavour;

function placeOf({ table }: Reading, row: number, column: number): Statement["at"] {
  return table.across ? { row: column, column: row } : { row, column };
}

function findX(reading: Reading): void {
  const [[x], { open }] = [reading.having("x"), reading];
  if (x) {
    // The user has marked the x of a second curve, which has the first before it and its own values after.
    const before = open.filter(({ column }) => column < x.column);
    const isSecond = x.isGiven && before.length > 1 && before.length < open.length && before[0].heading.isMadeUp;
    if (isSecond && before[0].numbers.every(inUnitRange)) reading.assign(before[0], "x", "inferred");
    return;
  }
  // x_u is the x of u, and z that of a fragmentation function.
  const own = open.slice(0, -1).filter(({ name, numbers }) => /^x[\s_(]+[a-z]+\)?$/i.test(name) && isGridOfX(numbers));
  const z = reading.columns.filter(
    ({ heading, isGiven }) => heading.subject === "z" && heading.traits.size === 0 && !isGiven,
  );
  reading.assign(own.length > 0 ? own : z.slice(0, 1), "x", "inferred");
  if (reading.having("x").length === 0 && !middleOfBins(reading, "x")) inferX(reading);
}

/** Digitisers write each curve with an x of its own. Without a header, that may as well be a curve which rises. */
function findOtherX(reading: Reading): void {
  const [x, ...more] = reading.having("x");
  const open = reading.open.filter(({ column }) => column > x.column);
  if (more.length > 0 || x.isGiven || open.length % 2 === 0 || open.length < 3) return;
  const isCopy = ({ numbers }: Column): boolean => numbers.join() === x.numbers.join();
  const looksLikeX = (column: Column): boolean => {
    const { numbers, heading } = column;
    if (!heading.isMadeUp || !numbers.every(inUnitRange)) return false;
    const isRagged =
      numbers.length !== x.numbers.length && numbers.length === open[open.indexOf(column) + 1].numbers.length;
    return isRagged || isCopy(column) || (isGridOfX(numbers) && trendOf(numbers) === (trendOf(x.numbers) || 1));
  };
  // Every other column, or the one in the middle.
  const others = [open.filter((_, at) => at % 2 === 1), [open[(open.length - 1) / 2]]].find((some) =>
    some.every(looksLikeX),
  );
  if (!others || (open.length > 3 && open.slice(0, -1).every(looksLikeX))) return;
  if (others.every(isCopy)) return reading.assign(others, "x", "inferred");
  const as = (kind: "x" | "value"): Answer[1][] => others.map((column) => [column, kind]);
  reading.ask(`${reading.list(others)} may be the x of another curve, or values: which is it?`, [
    ["Each curve has its own x", ...as("x")],
    ["Values, on the first x", ...as("value")],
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
    const { isResult, isError, size, edge, flavour, form, stem } = column.heading;
    // A column of zeros is a flavour that is absent. Any other constant is a setting, as are a few numbers at the side.
    const isSetting =
      !(flavour || form || isError || size || edge) &&
      (column.numbers.length < x.numbers.length / 2 || (isConstant(column) && column.numbers[0] !== 0));
    if (isResult && column !== input && (inputScale === undefined || scaleOf(column) !== inputScale))
      reading.assign(column, "result");
    else if (open.length > 1 && (isSetting || (form === "f" && stems.has(`x${stem}`))))
      reading.assign(column, "unused", "inferred");
  }
}

/** Beside a table with no room for a header, results are followed by one cell that holds their scale. */
function findUnheadedResults(reading: Reading, { columns }: Section): void {
  let start = 0;
  columns.forEach((column, at) => {
    const [top, ...rest] = column.isWords ? reading.cellsOf(column) : [];
    if (typeof top !== "string" || !readHeading(top).isResult || !rest.every(isBlank)) return;
    const [before, isFirst] = [columns.slice(start, at), start === 0];
    start = at + 1;
    if (!isFirst) return reading.assign(before, "result", "inferred");
    // The input ends after the user's last role or, where it has fewer digits than a result, after its last column.
    const given = before.findLastIndex(({ role }) => role && role.kind !== "result") + 1;
    const rounded = before.findLastIndex(({ numbers }) => isRounded(numbers)) + 1;
    const least = Math.max(given, rounded < before.length ? rounded : 0, 1);
    const open = before.slice(least);
    if (open.some(({ role }) => role)) return;
    if (open.length < 2 || rounded === least) return reading.assign(open, "result", "inferred");
    if (before.length === 3) return reading.assign(before[2], "result", "inferred");
    // As many as the input has, a band, or one curve.
    const counts = new Set([Math.floor(before.length / 2), 3, 1, 2, 4].filter((count) => count <= open.length));
    const answers = [...counts].map((count): Answer => {
      const results = open.slice(-count);
      return [`From ${reading.list(results[0])} on`, ...results.map((result): Answer[1] => [result, "result"])];
    });
    const question = `no header says where the results before ${reading.list(column)} start: which columns are they?`;
    reading.ask(question, answers, `They are taken to start at ${reading.list(answers[0][1][0])}.`);
  });
}

/** Stacked under one x, u and d would be taken for one curve that leaps between them. */
function checkOneFlavour(reading: Reading): void {
  for (const column of reading.having("label").filter(({ isGiven }) => !isGiven)) {
    const words = [...new Set(reading.cellsOf(column))].slice(0, 20);
    if (words.filter((word) => /^[ud]/.test(flavourNamed(String(word))?.name ?? "")).length < 2) continue;
    const question = `the rows have different flavours, in ${reading.list(column)}, and each needs a column of its own: are they one curve all the same?`;
    reading.ask(question, [["One curve: ignore that column", [column, "unused"]]]);
  }
}

/** Whether each x occurs at each scale. A threshold's scale occurs twice. */
function isFullGrid(reading: Reading, x: Column, scales: Column): boolean {
  const [xs, qs] = [x, scales].map(({ numbers }) => new Set(numbers).size);
  return (
    xs > 1 &&
    qs > 1 &&
    xs * qs <= x.numbers.length &&
    new Set(reading.alongside(x, scales).map(String)).size === xs * qs
  );
}

/** The one scale of a column of scales, or the column itself if it is the axis of a grid. */
function readScales(reading: Reading, x: Column): { axis?: ScaleColumn; scale?: Statement } {
  const scales = findScales(reading);
  const [column] = reading.having("Q", "Q2");
  if (!scales) {
    const isRepeated = new Set(x.numbers).size <= x.numbers.length / 2;
    const axis = isRepeated && reading.open.find((other) => other.numbers[0] > 0 && isFullGrid(reading, x, other));
    if (axis) askScaleUnit(reading, axis);
    return {};
  }
  if (!column.numbers.every((value) => isSameScale(value, column.numbers[0]))) {
    if (isFullGrid(reading, x, column)) return { axis: scales };
    const question = `the rows lie at different scales, in ${reading.list(column)}, and are no full grid in x and Q: are they one curve all the same?`;
    reading.ask(question, [["One curve: ignore that column", [column, "unused"]]]);
  }
  const { table, corrections } = reading;
  const row = table.first + reading.cellsOf(column).findIndex((cell) => !isBlank(cell));
  const cell = table.cells[row][column.column];
  const [text, given] = [withUnit(cell, scales.unit), corrections.labels?.Q0];
  if (given && contradict(given, text)) {
    reading.doubt({
      question: `${rowLabel(table, row)} has ${column.name || column.role!.kind} = ${cell}, but Q0 is given as ${withUnit(given, "GeV")}: which is right?`,
      answers: [
        { label: `The table's ${text}`, corrections: { labels: { Q0: text } } },
        { label: "Mine: ignore that column", corrections: { roles: { [column.column]: { kind: "unused" } } } },
      ],
      flag: `--from "${text.replace("²", "^2")}" or --roles "${column.column + 1}=unused"`,
    });
  }
  return {
    scale: { text, at: placeOf(reading, row, column.column), isArgument: parseScale(cell) === parseScale(text) },
  };
}

function contradict(a: string | undefined, b: string | undefined): boolean {
  const [one, other] = [parseScale(a), parseScale(b)];
  return one !== undefined && other !== undefined && !isSameScale(one, other);
}

/** A group's header without what only tells its columns apart. A digitiser names each curve above its X and Y. */
function nameOf({ table }: Reading, x: Column, { lead: { heading, name, role }, central, uncertainty }: Found): string {
  const above = table.cells[(table.header ?? 0) - 1] ?? [];
  const title = String(above[x.column] ?? "").trim();
  if (name === "Y" && /^[^:=]{1,40}$/.test(title) && !isSettingRow(above)) return title;
  if (heading.isMadeUp) return "";
  if (!central && uncertainty.kind === "bounds")
    return name.replace(/[\s_,]*(?:lower|upper|low|high|lo|hi|min|max)$/i, "");
  return role!.kind !== "value" && uncertainty.kind !== "none" ? (heading.numbered?.name ?? name) : name;
}

/** A lone column is the values, whatever it is called. So is the z of `x y z`. */
function settleUnlikelyValues(reading: Reading): void {
  const others = reading.columns.filter(({ role, isWords }) => role?.kind !== "x" && !isWords);
  const isLone = others.length === 1 && reading.having("Q", "Q2").length === 0;
  if (isLone || /^y,z$/i.test(others.map(({ name }) => name).join())) reading.assign(others, "value", "inferred");
}

export const describeCurve = describer((reading): Curve => {
  const { table, corrections, notes } = reading;
  readVariables(reading, ["x", "Q", "Q2"]);
  findX(reading);
  findOtherX(reading);
  const sections = findSections(reading);
  for (const { x } of sections) checkRangeOfX(reading, x);
  const { axis, scale: columnScale } = readScales(reading, sections[0].x);
  if (sections.every(({ x }) => x.numbers.length < MIN_POINTS))
    throw reading.refusal(`holds no curve: give at least ${MIN_POINTS} values of x`);
  checkOneFlavour(reading);
  settleUnlikelyValues(reading);
  for (const section of sections) findUnheadedResults(reading, section);
  for (const section of sections) setAside(reading, section);
  const owners = readUncertainties(reading, false);

  const given = corrections.labels?.Q0 ? { text: withUnit(corrections.labels.Q0, "GeV") } : undefined;
  const owns: (string | undefined)[] = [];
  const groups = sections.flatMap(({ x, columns }) =>
    findGroups(reading, columns, owners).map((found): Group => {
      const name = nameOf(reading, x, found);
      const flavour = flavourOf(found.lead) ?? flavourNamed(name);
      const own = headerScale(reading, found.lead) ?? columnScale ?? table.labels.Q0;
      owns.push(own?.text);
      return {
        name,
        flavour,
        x: x.column,
        central: found.central?.column,
        uncertainty: found.uncertainty,
        scale: given ?? own,
      };
    }),
  );
  if (groups.length === 0) throw reading.refusal("gives x but no column of values to evolve");

  const groupOf = new Map(groups.flatMap((group) => columnsOf(group).map((column) => [column, group])));
  for (const column of reading.having(...CURVE_ROLES, "error", "error +", "error -")) {
    const [group, role] = [groupOf.get(column.column), column.role!];
    if (group?.flavour && ["value", "replica", "member"].includes(role.kind))
      column.role = { ...role, flavour: group.flavour.name };
    else if (!group && column.isGiven)
      notes.push(
        note("left out", `Left out, as it belongs to no curve or lacks its other edge: ${reading.list(column)}.`),
      );
    else if (!group) reading.assign(column, "unused", "inferred");
  }
  const scaled = reading.having(...CURVE_ROLES).find(({ heading, isGiven }) => heading.isScaled && !isGiven);
  if (scaled) {
    const question = `${reading.list(scaled)} seems to be scaled, as its results and charges would be: convert it, or is it plain?`;
    reading.ask(question, [["It is plain", [scaled, scaled.role!]]], "It is taken as it stands.");
  }
  const other = axis ? undefined : owns.find((own) => contradict(own, (given ?? table.labels.Q0)?.text));
  const contradiction = given && other && `Q0 is given as ${given.text}, but the table says ${other}.`;
  if (other)
    notes.push(
      note(
        "assumed",
        contradiction ??
          `Q0 is ${table.labels.Q0!.text} above the table, but a column says ${other}, which is taken for it.`,
      ),
    );
  const evolve = /^no\b[\s:,]*(.*)/is.exec(reading.label("evolve")?.text ?? "");
  return {
    name: reading.label("name")?.text ?? "",
    groups,
    scales: axis,
    input: readInput(reading, reading.having(...CURVE_ROLES)),
    options: reading.label("options"),
    mentionedOrder: orderIn(reading.titles.remarks),
    notEvolved: evolve ? evolve[1] || "the table says so" : undefined,
    ...(contradiction && { contradiction }),
  };
});
