// Sorts the columns of values beside one x into flavours, each with its uncertainty.
import { ONE_SIGMA } from "../numerics/statistics/band";
import type { Uncertainty } from "./description";
import { errorSources } from "./error-sources";
import { type Answer, type Column, flavourOf, indexOf, type Reading } from "./reading";
import { isError, type RoleKind } from "./roles";
import { asEdges, encloses, type Owners } from "./uncertainties";
import { note } from "./notes";

export interface Found {
  /** The column whose header speaks for the group. */
  lead: Column;
  central: Column | undefined;
  uncertainty: Uncertainty;
}

/** No table lists more flavours than this: six quarks, their antiquarks, and the gluon. */
const MAX_FLAVOURS = 13;

const ERROR_TYPES = [
  ["Replicas", "replicas"],
  ["Hessian, 68%", "hessian"],
  ["Hessian, 90%", "hessian 90"],
  ["Symmetric Hessian", "symmhessian"],
  ["Separate curves", "none"],
];

const alone = (column: Column): Found => ({ lead: column, central: column, uncertainty: { kind: "none" } });

function groupBy<Key>(columns: Column[], key: (column: Column) => Key): Map<Key, Column[]> {
  const groups = new Map<Key, Column[]>(columns.map((column) => [key(column), []]));
  for (const column of columns) groups.get(key(column))!.push(column);
  return groups;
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
  const type = reading.label("errors")?.text.toLowerCase();
  if (columns.length < 3 || type === "none") return;
  if (type) return reading.assign(columns, type.includes("hessian") ? "member" : "replica");
  if (columns.length > MAX_FLAVOURS && areAlike(columns)) return reading.assign(columns, "replica", "inferred");
  const all = (kind: RoleKind): Answer[1][] => columns.map((column) => [column, kind]);
  const answers: Answer[] = [
    ["Separate curves", ...all("value")],
    ["Replicas of one curve", ...all("replica")],
  ];
  for (const middle of columns.length === 3 ? columns : []) {
    const [a, b] = columns.filter((column) => column !== middle);
    if (answers.length === 2 && encloses(reading, middle, a, b))
      answers.push(["A curve and its band", [middle, "value"], ...asEdges(reading, a, b)]);
  }
  const question = `no header says what ${reading.list(columns)} are: separate curves, or the uncertainty of one?`;
  reading.ask(question, answers, "They are taken as separate curves.");
}

/** Gives the role of a replica or member to the open columns that are headed or numbered so, and of a value to the rest. */
function readMembers(reading: Reading, open: Column[]): void {
  for (const column of open) {
    const kind = (["member", "replica"] as const).find((trait) => column.heading.traits.has(trait));
    if (kind && !column.heading.traits.has("mean") && !column.heading.traits.has("central"))
      reading.assign(column, kind);
  }
  const numbered = open.filter(({ role, heading }) => !role && (heading.isMadeUp || heading.numbered));
  for (const family of groupBy(numbered, ({ heading }) => (heading.isMadeUp ? "" : heading.numbered!.name)).values()) {
    const numbers = family.map(({ heading }) => heading.numbered?.number ?? NaN);
    const counts = family.length > 1 && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
    const { isMadeUp, flavour } = family[0].heading;
    if (counts && flavour && !isMadeUp) reading.assign(family, "replica", "inferred");
    else if (counts || isMadeUp) settleUnnamed(reading, family);
  }
  for (const column of open)
    if (!column.role) reading.assign(column, "value", column.heading.isMadeUp ? "inferred" : "stated");
}

/** Members may be of any type. Version 1.0 wrote the type of a set in a sentence, but not its level, nor if it was whole. */
function doubtErrorType(reading: Reading, member: Column): void {
  const stated = reading.label("errors");
  const lacksLevel = stated?.at && stated.isArgument === undefined && stated.text.endsWith("hessian");
  if ((stated && !lacksLevel) || reading.doubts.some(({ flag }) => flag.includes("errors:"))) return;
  reading.doubt({
    question: `are ${reading.list(member)} and its neighbours replicas, or all the members of a Hessian set, and at which level?`,
    answers: ERROR_TYPES.map(([label, errors]) => ({ label, corrections: { labels: { errors } } })),
    flag: `a line "# errors: replicas" or "# errors: hessian 90" above the table`,
    assumed: stated ? `They are taken as ${stated.text}, at 68%.` : "They are taken as replicas.",
  });
}

/** The replicas or members of one flavour, with the column of their central value if they have one. */
function ensemble(reading: Reading, family: Column[], value: Column | undefined): Found[] {
  const stated = reading.label("errors")?.text.toLowerCase();
  const [type, percent] = (stated ?? "replicas").split(/[\s%]+/);
  const areMembers = family[0].role!.kind === "member";
  if (areMembers && family.length > 2) doubtErrorType(reading, family[0]);
  // Member 0 of a set is its central curve, which would narrow the band if it counted as a replica.
  const isNumbered = family.every(({ heading }) => heading.numbered && !heading.isMadeUp);
  const zero = isNumbered ? family.find(({ heading }) => heading.numbered!.number === 0) : (value ?? family[0]);
  const central = ((areMembers || type.includes("hessian")) && zero) || value;
  const members = family.filter((column) => column !== central).map(indexOf);
  const found = (uncertainty: Uncertainty): Found[] => [
    ...(value && value !== central ? [alone(value)] : []),
    { lead: central ?? family[0], central, uncertainty },
  ];
  if (type === "replicas" && members.length > 1) return found({ kind: type, members });
  if (central && members.length > 0 && (type === "symmhessian" || (type === "hessian" && members.length % 2 === 0))) {
    return found({ kind: type, members, level: percent ? Number(percent) / 100 : ONE_SIGMA });
  }
  if (members.length > 1 && type !== "none") {
    const cause = `${reading.list(family[0])} and its neighbours are of the type ${type}, and not a whole set of a type that has a band`;
    reading.notes.push(note("assumed", `Each member is a curve of its own, as ${cause}.`));
  }
  return [...(value ? [value] : []), ...family].map(alone);
}

/** What the columns of one curve have in common. */
function familyOf({ role, heading: { isMadeUp, stem, traits } }: Column): string {
  return role!.flavour ?? (isMadeUp ? "" : role!.kind === "value" || traits.size > 0 ? stem : stem.replace(/\d+$/, ""));
}

function edgesAmong(columns: Column[]): Uncertainty | undefined {
  const [lower, upper] = (["lower", "upper"] as const).map((kind) => columns.find(({ role }) => role?.kind === kind));
  return lower && upper && { kind: "bounds", lower: lower.column, upper: upper.column };
}

export function findGroups(reading: Reading, columns: Column[], owners: Owners): Found[] {
  readMembers(
    reading,
    columns.filter(({ role }) => !role),
  );
  const having = (...kinds: RoleKind[]): Column[] => columns.filter(({ role }) => kinds.includes(role!.kind));
  const values = new Set(having("value"));
  const groups = [...groupBy(having("replica", "member"), familyOf)].flatMap(([name, family]) => {
    const [flavour, before] = [flavourOf(family[0])?.name, columns[columns.indexOf(family[0]) - 1]];
    const isTheirMean = (column: Column): boolean =>
      !column.heading.isMadeUp &&
      ([name, ""].includes(familyOf(column)) || (flavour !== undefined && flavourOf(column)?.name === flavour));
    const value = [...values].find(isTheirMean) ?? (name === "" && values.has(before) ? before : undefined);
    if (value) values.delete(value);
    return ensemble(reading, family, value);
  });
  const owned = groupBy(columns, (column) => owners.get(column));
  for (const value of values) {
    const own = owned.get(value) ?? [];
    const errors = own.filter(({ role }) => isError(role!));
    const uncertainty =
      edgesAmong(own) ?? (errors.length > 0 && { kind: "errors", errors: errorSources(reading, value, errors) });
    groups.push(uncertainty ? { lead: value, central: value, uncertainty } : alone(value));
  }
  for (const edge of having("lower", "upper")) {
    const uncertainty = edgesAmong([edge, ...(owned.get(edge) ?? [])]);
    if (uncertainty) groups.push({ lead: edge, central: undefined, uncertainty });
  }
  return groups.sort((a, b) => a.lead.column - b.lead.column);
}
