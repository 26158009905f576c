// A curve, from its roles and labels.
import { isBlank } from "../cells";
import type { Curve, Group, ScaleColumn, Statement } from "../description";
import type { Flavour } from "../flavours";
import { readHeading } from "../heading";
import { agreedScale, isSettingRow, orderIn, withUnit } from "../labels";
import { as, type Column, type Parser } from "../parser";
import { CURVE_ROLES, ERROR_ROLES } from "../roles";
import { isSameScale, parseScale, scalesIn } from "../scales";
import { columnsOf } from "../values";
import { type Found, readGroups } from "./groups";
import { readInput } from "./input";
import { findOwners } from "./owners";
import { checkRangeOfX, only, readScales, readVariable } from "./variables";

const MIN_POINTS = 3;
/** How a result says in its options that it is only interpolated. */
const NOT_EVOLVED = /\bevolve\s*=\s*no\b[\s;]*/i;

/** Whether a column holds a distribution, or may yet turn out to. */
export const mayEvolve = ({ role }: Column): boolean => !role || CURVE_ROLES.includes(role.kind);

/** Alone, "up" and "down" are quarks. */
export const flavourNamed = (name: string): Flavour | undefined =>
  readHeading(["up", "down"].includes(name.toLowerCase()) ? name[0].toLowerCase() : name).flavour;

/** The columns for each x, and the others up to the next x. */
export function sectionsOf(parser: Parser): { xs: Column[]; columns: Column[] }[] {
  const sections: ReturnType<typeof sectionsOf> = [{ xs: [], columns: [] }];
  const lastValue = parser.columns.findLastIndex(mayEvolve);
  parser.columns.forEach((column, at) => {
    const section = sections.at(-1)!;
    if (column.role?.kind !== "x") section.columns.push(column);
    else if (section.xs.length > 0 && at < lastValue && section.columns.some(mayEvolve))
      sections.push({ xs: [column], columns: [] });
    else section.xs.push(column);
  });
  return sections;
}

const placeOf = ({ table }: Parser, row: number, column: number): Statement["at"] =>
  table.across ? { row: column, column: row } : { row, column };

export function headerScale(parser: Parser, { name, column }: Column): Statement | undefined {
  const at = placeOf(parser, parser.table.header!, column);
  // The header of a result that was evolved from a column "u, Q = 2 GeV" ends in its own scale.
  const scales = scalesIn(name, false).slice(name.includes(", Q") ? -1 : 0);
  return agreedScale(scales.map((text) => ({ text, at, isArgument: parseScale(name) !== undefined })));
}

/** Whether each x occurs at each scale. A threshold's scale occurs twice. */
export function isFullGrid(parser: Parser, x: Column, scales: Column): boolean {
  const [xs, qs] = [x, scales].map(({ numbers }) => new Set(numbers).size);
  if (xs < 2 || qs < 2 || xs * qs > x.numbers.length) return false;
  return new Set(parser.alongside(x, scales).map(String)).size === xs * qs;
}

const contradict = (a?: string, b?: string): boolean =>
  !!parseScale(a) && !!parseScale(b) && !isSameScale(parseScale(a)!, parseScale(b)!);

/** The one scale of a column of scales, or the column itself if it is the axis of a grid. */
function readScaleColumn(parser: Parser, x: Column): { axis?: ScaleColumn; scale?: Statement } {
  const [scales, [source]] = [readScales(parser), parser.having("Q", "Q2")];
  if (!scales) return {};
  if (!source.numbers.every((value) => isSameScale(value, source.numbers[0]))) {
    if (isFullGrid(parser, x, source)) return { axis: scales };
    const question = `the rows lie at different scales, in ${source.label}, and are no full grid in x and Q: are they one curve all the same?`;
    parser.ask(question, { "One curve: ignore that column": as("unused", source) });
  }
  const { column, unit } = scales;
  const row = parser.rows.find((at) => !isBlank(parser.table.cells[at][column]))!;
  const cell = parser.table.cells[row][column];
  const [text, given] = [withUnit(cell, unit), parser.corrections.labels?.Q0];
  if (given && contradict(given, text)) {
    parser.doubt({
      question: `${parser.listRows([row])} has ${source.name || source.role!.kind} = ${cell}, but Q0 is given as ${withUnit(given, "GeV")}: which is right?`,
      answers: [
        { label: `The table's ${text}`, corrections: { labels: { Q0: text } } },
        { label: "Mine: ignore that column", corrections: { roles: { [column]: { kind: "unused" } } } },
      ],
      flag: `--from "${text.replace("²", "^2")}" or --roles "${column + 1}=unused"`,
    });
  }
  return { scale: { text, at: placeOf(parser, row, column), isArgument: parseScale(cell) === parseScale(text) } };
}

/** A group's header without what only tells its columns apart. A digitiser names each curve above its X and Y. */
function nameOf({ table }: Parser, x: Column, { lead, central, uncertainty: { kind } }: Found): string {
  const above = table.cells[(table.header ?? 0) - 1] ?? [];
  const title = String(above[x.column] ?? "").trim();
  if (lead.name === "Y" && /^[^:=]{1,40}$/.test(title) && !isSettingRow(above)) return title;
  if (lead.isMadeUp) return "";
  if (!central && kind === "bounds") return lead.name.replace(/[\s_,]*(?:lower|upper|low|high|lo|hi|min|max)$/i, "");
  return lead.role!.kind !== "value" && kind !== "none" ? (lead.numbered?.name ?? lead.name) : lead.name;
}

/** Shows each group's flavour in its roles, and leaves out the errors and edges that no group has. */
function settleRoles(parser: Parser, groups: Group[]): void {
  const groupOf = new Map(groups.flatMap((group) => columnsOf(group).map((column) => [column, group])));
  for (const column of parser.having(...CURVE_ROLES, ...ERROR_ROLES)) {
    const [group, role] = [groupOf.get(column.column), column.role!];
    if (group?.flavour && !ERROR_ROLES.includes(role.kind)) column.role = { ...role, flavour: group.flavour.name };
    if (!group) parser.propose(column, "unused", "inferred");
    if (!group) column.reason = "it belongs to no curve or lacks its other edge";
  }
}

export function readCurve(parser: Parser): Curve {
  const { table, corrections } = parser;
  if (parser.having("x").length < 2) readVariable(parser, "x");
  const sections = sectionsOf(parser).map(({ xs, columns }) => ({ x: only(parser, xs)!, columns }));
  for (const { x } of sections) checkRangeOfX(parser, x);
  const { axis, scale: shared } = readScaleColumn(parser, sections[0].x);
  if (sections.every(({ x }) => x.numbers.length < MIN_POINTS))
    throw parser.refusal(`holds no curve: give at least ${MIN_POINTS} values of x`);
  findOwners(parser, parser.having("value"));
  const own = sections.flatMap(({ x, columns }) =>
    readGroups(parser, x, columns).map((found): Group => {
      const [{ lead, central, uncertainty }, name] = [found, nameOf(parser, x, found)];
      const [flavour, scale] = [
        lead.flavour ?? flavourNamed(name),
        headerScale(parser, lead) ?? shared ?? table.labels.Q0,
      ];
      return { name, flavour, x: x.column, central: central?.column, uncertainty, scale };
    }),
  );
  if (own.length === 0) throw parser.refusal("gives x but no column of values to evolve");
  settleRoles(parser, own);

  const given = corrections.labels?.Q0 ? { text: withUnit(corrections.labels.Q0, "GeV") } : undefined;
  const expected = (given ?? table.labels.Q0)?.text;
  const other = axis ? undefined : own.find(({ scale }) => contradict(scale?.text, expected))?.scale!.text;
  const contradiction = given && other && `Q0 is given as ${expected}, but the table says ${other}.`;
  const overruled = `Q0 is ${expected} above the table, but a column says ${other}, which is taken for it.`;
  if (other) parser.note("assumed", contradiction ?? overruled);
  const options = parser.label("options");
  const isMarked = options !== undefined && NOT_EVOLVED.test(options.text);
  const evolve = /^no\b[\s:,]*(.*)/is.exec(parser.label("evolve")?.text ?? (isMarked ? "no" : ""));
  return {
    name: parser.label("name")?.text ?? "",
    groups: own.map((group) => ({ ...group, scale: given ?? group.scale })),
    scales: axis,
    input: readInput(parser, parser.having(...CURVE_ROLES)),
    options: isMarked ? { text: options.text.replace(NOT_EVOLVED, "") } : options,
    mentionedOrder: orderIn(parser.titles.remarks),
    notEvolved: evolve ? evolve[1] || "the table says so" : undefined,
    ...(contradiction && { contradiction }),
  };
}
