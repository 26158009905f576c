import { type Check, checkSet } from "../files/sets/check";
import { describeCheck, judgeOptions } from "../files/sets/describe";
import { checkFlavours, extract, sliceOrRefuse } from "../files/sets/extract";
import { type Flavour, GLUON, nameOf, parseFlavour, parseFlavours, partOf, typeOf } from "../tables/flavours";
import { scalesOf, presentIn } from "../files/sets/member";
import { creditsOf, type PdfSet, remarksOn } from "../files/sets/set";
import { setOptionsOf } from "../files/sets/stated";
import { quote } from "../tables/cells";
import type { Options } from "../formulas/options/definitions";
import { formatOptions } from "../formulas/options/format";
import { parseOptions } from "../formulas/options/parse";
import { resolveOptions } from "../formulas/options/resolve";
import { InputError, short } from "../numerics/errors";
import { type Combination, DEFAULT_SETTINGS } from "../numerics/settings";
import { evolveColumns } from "./evolve-columns";
import { type EvolveFlags, parseSpan, refuseFlags, type Result } from "./job";

/** 1.14 may stand for 1.14018. */
const SAME_SCALE = 1e-3;

function nearestScale(set: PdfSet, q0: number): number {
  const distance = (q: number): number => Math.abs(Math.log(q / q0));
  const nearest = scalesOf(set.first).sort((a, b) => distance(a) - distance(b));
  if (distance(nearest[0]) <= SAME_SCALE) return nearest[0];
  const offer = nearest
    .slice(0, 2)
    .sort((a, b) => a - b)
    .map(short)
    .join(" or ");
  throw new InputError(`--from is ${short(q0)} GeV, which is not a scale of ${set.name}: give one, such as ${offer}.`);
}

function chooseMembers(set: PdfSet, list: string | undefined): number[] {
  const present = new Set(set.members.values());
  if (list === undefined) return [...present];
  const chosen = list.split(",").flatMap((item) => {
    const span = parseSpan(item);
    if (!span) throw new InputError(`--members has ${quote(item)}: give numbers or spans, such as 0 or 1-100.`);
    const missing = span.find((member) => !present.has(member));
    if (missing !== undefined) throw new InputError(`Member ${missing} of ${set.name} is not in the input.`);
    return span;
  });
  return [...new Set(chosen)];
}

function chooseFlavours(set: PdfSet, q0: number, list: string | undefined): Flavour[] {
  if (list !== undefined) return parseFlavours(list);
  const present = presentIn(sliceOrRefuse(set.first, q0)).filter((pid) => pid !== GLUON);
  if (present.length === 0) throw new InputError(`Every quark of ${set.name} is zero at ${short(q0)} GeV.`);
  return present.map(nameOf).map(parseFlavour);
}

function chooseOptions(check: Check, flavours: Flavour[], flags: EvolveFlags): Options {
  if (flags.setOptions && !check.best) throw new InputError(`--set-options cannot be used. ${describeCheck(check)}`);
  const { type, preset } = parseOptions(flags.options);
  if (flags.setOptions && preset) throw new InputError("--set-options and a preset each set every option: keep one.");
  const base = flags.setOptions ? formatOptions({ ...DEFAULT_SETTINGS, ...check.best!.options }) : "";
  const options = resolveOptions(flags.options, () => base, flags.method);
  if (options.input === "f") throw new InputError("A set holds x·f(x): leave input=f out.");
  const other = type && flavours.find((flavour) => ![undefined, type].includes(typeOf([flavour])));
  if (other) throw new InputError(`${other.name} does not evolve with type=${type}: leave the type out.`);
  return { ...options, type: typeOf(flavours) ?? options.type };
}

function warningsOn(check: Check, options: Options, { setOptions }: EvolveFlags): string[] {
  if (check.verdict === "foreign" || (setOptions && check.verdict === "rough")) return [describeCheck(check)];
  const judged = judgeOptions(check, setOptionsOf(options));
  if (!judged || judged.fits) return [];
  return [
    `${judged.text} ${check.best ? (setOptions ? "" : "--set-options uses its own.") : describeCheck(check)}`.trim(),
  ];
}

export async function evolveSet(set: PdfSet, from: number, q: number, flags: EvolveFlags): Promise<Result> {
  refuseFlags(flags, ["columns", "table"], `${set.name} is a set, which takes --flavours and --members`);
  const q0 = nearestScale(set, from);
  const flavours = chooseFlavours(set, q0, flags.flavours);
  checkFlavours(set, flavours);
  const members = chooseMembers(set, flags.members);
  const check = checkSet(set);
  const options = chooseOptions(check, flavours, flags);

  // A quark alone is half q − q̄ and half q + q̄, and each half evolves with its own type, unless one is named.
  const namedType = parseOptions(flags.options).type;
  const parts = flavours.flatMap((flavour, owner) =>
    (namedType ? [namedType] : (["minus", "plus"] as Combination[])).flatMap((type) => {
      const part = namedType ? flavour : partOf(flavour, type);
      return part ? [{ part, type, owner }] : [];
    }),
  );
  const { x, columns, remarks } = await extract(set, { q: q0, flavours: parts.map(({ part }) => part), members });
  const sums: Result["columns"][] = flavours.map(() => []);
  parts.forEach(({ type, owner }, index) => {
    const values = columns[index].map((column) => column.values as number[]);
    sums[owner] = evolveColumns({ file: set.name, x, values }, q0, q, { ...options, type }).map((evolved, member) => ({
      name: columns[index][member].name,
      values: evolved.map((value, row) => value + (sums[owner][member]?.values[row] ?? 0)),
    }));
  });

  const notes = [...creditsOf(set), ...remarksOn(set), ...remarks, describeCheck(check)];
  if (!namedType && !typeOf(flavours))
    notes.push("The type is not used: q-qbar and q+qbar each evolved with their own.");
  return { q0, options, x, columns: sums.flat(), notes, warnings: warningsOn(check, options, flags) };
}
