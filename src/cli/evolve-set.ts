import { notesOn } from "../files/sets/cells";
import { type Check, checkSet } from "../files/sets/check";
import { checkFlavours, extract } from "../files/sets/extract";
import { describeCheck, whyForeign } from "../files/sets/findings";
import { describeRange, ON_A_NODE, presentIn, scaleInside, sliceAt, startOf } from "../files/sets/member";
import type { PdfSet } from "../files/sets/set";
import { errorsOf, fitMembersOf } from "../files/sets/uncertainty";
import { ownFlavours } from "../files/sets/usual";
import type { Options } from "../formulas/options/definitions";
import { parseOptions } from "../formulas/options/parse";
import { InputError, short } from "../numerics/errors";
import { evolveTable } from "../numerics/evolution/evolve";
import { type Combination, DEFAULT_SETTINGS } from "../numerics/settings";
import { type Flavour, GLUON, nameOf, parseFlavour, parseFlavours, partOf, typeOf } from "../tables/flavours";
import type { EvolveFlags } from "./evolve";
import type { Result } from "./evolve-output";
import { scaleFlag } from "./flags";
import {
  chooseMembers,
  COMMAND_LIMITS,
  isInterpolated,
  optionsOver,
  refuseTableFlags,
  scaleOfSet,
  warningsOn,
} from "./open-set";
import { READING } from "./progress";

interface Job {
  set: PdfSet;
  check: Check;
  flavours: Flavour[];
  members: number[];
}

function chooseFlavours(set: PdfSet, q0: number, list: string | undefined): Flavour[] {
  if (list !== undefined) return parseFlavours(list);
  const own = ownFlavours(set);
  if (own) return own;
  const present = presentIn(sliceAt(set.first, q0)).filter((pid) => pid !== GLUON);
  if (present.length === 0) throw new InputError(`Every quark of ${set.name} is zero at ${short(q0)} GeV.`);
  return present.map(nameOf).map(parseFlavour);
}

function chooseOptions({ check, flavours }: Job, flags: EvolveFlags, usesOwn: boolean): Options {
  if (flags.setOptions && !check.best) throw new InputError(`--set-options cannot be used. ${describeCheck(check)}`);
  const { type, preset } = parseOptions(flags.options);
  if (flags.setOptions && preset) throw new InputError("--set-options and a preset each set every option: keep one.");
  const options = optionsOver(usesOwn ? check : {}, flags);
  const other = type && flavours.find((flavour) => ![undefined, type].includes(typeOf([flavour])));
  if (other) throw new InputError(`${other.name} does not evolve with type=${type}: leave the type out.`);
  return { ...options, type: typeOf(flavours) ?? options.type };
}

/** What the output says of the set and of its members. */
function about({ set, check, members }: Job, q: number, remarks: string[]): Pick<Result, "labels" | "notes"> {
  const found = errorsOf(set, members);
  const notes = [...notesOn(set, check, { q }), ...found.remarks, ...remarks];
  return { labels: { errors: members.length > 1 ? found.errors : undefined }, notes };
}

async function interpolate(job: Job, q0: number, q: number): Promise<Result> {
  const { set, check, flavours, members } = job;
  const at = scaleOfSet(set, q, "--to", ON_A_NODE);
  const { x, columns, remarks } = await extract(set, { q: at, flavours, members }, READING, COMMAND_LIMITS);
  const { labels, notes } = about(job, at, remarks);
  return {
    q0,
    options: DEFAULT_SETTINGS,
    columns: [{ name: "x", values: x }, ...columns.flat()],
    labels: { ...labels, evolve: `no: it does not evolve as transversity, since ${whyForeign(check)}` },
    notes,
    warnings: [
      `${describeCheck(check)} So its own grid is interpolated, and the options play no part. --options evolves it all the same.`,
    ],
  };
}

async function evolve(job: Job, q0: number, q: number, options: Options, type?: Combination): Promise<Result> {
  const { set, flavours, members } = job;
  // A quark alone is half q − q̄ and half q + q̄, and each half evolves with its own type, unless one is named.
  const parts = flavours.flatMap((flavour, owner) =>
    (type ? [type] : (["minus", "plus"] as const)).flatMap((own) => {
      const part = type ? flavour : partOf(flavour, own);
      return part ? [{ part, type: own, owner }] : [];
    }),
  );
  const choice = { q: q0, flavours: parts.map(({ part }) => part), members };
  const limits = { ...COMMAND_LIMITS, values: (COMMAND_LIMITS.values * parts.length) / flavours.length };
  const { x, columns, remarks } = await extract(set, choice, READING, limits);
  const sums: Result["columns"][] = flavours.map(() => []);
  parts.forEach((part, index) => {
    const table = { x: Float64Array.from(x), columns: columns[index].map(({ values }) => values) };
    sums[part.owner] = evolveTable(table, q0, [q], { ...options, type: part.type }).map((evolved, member) => {
      const half = sums[part.owner][member]?.values;
      return {
        name: columns[index][member].name,
        values: half ? evolved.map((value, row) => value + half[row]) : evolved,
      };
    });
  });
  const { labels, notes } = about(job, q0, remarks);
  if (!type && !typeOf(flavours)) notes.push("The type is not used: q-qbar and q+qbar each evolved with their own.");
  return { q0, options, labels, columns: [{ name: "x", values: x }, ...sums.flat()], notes, warnings: [] };
}

export async function evolveSet(set: PdfSet, q: number, flags: EvolveFlags): Promise<Result> {
  refuseTableFlags(set, flags);
  const from = scaleFlag(flags.from, "--from");
  const q0 = from === undefined ? startOf(set.first) : scaleOfSet(set, from, "--from");
  const flavours = chooseFlavours(set, q0, flags.flavours);
  checkFlavours(set, flavours);
  const members = flags.members === undefined ? fitMembersOf(set) : chooseMembers(set, flags.members);
  const job = { set, check: checkSet(set), flavours, members };
  // Scripts that give --from rely on the default options, and on an answer beyond the grid. They get warnings.
  const usesOwn = flags.setOptions || from === undefined;
  const options = chooseOptions(job, flags, usesOwn);
  const isBeyond = from !== undefined && scaleInside(set.first, q, ON_A_NODE) === undefined;
  if (isInterpolated(job.check, flags) && !isBeyond) return interpolate(job, q0, q);

  const result = await evolve(job, q0, q, options, parseOptions(flags.options).type);
  const warnings = warningsOn(job.check, options, usesOwn ? undefined : "--set-options uses its own.");
  if (isInterpolated(job.check, flags)) {
    warnings[0] += ` It is evolved only because --to lies outside its grid, which runs ${describeRange(set.first)}.`;
  }
  return { ...result, warnings };
}
