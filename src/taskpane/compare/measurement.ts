// From the chosen tables of points to what a verb takes. The Compare tab, its impact and the Fit tab share it.
import { formatSettings } from "../../analysis";
import { DEFAULT_GRIDS } from "../../analysis/dihadron/ingredients";
import { type Asked, MEANINGS, statedBy, wordsFor } from "../../analysis/dihadron/words";
import { describeMatrix } from "../../analysis/measurement/covariance";
import { looksLikeDihadron } from "../../analysis/measurement/open";
import { predictionsOf } from "../../analysis/measurement/own-prediction";
import { isSameWord, wordIn } from "../../analysis/measurement/points";
import { describeCurve, describeGrid, describePoints } from "../../tables";
import type { Cells, Curve, Grid, Points } from "../../tables/description";
import { type AnyOutcome, type AnyTable, publishedId } from "../tables/sheet-table";
import { useTables } from "../tables/use-tables";
import { type Choosing, keysOf, type MeasurementChoices, type TableChoices, tablesOf } from "./choices";
import type { MeasurementData } from "./jobs";
import { asPinned, readingOf } from "./pins";

export type PointsTable = AnyTable<Points> & { content: Points };
export type Settings = Record<string, string | undefined>;

export interface ChosenPoints {
  choices: TableChoices;
  outcome: AnyOutcome<Points> | undefined;
  matrix: AnyOutcome<Cells> | undefined;
  /** Undefined while it cannot be read, or a question is open. */
  table: PointsTable | undefined;
  isAsymmetry: boolean;
}

export interface Measurement extends Choosing<MeasurementChoices> {
  points: ChosenPoints[];
  /** What the choices come to, for the tables as they now are. */
  kind: "curve" | "asymmetry" | "columns";
  form: "grid" | "columns" | "ratio";
  unpolarised: AnyOutcome<Curve> | undefined;
  fragmentation: AnyOutcome<Grid> | undefined;
  /** Words for the target or the convention that do not speak for themselves. */
  questions: { asked: Asked; word: string }[];
  /** Whether some points are plain values, of a curve that the user may have to choose. */
  hasValues: boolean;
  /** Every table of points, and every grid, that is used. */
  tables: AnyTable<unknown>[];
  /** What is still to be given, such as "the target". */
  missing: string[];
  /** For a job: see `measurementInput`. Undefined while something is missing or cannot be read. */
  input: MeasurementData | undefined;
  settings: Settings;
}

export interface Against {
  /** Whether the curve has u and d, so that points with Mh are taken as an asymmetry. */
  hasValences: boolean;
  /** Whether the points' own prediction may stand in for the curve, and whether it does unless the user says. */
  own?: "offered" | "preferred";
}

export function selectorKeys({ table, content }: PointsTable): string[] {
  return keysOf(content.selectors.map((column) => table.names[column]));
}

function wantedWords(table: PointsTable, { rows }: TableChoices): [column: number, words: string[]][] {
  return selectorKeys(table).flatMap((key, index): [number, string[]][] =>
    Object.hasOwn(rows, key) ? [[table.content.selectors[index], [rows[key]].flat()]] : [],
  );
}

export function rowsSetting({ table, choices }: ChosenPoints): string {
  const keys = selectorKeys(table!);
  return wantedWords(table!, choices)
    .flatMap(([column, words]) => {
      const name = table!.table.names[column];
      const isPlain = keys[table!.content.selectors.indexOf(column)] === name && !/[;=()]/.test(name);
      return words.map((word) => formatSettings({ [isPlain ? name : column + 1]: word }));
    })
    .join("; ");
}

function questionsOf({ table, choices }: ChosenPoints): Measurement["questions"] {
  const wanted = wantedWords(table!, choices);
  const rows = table!.content.rows.filter((row) =>
    wanted.every(([column, words]) => words.some((word) => isSameWord(wordIn(table!.table.cells[row][column]), word))),
  );
  return (Object.keys(MEANINGS) as Asked[]).flatMap((asked) =>
    wordsFor(asked, table!, rows).flatMap((word) => (statedBy(asked, word) ? [] : { asked, word })),
  );
}

export function answerTo({ answers }: MeasurementChoices, { asked, word }: Measurement["questions"][0]): string {
  return Object.hasOwn(answers[asked], word.toLowerCase()) ? answers[asked][word.toLowerCase()] : "";
}

/** What an asymmetry needs besides its tables. */
export function asymmetrySettings({
  choices,
  questions,
  form,
  points,
}: Omit<Measurement, "input" | "settings">): Settings {
  const answers = (asked: Asked): string => {
    const own = questions.filter((question) => question.asked === asked);
    // A meaning without a word would also be for the other tables.
    if (points.length === 1 && own.length === 1 && !own[0].word) return answerTo(choices, own[0]);
    return formatSettings(Object.fromEntries(own.map((question) => [question.word, answerTo(choices, question)])));
  };
  return { target: answers("target"), convention: answers("convention"), ratio: form === "ratio" ? choices.ratio : "" };
}

/** A setting of one table among several. */
export function numbered(name: string, index: number, { points }: Pick<Measurement, "points">): string {
  return points.length > 1 ? `${name} ${index + 1}` : name;
}

/** A scale without a table's number would hold for all the tables. */
export function withNumberedScale<T>(
  { at, ...rest }: Record<string, T>,
  of: Pick<Measurement, "points">,
): Record<string, T> {
  return at === undefined ? rest : { ...rest, [numbered("at", 0, of)]: at };
}

export function predictionNames(table: PointsTable): string[] {
  return predictionsOf({ ...table, description: table }).map(({ name }) => name);
}

export function ownPredictionOf({ table, choices }: ChosenPoints): string | undefined {
  const names = predictionNames(table!);
  return names.includes(choices.prediction) ? choices.prediction : names[0];
}

/** Whether the points have errors alone. */
export function isProjection({ points }: Pick<Measurement, "points">): boolean {
  return points.every(({ table }) => table && table.content.value === undefined);
}

/** Whether the values are set to the prediction, so that χ² says nothing. */
export function isProposal(measurement: Pick<Measurement, "points" | "choices">): boolean {
  return measurement.choices.proposal || isProjection(measurement);
}

/** What χ² takes, whichever formula reads the tables. */
export function commonSettings(measurement: Omit<Measurement, "input" | "settings">): Settings {
  const { choices, kind, points } = measurement;
  const own =
    kind === "columns"
      ? points.map((each, at) => [numbered("prediction", at, measurement), ownPredictionOf(each)])
      : [];
  return {
    ...Object.fromEntries(own),
    correlated: choices.uncorrelated ? "no" : "",
    proposal: isProposal(measurement) ? "yes" : "",
  };
}

function callOf(measurement: Omit<Measurement, "input" | "settings">): Pick<Measurement, "input" | "settings"> {
  const { points, choices, kind } = measurement;
  const settings: Settings = {
    ...commonSettings(measurement),
    observable: kind === "asymmetry" ? "dihadron" : "curve",
  };
  const input: MeasurementData = { points: [] };
  points.forEach((each, index) => {
    const read = readingOf(each.table!, { of: "points", number: index + 1 }, choices.pins);
    input.points.push({ table: read.data, matrix: each.matrix?.value?.data });
    Object.assign(settings, withNumberedScale(read.settings, measurement));
    settings[numbered("rows", index, measurement)] = rowsSetting(each);
  });
  for (const of of ["unpolarised", "fragmentation"] as const) {
    const grid = measurement[of]?.value;
    const read = grid && readingOf(grid, { of }, choices.pins);
    input[of] = read?.data;
    Object.assign(settings, read?.settings);
  }
  return { input, settings: { ...settings, ...(kind === "asymmetry" && asymmetrySettings(measurement)) } };
}

export function useMeasurement({ choices, choose }: Choosing<MeasurementChoices>, against: Against): Measurement {
  const listed = tablesOf(choices);
  const outcomes = useTables(
    listed.map(({ points }) => points),
    describePoints,
  ).map((outcome) => asPinned(outcome, choices.pins));
  const matrices = useTables(
    listed.map(({ matrix }) => matrix),
    describeMatrix,
  );
  const read = outcomes.map((outcome) => (outcome?.value?.content ? (outcome.value as PointsTable) : undefined));
  const contents = read.flatMap((table) => table?.content ?? []);
  const plain = contents.filter(({ charge, coefficients }) => charge === undefined && coefficients.length === 0);
  const alike = plain.filter(looksLikeDihadron);
  const hasOwn = against.own && contents.length > 0 && contents.every(({ predictions }) => predictions.length > 0);
  const likely =
    hasOwn && against.own === "preferred" ? "columns" : alike.length > 0 && against.hasValences ? "asymmetry" : "curve";
  const isPossible = { "": false, curve: true, asymmetry: plain.length > 0, columns: hasOwn };
  const kind = isPossible[choices.kind] ? choices.kind || likely : likely;
  const asymmetries = kind !== "asymmetry" ? [] : alike.length > 0 ? alike : plain;
  const hasColumns = asymmetries.some(({ fragmentation }) => fragmentation.H1u !== undefined);
  const form: Measurement["form"] =
    choices.fragmentation === "" || choices.fragmentation === "columns"
      ? hasColumns
        ? "columns"
        : "grid"
      : choices.fragmentation;

  const gridId = (id: string, name: string): string | undefined =>
    kind === "asymmetry" ? id || publishedId(name) : undefined;
  const gridIds = [
    gridId(choices.unpolarised, DEFAULT_GRIDS.unpolarised),
    form === "grid" ? gridId(choices.fragmentationGrid, DEFAULT_GRIDS.fragmentation) : undefined,
  ];
  const [unpolarised] = useTables([gridIds[0]], describeCurve);
  const [fragmentation] = useTables([gridIds[1]], describeGrid);

  const points = listed.map((own, index): ChosenPoints => {
    const table = read[index];
    const isAsymmetry = table !== undefined && asymmetries.includes(table.content);
    return { choices: own, outcome: outcomes[index], matrix: matrices[index], table, isAsymmetry };
  });
  const asked = points.flatMap((each) => (each.isAsymmetry ? questionsOf(each) : []));
  const questions = [...new Map(asked.map((each) => [`${each.asked} ${each.word.toLowerCase()}`, each])).values()];
  const missing = [
    listed.length === 0 &&
      "the points: a table of x, Q or Q², a value or an asymmetry, and its errors. The Files tab imports one",
    kind !== "columns" && contents.some(({ scale }) => !scale) && "the points’ scale",
    kind === "asymmetry" && form === "ratio" && !choices.ratio && "the ratio H1/D1",
    ...new Set(
      questions.map(
        (each) => !answerTo(choices, each) && (each.asked === "target" ? "the target" : "the sign convention"),
      ),
    ),
  ].filter((each) => typeof each === "string");
  const tables = [...outcomes, unpolarised, fragmentation].flatMap((outcome) => outcome?.value ?? []);
  const hasValues = kind !== "columns" && plain.length > asymmetries.length;
  const chosen = {
    choices,
    choose,
    points,
    kind,
    form,
    unpolarised,
    fragmentation,
    questions,
    hasValues,
    tables,
    missing,
  };

  const isRead =
    points.every((each) => each.table && (!each.choices.matrix || each.matrix?.value)) &&
    [unpolarised, fragmentation].every((grid, index) => !gridIds[index] || grid?.value?.content);
  return { ...chosen, ...(isRead && missing.length === 0 ? callOf(chosen) : { input: undefined, settings: {} }) };
}
