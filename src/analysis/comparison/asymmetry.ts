// The asymmetry of a π⁺π⁻ pair in deep-inelastic scattering, at leading order.
import { parseTarget } from "../../formulas/dihadron";
import { InputError, short } from "../../numerics/errors";
import { dihadronRatio } from "../../numerics/qcd/dihadron";
import { quote } from "../../tables/cells";
import type { Curve, Description, Uncertainty } from "../../tables/description";
import { rowLabel } from "../../tables/values";
import { bandOf } from "../band";
import { listOf, type Values, valuesLike } from "../columns";
import { asXf, type Given, type Source, valenceOf, valuesAt } from "../curve";
import { sharesMembers } from "../source";
import {
  type Fragmentation,
  fragmentationAt,
  fragmentationLimits,
  type Limit,
  limitsOf,
  QUARKS,
  type Unpolarised,
  unpolarisedAt,
} from "./ingredients";
import { type DescribedPoints, isSameWord, type Kinematics, quantityOf, wordIn, wordsOf } from "./points";
import { textsOf } from "../../tables/notes";

export const TARGETS = ["p", "n", "d"] as const;
export const CONVENTIONS = ["COMPASS", "HERMES"] as const;
export type Asked = "target" | "convention";

/** What the user has said that a word in the points' column means. The word is "" where the table has none. */
export type Answers = Record<Asked, Record<string, string>>;

export interface Asymmetry {
  kind: "asymmetry";
  u: Source;
  d: Source;
  unpolarised: Unpolarised;
  fragmentation: Fragmentation;
  answers: Answers;
}

export function transversityOf(description: Description<Curve>, given?: Given): Pick<Asymmetry, "u" | "d"> {
  const [u, d] = ["u", "d"].map((quark) => {
    const source = valenceOf(description, quark, given);
    if (source) return source;
    throw new InputError(
      `An asymmetry needs the transversity of u and of d, and ${description.table.naming.table} has no ${quark}: ` +
        `it needs a column headed ${quark} or ${quark}-${quark}bar.`,
    );
  });
  return { u, d };
}

/** What a word says by itself. */
export function statedBy(asked: Asked, word: string): string | undefined {
  if (asked === "target") return parseTarget(word);
  const named = CONVENTIONS.filter((name) => word.toUpperCase().includes(name));
  return named.length === 1 ? named[0] : undefined;
}

export function meaningOf(asked: Asked, word: string, answers: Answers): string | undefined {
  return statedBy(asked, word) ?? Object.entries(answers[asked]).find(([known]) => isSameWord(known, word))?.[1];
}

/** The words for the target or the convention in these rows. */
export function wordsFor(asked: Asked, { table, content }: DescribedPoints, rows: number[]): string[] {
  const quantity = content[asked];
  return quantity && "column" in quantity ? wordsOf(table, rows, quantity.column) : [wordIn(quantity?.text)];
}

function meaningAt(asked: Asked, points: DescribedPoints, row: number, answers: Answers): string {
  const [word] = wordsFor(asked, points, [row]);
  const meaning = meaningOf(asked, word, answers);
  if (meaning) return meaning;
  const choices = asked === "target" ? "p, n or d" : CONVENTIONS.join(" or ");
  throw new InputError(`The ${asked} of ${word ? quote(word) : "the points"} is not known: give ${choices}.`);
}

/** With JAM's sign of H1, COMPASS publishes the ratio itself. HERMES has the other sign, and keeps the depolarisation. */
function factorAt(points: DescribedPoints, row: number, answers: Answers): number {
  if (meaningAt("convention", points, row, answers) === "COMPASS") return 1;
  const { table, content } = points;
  if (!content.y) throw new InputError(`HERMES's convention needs y, and ${table.naming.table} has no such column.`);
  const y = quantityOf(table, row, content.y, "y");
  if (y <= 0 || y >= 1)
    throw new InputError(`y in ${rowLabel(table, row)} is ${short(y)}: give a number between 0 and 1.`);
  return -(1 - y) / (1 - y + (y * y) / 2);
}

/** Only members carry over to the asymmetry: the edges of two bands do not say how u and d move together. */
export function asymmetryUncertainty({ u, d }: Asymmetry): Uncertainty {
  return sharesMembers(u.group, d.group) ? u.group.uncertainty : { kind: "none" };
}

export function asymmetryLimits({ u, d, unpolarised, fragmentation }: Asymmetry): Limit[] {
  return [
    ...limitsOf(unpolarised.u![0].source, "the unpolarised grid"),
    ...fragmentationLimits(fragmentation),
    ...[u, d].flatMap((source) => limitsOf(source, "the transversity")),
  ];
}

export function asymmetryNotes(asymmetry: Asymmetry): string[] {
  const { u, d, unpolarised, fragmentation } = asymmetry;
  const hasBand = [u, d].some(({ group }) => group.uncertainty.kind !== "none");
  const columns = fragmentation.kind === "ratio" ? {} : fragmentation.columns;
  const lacking = [
    !(unpolarised.s && columns.D1s !== undefined) && "strange",
    !(unpolarised.c && columns.D1c !== undefined) && "charm",
  ].filter(Boolean);
  return [
    ...textsOf([...u.notes, ...d.notes]),
    ...Object.entries({ transversity: u, "unpolarised grid": unpolarised.u![0].source }).map(
      ([name, { options }]) => options.input === "f" && `The ${name} is taken as f (input=f), and is multiplied by x.`,
    ),
    lacking.length > 0 &&
      `The denominator leaves out ${lacking.join(" and ")} quarks, as f1 or D1 is not given for them.`,
    hasBand &&
      asymmetryUncertainty(asymmetry).kind === "none" &&
      "The prediction has no band, as u and d do not have matching members.",
  ].filter((note) => note !== false);
}

export function asymmetryAt(asymmetry: Asymmetry, points: DescribedPoints, at: Kinematics[]): Values {
  const { unpolarised, fragmentation, answers } = asymmetry;
  const [x, q] = [at.map((point) => point.x), at.map((point) => point.q!)];
  const targets = at.map(({ row }) => meaningAt("target", points, row, answers) as (typeof TARGETS)[number]);
  const factors = at.map(({ row }) => factorAt(points, row, answers));

  const hasMembers = asymmetryUncertainty(asymmetry).kind !== "none";
  const [uv, dv] = [asymmetry.u, asymmetry.d].map((source): Values => {
    const values = asXf(source, x, valuesAt(source, x, q));
    return { central: bandOf(source.group.uncertainty, values).central, members: hasMembers ? values.members : [] };
  });
  const f1 = unpolarisedAt(unpolarised, x, q);
  const [h1u, d1u, d1s, d1c] = fragmentationAt(fragmentation, points.table, at);
  const [u, d, s, c] = QUARKS.map((_, index) => f1[index]);
  const ratios = dihadronRatio(
    listOf(uv),
    listOf(dv),
    { u: u!, d: d!, s, c },
    { h1u: h1u!, d1u: d1u!, d1s, d1c },
    targets,
  );
  return valuesLike(
    uv,
    ratios.map((column) => column.map((ratio, point) => ratio * factors[point])),
  );
}
