// Sorts the columns of values beside one x into flavours, each with its uncertainty.
import { ONE_SIGMA } from "../numerics/statistics/band";
import type { Uncertainty } from "./description";
import type { Answer, Column, Reading } from "./reading";
import type { RoleKind } from "./roles";
import { alongside, encloses, errorSources, flavourOf, keyOf } from "./uncertainties";

export interface Found {
  /** The column whose header speaks for the group. */
  lead: Column;
  central: Column | undefined;
  uncertainty: Uncertainty;
}

/** No table lists more flavours than this: six quarks, their antiquarks, and the gluon. */
const MAX_FLAVOURS = 13;

const indexOf = ({ column }: Column): number => column;
const all = (columns: Column[], kind: RoleKind): Answer[1] => columns.map((column) => [column, kind]);

function groupBy(columns: Column[], key: (column: Column) => string): Column[][] {
  const groups = new Map<string, Column[]>();
  for (const column of columns) groups.get(key(column))?.push(column) ?? groups.set(key(column), [column]);
  return [...groups.values()];
}

/** Whether nearly all columns have the shape of their mean. */
function areAlike(columns: Column[]): boolean {
  const mean = columns[0].numbers.map((_, row) => columns.reduce((sum, { numbers }) => sum + (numbers[row] ?? 0), 0));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, row) => sum + value * (b[row] ?? 0), 0);
  const alike = columns.filter(
    ({ numbers }) => dot(numbers, mean) > 0.7 * Math.sqrt(dot(numbers, numbers) * dot(mean, mean)),
  );
  return alike.length >= 0.9 * columns.length;
}

/** Columns that have only numbers to tell them apart. Two are two curves; more may be flavours, replicas or a band. */
function settleUnnamed(reading: Reading, columns: Column[]): void {
  if (columns.length < 3 || reading.label("errors")?.text.toLowerCase() === "none") return;
  const isStated = reading.label("errors") !== undefined;
  if (isStated || (columns.length > MAX_FLAVOURS && areAlike(columns))) {
    const kind = /hessian/i.test(reading.label("errors")?.text ?? "") ? "member" : "replica";
    return columns.forEach((column) => reading.assign(column, kind, isStated ? "stated" : "inferred"));
  }
  const answers: Answer[] = [
    ["Separate curves", all(columns, "value")],
    ["Replicas of one curve", all(columns, "replica")],
  ];
  const middle =
    columns.length === 3 &&
    columns.find((column) =>
      encloses(reading, column, ...(columns.filter((other) => other !== column) as [Column, Column])),
    );
  if (middle) {
    const edges = columns.filter((column) => column !== middle);
    const [lower, upper] = alongside(reading, edges).some(([a, b]) => a < b) ? edges : edges.toReversed();
    answers.push([
      "A curve and the edges of its band",
      [
        [middle, "value"],
        [lower, "lower"],
        [upper, "upper"],
      ],
    ]);
  }
  reading.ask(
    `no header says what ${reading.list(columns)} are: separate curves, or the uncertainty of one?`,
    answers,
    "They are taken as separate curves.",
  );
}

/** Gives the role of a replica or member to the open columns that are headed or numbered so, and of a value to the rest. */
export function readMembers(reading: Reading, columns: Column[]): void {
  const open = columns.filter(({ role }) => !role);
  for (const column of open) {
    const { traits } = column.heading;
    const isOne = !traits.has("mean") && !traits.has("central");
    if (isOne && (traits.has("member") || traits.has("replica")))
      reading.assign(column, traits.has("member") ? "member" : "replica");
  }
  const numbered = open.filter(({ role, heading }) => !role && (heading.isMadeUp || heading.numbered));
  for (const family of groupBy(numbered, ({ heading }) => (heading.isMadeUp ? "" : heading.numbered!.name))) {
    const numbers = family.map(({ heading }) => heading.numbered?.number ?? NaN);
    const counts = family.length > 1 && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
    const { isMadeUp, flavour } = family[0].heading;
    if (counts && flavour && !isMadeUp) for (const column of family) reading.assign(column, "replica", "inferred");
    else if (counts || isMadeUp) settleUnnamed(reading, family);
  }
  for (const column of open)
    if (!column.role) reading.assign(column, "value", column.heading.isMadeUp ? "inferred" : "stated");
}

function ensemble(reading: Reading, family: Column[], value: Column | undefined): Found[] {
  const [type = "", percent] =
    reading
      .label("errors")
      ?.text.toLowerCase()
      .split(/[\s%]+/) ?? [];
  const isHessian = type.includes("hessian");
  const isNumbered = family.every(({ heading }) => heading.numbered && !heading.isMadeUp);
  // Member 0 of a set is its central curve, which would narrow the band if it counted as a replica.
  const hasCentral = isHessian || family[0].role!.kind === "member";
  const zero = isNumbered
    ? family.find(({ heading }) => heading.numbered!.number === 0)
    : value
      ? undefined
      : family[0];
  const central = (hasCentral && zero) || value;
  const members = family.filter((column) => column !== central);
  const found = (uncertainty: Uncertainty): Found[] => [
    ...(value && value !== central ? [{ lead: value, central: value, uncertainty: { kind: "none" } as const }] : []),
    { lead: central ?? family[0], central, uncertainty },
  ];
  if (members.length > 1 && (type === "" || type === "replicas"))
    return found({ kind: "replicas", members: members.map(indexOf) });
  if (central && members.length > 0 && (type === "symmhessian" || (type === "hessian" && members.length % 2 === 0))) {
    return found({ kind: type, members: members.map(indexOf), level: percent ? Number(percent) / 100 : ONE_SIGMA });
  }
  if (members.length > 1 && type !== "none") {
    reading.notes.push(
      `${reading.list(family.slice(0, 1))} and its neighbours give no ${type} band, which needs member 0 and all its sets: each is a curve.`,
    );
  }
  return [...(value ? [value] : []), ...family].map((column) => ({
    lead: column,
    central: column,
    uncertainty: { kind: "none" },
  }));
}

function askErrorType(reading: Reading, members: Column[]): void {
  if (reading.label("errors") || reading.doubts.some(({ flag }) => flag.includes("errors:"))) return;
  reading.doubts.push({
    question: `In ${reading.table.naming.table}, are ${reading.list(members.slice(0, 1))} and its neighbours replicas, or Hessian members?`,
    answers: [
      ["Replicas", "replicas"],
      ["Hessian, 68%", "hessian"],
      ["Hessian, 90%", "hessian 90"],
      ["Symmetric Hessian", "symmhessian"],
    ].map(([label, errors]) => ({ label, corrections: { labels: { errors } } })),
    flag: `a line "# errors: replicas" or "# errors: hessian 90" above the table`,
    assumed: "They are taken as replicas.",
  });
}

/** `columns` all have their roles, and `owners` says whose each error and edge is. */
export function findGroups(reading: Reading, columns: Column[], owners: Map<Column, Column>): Found[] {
  const having = (...kinds: RoleKind[]): Column[] => columns.filter(({ role }) => role && kinds.includes(role.kind));
  const values = new Set(having("value"));
  const owned = new Map(
    groupBy(
      columns.filter((column) => owners.has(column)),
      (column) => String(owners.get(column)!.column),
    ).map((some) => [owners.get(some[0])!, some]),
  );
  const nameOf = (column: Column): string =>
    column.role!.flavour ??
    (column.heading.isMadeUp
      ? ""
      : column.role!.kind === "value"
        ? keyOf(column)
        : keyOf(column).replace(/\d+$/, (digits) => (column.heading.traits.size > 0 ? digits : "")));
  const groups: Found[] = [];

  for (const family of groupBy(having("replica", "member"), nameOf)) {
    const [name, flavour] = [nameOf(family[0]), flavourOf(family[0])?.name];
    const before = columns[columns.indexOf(family[0]) - 1];
    const isItsMean = (column: Column): boolean =>
      nameOf(column) === name ||
      (column.heading.stem === "" && !column.heading.isMadeUp) ||
      (flavour !== undefined && flavourOf(column)?.name === flavour);
    const value =
      [...values].find((column) => !column.heading.isMadeUp && isItsMean(column)) ??
      (name === "" && values.has(before) ? before : undefined);
    if (value) values.delete(value);
    if (family.length > 2 && family[0].role!.kind === "member") askErrorType(reading, family);
    groups.push(...ensemble(reading, family, value));
  }

  const edgesOf = (some: Column[]): Uncertainty | undefined => {
    const [lower, upper] = (["lower", "upper"] as const).map((kind) => some.find(({ role }) => role?.kind === kind));
    return lower && upper && { kind: "bounds", lower: lower.column, upper: upper.column };
  };
  for (const value of values) {
    const some = owned.get(value) ?? [];
    const errors = some.filter(({ role }) => role?.kind.startsWith("error"));
    const uncertainty =
      edgesOf(some) ??
      (errors.length > 0 ? { kind: "errors", errors: errorSources(reading, value, errors) } : { kind: "none" });
    groups.push({ lead: value, central: value, uncertainty });
  }
  for (const edge of having("lower", "upper")) {
    const uncertainty = edgesOf([edge, ...(owned.get(edge) ?? [])]);
    if (uncertainty) groups.push({ lead: edge, central: undefined, uncertainty });
  }
  return groups.sort((a, b) => a.lead.column - b.lead.column);
}

/** Every column that a group uses. */
export function columnsOf({
  central,
  uncertainty,
}: {
  central: number | undefined;
  uncertainty: Uncertainty;
}): number[] {
  const own = central === undefined ? [] : [central];
  if (uncertainty.kind === "none") return own;
  if (uncertainty.kind === "bounds") return [...own, uncertainty.lower, uncertainty.upper];
  return [
    ...own,
    ...(uncertainty.kind === "errors" ? uncertainty.errors.flatMap(({ columns }) => columns) : uncertainty.members),
  ];
}
