// HEPData's CSV has "#:" lines, then a block for each dependent variable: the independent variables (and their LOW and
// HIGH), the value, and a "+" and a "-" column for each error. Its YAML is brought to the same form.
import { parseAllDocuments } from "yaml";
import { InputError } from "../../numerics/errors";
import { parseNumber } from "../../tables/numbers";
import { readHeading } from "../../tables/heading";
import { checkTableSize, type Value } from "../table";
import type { Draft } from "./layout";
import type { Line } from "./lines";

type Columns = Draft["columns"];

interface Point {
  value?: unknown;
  low?: unknown;
  high?: unknown;
  errors?: { label?: unknown; value?: unknown; symerror?: unknown; asymerror?: { plus?: unknown; minus?: unknown } }[];
}

interface Variable {
  header?: { name?: unknown; units?: unknown };
  qualifiers?: { name?: unknown; units?: unknown; value?: unknown }[];
  values: Point[];
}

/** The parser takes about a second for each megabyte. */
const MAX_YAML_LENGTH = 5_000_000;

export function isHepData(text: string): boolean {
  return /^"?#: (?:table_doi|name|data_file):/m.test(text.slice(0, 10_000));
}

export function isHepDataYaml(text: string): boolean {
  return /^dependent_variables:/m.test(text);
}

/** A description may run over several lines, and only the first is marked as a comment. */
export function markDescription(lines: Line[]): Line[] {
  const find = (key: string): number => lines.findIndex(({ text }) => text.trimStart().startsWith(key));
  const [start, end] = [find("description:"), find("data_file:")];
  return lines.map((line, index) =>
    start >= 0 && index > start && index < end ? { ...line, isComment: true, isQualifier: true } : line,
  );
}

const isSide = ({ name }: Columns[number]): boolean => / [+-](?: \[%\])?$/.test(name);
const dependentOf = ({ columns }: Draft): number => columns.findLastIndex((column) => !isSide(column));
const independentOf = (draft: Draft): string =>
  JSON.stringify(draft.columns.slice(0, dependentOf(draft)).map(({ name, values }) => [name, values]));

/**
 * A dependent variable that only says where the points lie, such as their mean Q², joins the measured ones.
 * Each of those keeps the table's name and credit, which stand only above the first block.
 */
export function joinBlocks(drafts: Draft[]): Draft[] {
  const shared = drafts[0].titles.filter(([title]) =>
    /^(?:table_doi|name|description|data_license):/.test(String(title)),
  );
  const hasErrors = ({ columns }: Draft): boolean => columns.some(isSide);
  const isVariable = (draft: Draft): boolean =>
    readHeading(draft.columns[dependentOf(draft)]?.name ?? "").subject !== undefined;
  const [anyErrors, keys] = [drafts.some(hasErrors), new Map(drafts.map((draft) => [draft, independentOf(draft)]))];
  const measured = drafts.filter((draft) => !isVariable(draft) && (hasErrors(draft) || !anyErrors));
  const measuredKeys = new Set(measured.map((draft) => keys.get(draft)));
  const aside = new Set(drafts.filter((draft) => !measured.includes(draft) && measuredKeys.has(keys.get(draft))));
  return drafts
    .filter((draft) => !aside.has(draft))
    .map((draft) => {
      const added = [...aside]
        .filter((other) => keys.get(other) === keys.get(draft))
        .map((other) => other.columns[dependentOf(other)]);
      return {
        ...draft,
        titles: draft === drafts[0] ? draft.titles : [...shared, ...draft.titles],
        columns: draft.columns.toSpliced(dependentOf(draft), 0, ...added),
      };
    });
}

const textOf = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
const valueOf = (value: unknown): Value => parseNumber(textOf(value)) ?? (textOf(value) || null);
const nameOf = ({ name, units }: Variable["header"] = {}): string =>
  textOf(name) + (textOf(units) && ` [${textOf(units)}]`);

function independentColumns({ header, values }: Variable): Columns {
  const name = nameOf(header ?? undefined);
  const column = (suffix: string, key: keyof Point): Columns =>
    values.some((point) => point[key] !== undefined)
      ? [{ name: name + suffix, values: values.map((point) => valueOf(point[key])) }]
      : [];
  return [...column("", "value"), ...column(" LOW", "low"), ...column(" HIGH", "high")];
}

function dependentColumns(file: string, { header, values }: Variable): Columns {
  const errors = new Map<string, [Value[], Value[]]>();
  values.forEach((point, row) => {
    const seen = new Map<string, number>();
    for (const error of Array.isArray(point.errors) ? point.errors : []) {
      const given = textOf(error?.label) || "error";
      const times = seen.set(given, (seen.get(given) ?? 0) + 1).get(given)!;
      const label = times > 1 ? `${given}_${times}` : given;
      if (!errors.has(label)) {
        checkTableSize(file, values.length, 2 * errors.size);
        errors.set(label, [values.map(() => null), values.map(() => null)]);
      }
      const both = textOf(error?.symerror ?? error?.value);
      const sides = both
        ? [both, both.startsWith("-") ? both.slice(1) : `-${both}`]
        : [error?.asymerror?.plus, error?.asymerror?.minus];
      errors.get(label)!.forEach((side, index) => (side[row] = valueOf(sides[index])));
    }
  });
  return [
    { name: nameOf(header ?? undefined) || "value", values: values.map(({ value }) => valueOf(value)) },
    ...[...errors].flatMap(([label, sides]) =>
      sides.map((side, index) => ({ name: `${label} ${"+-"[index]}`, values: side })),
    ),
  ];
}

/** A whole submission has a document for each table, among others that describe them. */
export function readHepDataYaml(file: string, text: string): Draft[] {
  const refusal = (cause: string): InputError =>
    new InputError(`${file} looks like HEPData's YAML, but ${cause}: download the table again, or as CSV.`);
  if (text.length > MAX_YAML_LENGTH) throw refusal("is over 5 MB");
  let documents: (Record<string, unknown> | null)[];
  try {
    documents = parseAllDocuments(text.replace(/^```.*/gm, ""), { logLevel: "error" }).map((document) => {
      if (document.errors.length > 0) throw document.errors[0];
      return document.toJS();
    });
  } catch (error) {
    throw refusal(`cannot be parsed (${(error as Error).message.split("\n")[0].replace(/:$/, "")})`);
  }
  const tables = documents.filter((document) => document?.dependent_variables);
  if (tables.length === 0) throw refusal("holds no values");
  return tables.flatMap((document) => joinBlocks(draftsOf(file, document!, refusal)));
}

function draftsOf(file: string, document: Record<string, unknown>, refusal: (cause: string) => InputError): Draft[] {
  const variables = (key: string): Variable[] => {
    const found = document[key] ?? [];
    const isVariable = (variable: Variable | null): boolean =>
      Array.isArray(variable?.values) && variable.values.every((point) => point && typeof point === "object");
    if (Array.isArray(found) && found.every(isVariable)) return found;
    throw refusal(`its ${key} lack their values`);
  };
  const [independent, dependent] = [variables("independent_variables"), variables("dependent_variables")];
  const lengths = new Set([...independent, ...dependent].map(({ values }) => values.length));
  if (dependent.length === 0 || lengths.has(0)) throw refusal("holds no values");
  if (lengths.size > 1) throw refusal("its variables differ in their number of values");
  return dependent.map((variable) => ({
    titles: (Array.isArray(variable.qualifiers) ? variable.qualifiers : []).map((qualifier) => [
      `${nameOf(qualifier ?? undefined)}, ${textOf(qualifier?.value)}`,
    ]),
    columns: [...independent.flatMap(independentColumns), ...dependentColumns(file, variable)],
    remarks: [],
  }));
}
